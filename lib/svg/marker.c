/* Markers are placed from a list of the path's vertices, each with its incoming and outgoing
 * direction. A zero-length segment takes the direction of the one before it, or else of the one
 * after. As SVG 2 specifies, both ends of a closed subpath have its last direction as incoming and
 * its first as outgoing. */
#include "svg/marker.h"

#include "geometry/measure.h"
#include "svg/effects.h"
#include "svg/element.h"
#include "svg/reference.h"
#include "svg/share.h"
#include "svg/units.h"
#include "svg/viewport.h"

/* In radians. */
#define HALF_TURN_TOLERANCE 1e-9

/* A direction is zero where there is none. */
typedef struct MarkerVertex {
    Point point, in, out;
    Point in_chord, out_chord; /* from the start to the end of the segments on either side */
} MarkerVertex;

typedef struct MarkerVertices {
    MarkerVertex *items;
    size_t count;
} MarkerVertices;

typedef enum Orient { ORIENT_ANGLE, ORIENT_AUTO, ORIENT_AUTO_START_REVERSE } Orient;

typedef struct Marker {
    const XmlNode *element;
    const Style *style;
    Orient orient;
    double degrees;
    Matrix transform; /* from its content to the vertex, before rotation */
    Point viewport;
    Rect clip; /* in the coordinates of its content */
} Marker;

static bool is_zero(Point direction)
{
    return direction.x == 0 && direction.y == 0;
}

static void finish_subpath(MarkerVertex *vertices, size_t count, bool closed)
{
    for (size_t i = 1; i < count; i++)
        vertices[i].in_chord = vertices[i - 1].out_chord =
            point_sub(vertices[i].point, vertices[i - 1].point);
    for (size_t i = 1; i < count; i++)
        if (is_zero(vertices[i].in))
            vertices[i].in = vertices[i - 1].out = vertices[i - 1].in;
    for (size_t i = count - 1; i > 0; i--)
        if (is_zero(vertices[i].in))
            vertices[i].in = vertices[i - 1].out = vertices[i].out;
    if (closed) {
        vertices[0].in = vertices[count - 1].in;
        vertices[0].in_chord = vertices[count - 1].in_chord;
        vertices[count - 1].out = vertices[0].out;
        vertices[count - 1].out_chord = vertices[0].out_chord;
    }
}

/* The last segment of a round shape closes it, so its closing command adds no vertex. */
static bool list_vertices(Task *task, const Path *path, bool is_round, MarkerVertices *vertices)
{
    MarkerVertex *const items = vertices->items =
        memory_alloc(task, path->verb_count, sizeof *items);
    if (!items)
        return false;
    size_t count = 0, first = 0;
    Verb previous = VERB_MOVE;
    for (PathWalk walk = {.path = path}; path_walk(&walk); previous = walk.verb) {
        const Cubic *const segment = &walk.segment;
        if (walk.verb == VERB_MOVE && count) {
            finish_subpath(items + first, count - first, previous == VERB_CLOSE);
            first = count;
        }
        if (walk.verb == VERB_CLOSE && is_round && point_equals(segment->p0, segment->p3))
            continue;
        if (walk.verb != VERB_MOVE && previous != VERB_ARC_PART && count)
            items[count - 1].out = segment_start_direction(segment);
        if (walk.verb != VERB_ARC_PART)
            items[count++] =
                (MarkerVertex){.point = segment->p3, .in = segment_end_direction(segment)};
    }
    if (count)
        finish_subpath(items + first, count - first, previous == VERB_CLOSE);
    vertices->count = count;
    return true;
}

/* Returns the clockwise angle from one direction to another. As in browsers, a half turn counts as
 * anticlockwise, even where rounding has moved it a little. */
static double turn_between(Point from, Point to)
{
    const double turn = atan2(point_cross(from, to), point_dot(from, to));
    return fabs(turn) > M_PI - HALF_TURN_TOLERANCE ? -M_PI : turn;
}

/* Bisects the two directions. A half turn has two bisectors; at a cusp between curves, their chords
 * tell to which side the path goes on. */
static double vertex_degrees(const MarkerVertex *vertex)
{
    const Point in = is_zero(vertex->in) ? vertex->out : vertex->in;
    const Point out = is_zero(vertex->out) ? vertex->in : vertex->out;
    double turn = is_zero(in) ? 0 : turn_between(in, out);
    if (turn == -M_PI && turn_between(vertex->in_chord, vertex->out_chord) > 0)
        turn = M_PI;
    return (atan2(in.y, in.x) + turn / 2) * (180 / M_PI);
}

static Rect marker_viewport(Builder *builder, const XmlNode *element, const Style *style)
{
    return (Rect){0, 0, units_length(builder, element, style, ATTR_MARKER_WIDTH, AXIS_X, 3),
                  units_length(builder, element, style, ATTR_MARKER_HEIGHT, AXIS_Y, 3)};
}

static void read_orient(Builder *builder, Marker *marker)
{
    const Slice text = slice_trim(xml_attribute(marker->element, ATTR_ORIENT));
    if (slice_equals(text, "auto"))
        marker->orient = ORIENT_AUTO;
    else if (slice_equals(text, "auto-start-reverse"))
        marker->orient = ORIENT_AUTO_START_REVERSE;
    else if (text.data && !parse_angle(text, &marker->degrees))
        attribute_reject(builder->task, marker->element, ATTR_ORIENT);
}

/* Returns the size, in the shape's user units, of one unit of the marker's viewport. */
static double marker_scale(Builder *builder, const XmlNode *element, const Style *shape)
{
    if (slice_equals(slice_trim(xml_attribute(element, ATTR_MARKER_UNITS)), "userSpaceOnUse"))
        return 1;
    const double width = units_resolve(builder, shape->stroke->width, AXIS_DIAGONAL);
    if (shape->effects->vector_effect != CSS_NON_SCALING_STROKE)
        return width;
    const Matrix m = builder_to_scene(builder);
    return width / sqrt(fabs(m.a * m.d - m.b * m.c));
}

static NOINLINE bool read_marker(Builder *builder, const CssUrl *url, const Style *shape,
                                 Marker *marker)
{
    const XmlNode *const element =
        url ? reference_url_to(builder, builder->frame->element, url, TAG_MARKER) : NULL;
    const Style *const style = element ? builder_style_in_document(builder, element) : NULL;
    if (!style)
        return false;
    const Rect viewport = marker_viewport(builder, element, style);
    const ViewBox view = view_box_read(builder, VIEW_BOX_NONE, element, element);
    *marker = (Marker){element, style, .viewport = view_box_size(&view, viewport)};
    read_orient(builder, marker);
    const Matrix fit = view_box_fit(&view, viewport);
    const double scale = marker_scale(builder, element, shape);
    const Point reference = {viewport_reference(builder, element, ATTR_REF_X, marker->viewport.x),
                             viewport_reference(builder, element, ATTR_REF_Y, marker->viewport.y)};
    marker->transform = matrix_multiply(matrix_scaling(scale * fit.a, scale * fit.d),
                                        matrix_translation(-reference.x, -reference.y));
    Matrix inverse_fit;
    if (!rect_has_area(viewport) || !matrix_invert(&fit, &inverse_fit))
        return false;
    marker->clip = matrix_apply_rect(&inverse_fit, viewport_clip(builder, style, viewport));
    return true;
}

/* The marker's own effects apply to its children as those of a group would. */
static const Node *build_children(Builder *builder, const XmlNode *element, const Style *style)
{
    const Node *const children = element_build_children(builder, element, style);
    return effects_apply(builder, element, style, children, &builder->frame->boxes);
}

static const Node *build_content(Builder *builder, const Marker *marker, const Style *shape,
                                 const Matrix *placement)
{
    Frame *const space = builder->frame, *const frame =
                                             builder_enter_resource(builder, marker->element);
    if (!frame)
        return NULL;
    frame->scope.viewport = marker->viewport;
    builder_set_context(builder, shape, space, space->boxes.fill);
    const Node *const content =
        builder_concat_transform(builder, placement)
            ? share_build(builder, marker->element, marker->style, build_children)
            : NULL;
    builder_leave(builder);
    return content;
}

static void place_markers(Builder *builder, const CssUrl *url, const Style *shape,
                          const MarkerVertex *vertices, size_t count, bool is_start)
{
    Marker marker;
    if (count == 0 || !read_marker(builder, url, shape, &marker))
        return;
    const Node *content = NULL, *clipped = NULL;
    for (size_t i = 0; i < count; i++) {
        double degrees =
            marker.orient == ORIENT_ANGLE ? marker.degrees : vertex_degrees(&vertices[i]);
        if (is_start && marker.orient == ORIENT_AUTO_START_REVERSE)
            degrees += 180;
        Matrix placement = degrees == 0 ? MATRIX_IDENTITY : matrix_rotation(degrees);
        placement.e = vertices[i].point.x;
        placement.f = vertices[i].point.y;
        placement = matrix_multiply(placement, marker.transform);
        const Node *const built = build_content(builder, &marker, shape, &placement);
        if (!built)
            return;
        if (built != content)
            clipped = builder_clip(builder, content = built, marker.clip);
        if (!builder_add(builder, builder_transformed(builder, clipped, &placement)))
            return;
    }
}

const Node *markers_build(Builder *builder, const XmlNode *element, const Style *style,
                          const Path *path)
{
    const PaintingStyle *const painting = style->painting;
    const Boxes boxes = builder->frame->boxes;
    const size_t repeated = builder->frame->is_rebuilt ? path->verb_count : 0;
    if (!(painting->marker_start || painting->marker_mid || painting->marker_end) ||
        builder->frame->scope.clipping || !builder_enter_space(builder, NULL))
        return NULL;
    builder->frame->boxes = boxes;
    MarkerVertices vertices = {0};
    const bool is_round = element->tag != TAG_PATH && element->tag != TAG_POLYGON;
    if (task_charge(builder->task, WORK_COPIED_POINT, repeated) &&
        list_vertices(builder->task, path, is_round, &vertices) && vertices.count) {
        const size_t last = vertices.count - 1;
        place_markers(builder, painting->marker_start, style, vertices.items, 1, true);
        place_markers(builder, painting->marker_mid, style, vertices.items + 1, last - (last > 0),
                      false);
        place_markers(builder, painting->marker_end, style, vertices.items + last, 1, false);
    }
    memory_free(builder->task, vertices.items);
    const Node *const markers = builder_collect(builder);
    builder_leave(builder);
    return markers;
}
