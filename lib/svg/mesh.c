/* Reading a mesh's rows of patches into a grid of corners.
 *
 * A patch's stops go clockwise from its top left corner. Each gives the colour of the corner where
 * it starts and the path to the next. Sides that an earlier patch has given are left out, and a
 * corner keeps the first position and colour that it gets. */
#include "svg/mesh.h"

#include "base/number.h"
#include "paint/mesh_gradient.h"
#include "svg/paint.h"
#include "svg/units.h"

enum { TOP, RIGHT, BOTTOM, LEFT };

typedef struct Mesh {
    const MeshGradient *gradient; /* NULL if it has no complete patch */
    size_t patch_count;
} Mesh;

typedef struct MeshCache {
    Map meshes; /* by MeshKey */
} MeshCache;

/* Everything that a Mesh depends on. */
typedef struct MeshKey {
    uint64_t content;
    Point origin;
    uint64_t bicubic;
} MeshKey;

typedef struct PatchSide {
    Point handles[2], end;
} PatchSide;

static size_t scan_points(const char *cursor, const char *end, Point offset, Point points[3])
{
    size_t count = 0;
    for (Point point; count < 3; points[count++] = point_add(point, offset)) {
        cursor = skip_separator(cursor, end);
        if (!number_scan(&cursor, end, &point.x))
            break;
        cursor = skip_separator(cursor, end);
        if (!number_scan(&cursor, end, &point.y))
            break;
    }
    return count;
}

/* Parses one side of a patch, which is a line or a cubic. If `known` is not NULL, it overrides the
 * end point, and the path may omit that point. */
static bool parse_side(Slice path, Point start, const Point *known, PatchSide *side)
{
    if (!path.length)
        return false;
    const char command = ascii_lower(path.data[0]);
    const Point offset = command == path.data[0] ? start : (Point){0, 0};
    Point points[3] = {0};
    const size_t count = scan_points(path.data + 1, path.data + path.length, offset, points);
    const size_t last = command == 'c' ? 2 : 0;
    if ((command != 'c' && command != 'l' && !(command == 'z' && known)) || count < last + !known)
        return false;
    side->end = known ? *known : points[last];
    for (int i = 0; i < 2; i++)
        side->handles[i] = command == 'c' ? points[i] : point_lerp(start, side->end, (i + 1) / 3.0);
    return true;
}

static bool read_color(Builder *builder, const XmlNode *stop, Color *color)
{
    const Style *const style = builder_style_in_document(builder, stop);
    if (!style)
        return false;
    *color =
        style_color_with_opacity(style, style->colors->stop_color, style->colors->stop_opacity);
    return true;
}

static bool read_patch(Builder *builder, const XmlNode *patch, MeshCorner *top_left, size_t stride,
                       bool first_row, bool first_column)
{
    MeshCorner *const corners[] = {top_left, top_left + 1, top_left + stride + 1, top_left + stride,
                                   top_left};
    Point *const handles[] = {corners[0]->across, corners[1]->down, corners[3]->across,
                              corners[0]->down};
    const bool is_new[] = {first_row && first_column, first_row, true, first_column, false};
    const XmlNode *stop = patch->first_child;
    for (int i = first_row ? TOP : RIGHT; i <= (first_column ? LEFT : BOTTOM);
         i++, stop = stop->next) {
        PatchSide side;
        stop = xml_seek(stop, TAG_STOP);
        if (!stop || (is_new[i] && !read_color(builder, stop, &corners[i]->color)) ||
            !parse_side(slice_trim(xml_attribute(stop, ATTR_PATH)), corners[i]->at,
                        is_new[i + 1] ? NULL : &corners[i + 1]->at, &side))
            return false;
        corners[i + 1]->at = side.end;
        /* The bottom and left sides run against the grid. */
        handles[i][0] = side.handles[i >= BOTTOM];
        handles[i][1] = side.handles[i < BOTTOM];
    }
    return true;
}

static bool read_row(Builder *builder, const XmlNode *row, const MeshGrid *grid,
                     MeshCorner *corners)
{
    const XmlNode *patch = row->first_child;
    for (size_t column = 0; column < grid->columns; column++, patch = patch->next) {
        patch = xml_seek(patch, TAG_MESHPATCH);
        if (!patch || !task_charge(builder->task, WORK_ELEMENT, 1) ||
            !read_patch(builder, patch, corners + column, grid->columns + 1, grid->rows == 0,
                        column == 0))
            return false;
    }
    return grid->columns > 0;
}

/* The first row sets the width. The mesh ends before the first row that is short or invalid. */
static Mesh *read_mesh(Builder *builder, const XmlNode *content, const MeshKey *key)
{
    const XmlNode *const first = xml_seek(content->first_child, TAG_MESHROW);
    const size_t columns = first ? xml_count_children(first, TAG_MESHPATCH) : 0;
    size_t full_rows = 0;
    for (const XmlNode *row = first; row; row = xml_seek(row->next, TAG_MESHROW))
        full_rows += xml_count_children(row, TAG_MESHPATCH) >= columns;
    MeshCorner *const corners =
        memory_zeroed(builder->task, (full_rows + 1) * (columns + 1), sizeof *corners);
    if (!corners)
        return NULL;
    corners->at = key->origin;

    MeshGrid grid = {corners, columns, 0, key->bicubic};
    const XmlNode *row = first;
    for (; row && grid.rows < full_rows &&
           read_row(builder, row, &grid, corners + grid.rows * (columns + 1));
         grid.rows++)
        row = xml_seek(row->next, TAG_MESHROW);
    if (row && !task_failed(builder->task))
        task_warn(builder->task, xml_location(row),
                  "a mesh's row lacks a patch, a stop or a valid path");
    const Mesh mesh = {grid.rows ? mesh_gradient_create(builder->arena, &grid) : NULL,
                       grid.rows * columns};
    memory_free(builder->task, corners);
    return ARENA_COPY(&builder->scratch, &mesh, 1);
}

static double read_coordinate(Builder *builder, const Template *template, AttributeName name,
                              double extent)
{
    return length_resolve(
        units_attribute(builder, template_holder(template, name), name, LENGTH_PX(0)), extent);
}

static const Mesh *mesh_of(Builder *builder, const Template *template, Point size)
{
    const XmlNode *const content = template->content;
    const Slice type = xml_attribute(template_holder(template, ATTR_TYPE), ATTR_TYPE);
    const MeshKey key = {
        (uintptr_t)content,
        {read_coordinate(builder, template, ATTR_X, size.x),
         read_coordinate(builder, template, ATTR_Y, size.y)},
        slice_equals(slice_trim(type), "bicubic"),
    };
    MeshCache *const cache = BUILDER_CACHE(builder, meshes);
    void **const slot = cache ? map_slot(&cache->meshes, &builder->scratch, MAP_KEY(key)) : NULL;
    if (slot && !*slot)
        *slot = read_mesh(builder, content, &key);
    return slot ? *slot : NULL;
}

bool mesh_paint(Builder *builder, const XmlNode *element, Rect box, Paint *paint)
{
    const Template *const template = template_of(builder, element);
    if (!template)
        return false;
    const bool in_box_units = units_are_bounding_box(
        builder, template_holder(template, ATTR_GRADIENT_UNITS), ATTR_GRADIENT_UNITS, true);
    if (in_box_units && !rect_has_area(box))
        return false;
    const Mesh *const mesh =
        mesh_of(builder, template, in_box_units ? (Point){1, 1} : builder->frame->scope.viewport);
    if (!mesh || !mesh->gradient || !task_charge(builder->task, WORK_ELEMENT, mesh->patch_count))
        return false;
    /* Inkscape writes gradientTransform, and the drafts have transform. */
    const bool uses_plain_transform =
        !xml_attribute(template_holder(template, ATTR_GRADIENT_TRANSFORM), ATTR_GRADIENT_TRANSFORM)
             .data;
    PaintServer server = {.kind = SERVER_MESH, .mesh = mesh->gradient};
    server.transform = svg_paint_server_transform(
        builder, template, uses_plain_transform ? ATTR_TRANSFORM : ATTR_GRADIENT_TRANSFORM);
    if (in_box_units)
        server.transform = matrix_multiply(matrix_onto_rect(box), server.transform);
    *paint = svg_paint_from_server(builder, &server);
    return svg_paint_server_is_valid(&server);
}
