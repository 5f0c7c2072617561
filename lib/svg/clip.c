#include "svg/clip.h"

#include "geometry/path_data.h"
#include "svg/element.h"
#include "svg/reference.h"
#include "svg/share.h"
#include "svg/units.h"

/* Radii that would overlap are all reduced by one factor, as for CSS's borders. */
static void resolve_corner_radii(const CssShape *shape, Point size, Rect rect, Point radii[4])
{
    for (size_t i = 0; i < 4; i++)
        radii[i] = (Point){fmax(length_resolve(shape->corners[i].x, size.x), 0),
                           fmax(length_resolve(shape->corners[i].y, size.y), 0)};
    const double horizontal = fmax(radii[0].x + radii[1].x, radii[2].x + radii[3].x);
    const double vertical = fmax(radii[0].y + radii[3].y, radii[1].y + radii[2].y);
    const double factor =
        fmin(fmin(rect_width(rect) / horizontal, rect_height(rect) / vertical), 1);
    for (size_t i = 0; i < 4; i++)
        radii[i] = point_scale(radii[i], factor);
}

static void add_inset(PathBuilder *path, const CssShape *shape, Point size)
{
    const Rect rect = {length_resolve(shape->inset[CSS_LEFT], size.x),
                       length_resolve(shape->inset[CSS_TOP], size.y),
                       size.x - length_resolve(shape->inset[CSS_RIGHT], size.x),
                       size.y - length_resolve(shape->inset[CSS_BOTTOM], size.y)};
    if (!rect_has_area(rect))
        return;
    Point r[4];
    resolve_corner_radii(shape, size, rect, r);
    const Point arcs[4][2] = {{{rect.x0, rect.y0 + r[0].y}, {rect.x0 + r[0].x, rect.y0}},
                              {{rect.x1 - r[1].x, rect.y0}, {rect.x1, rect.y0 + r[1].y}},
                              {{rect.x1, rect.y1 - r[2].y}, {rect.x1 - r[2].x, rect.y1}},
                              {{rect.x0 + r[3].x, rect.y1}, {rect.x0, rect.y1 - r[3].y}}};
    path_move_to(path, arcs[0][1]);
    for (size_t i = 1; i <= 4; i++) {
        path_line_to(path, arcs[i % 4][0]);
        path_arc_to(path, r[i % 4], 0, false, true, arcs[i % 4][1]);
    }
    path_close(path);
}

static void add_circle_or_ellipse(PathBuilder *path, const CssShape *shape, Point size)
{
    const Point center = units_pair(shape->center, size);
    const CssExtent *const extent = shape->extent;
    Point radii = units_pair(shape->radius, size);
    if (shape->kind == CSS_SHAPE_ELLIPSE) {
        if (extent[0] != CSS_EXTENT_LENGTH)
            radii.x = units_extent_radii(extent[0], false, center, size).x;
        if (extent[1] != CSS_EXTENT_LENGTH)
            radii.y = units_extent_radii(extent[1], false, center, size).y;
    } else if (extent[0] == CSS_EXTENT_LENGTH) {
        radii.x = radii.y = length_resolve(shape->radius[0], axis_extent(AXIS_DIAGONAL, size));
    } else {
        radii = units_extent_radii(extent[0], true, center, size);
    }
    if (radii.x > 0 && radii.y > 0)
        path_add_ellipse(path, center, radii);
}

void basic_shape_add(PathBuilder *path, const CssShape *shape, Point size)
{
    switch (shape->kind) {
    case CSS_SHAPE_INSET: add_inset(path, shape, size); break;
    case CSS_SHAPE_PATH: path_parse_data(path, shape->path_data); break;
    case CSS_SHAPE_POLYGON:
        for (size_t i = 0; i + 1 < shape->points.count; i += 2)
            (i == 0 ? path_move_to : path_line_to)(path, units_pair(shape->points.items + i, size));
        path_close(path);
        break;
    default: add_circle_or_ellipse(path, shape, size);
    }
}

/* A style sheet can apply one long shape to many elements, so its points are charged each time. */
static NOINLINE const Node *build_shape(Builder *builder, const CssShape *shape, const Boxes *boxes)
{
    const Point viewport = builder->frame->scope.viewport;
    const Rect box = shape->box == CSS_BOX_FILL     ? boxes->fill
                     : shape->box == CSS_BOX_STROKE ? boxes->stroke
                                                    : (Rect){0, 0, viewport.x, viewport.y};
    if (rect_is_nothing(box))
        return NULL;
    path_reset(&builder->path);
    basic_shape_add(&builder->path, shape, (Point){rect_width(box), rect_height(box)});
    if (!task_charge(builder->task, WORK_COPIED_POINT, builder->path.points.count))
        return NULL;
    const Matrix corner = matrix_translation(box.x0, box.y0);
    const Shape fill = {.path = path_finish(&builder->path, builder->arena),
                        .paint = OPAQUE_PAINT,
                        .fill_rule = shape->rule};
    return scene_shape(builder->arena, &fill, &corner);
}

static NOINLINE bool enter_content(Builder *builder, const XmlNode *element, const Style *style,
                                   const Boxes *boxes)
{
    Matrix transform = element_transform(builder, element, style, ATTR_TRANSFORM, NULL);
    if (units_are_bounding_box(builder, element, ATTR_CLIP_PATH_UNITS, false))
        transform = matrix_multiply(transform, matrix_onto_rect(boxes->fill));
    return builder_enter_space(builder, &transform) != NULL;
}

/* Builds the children of a clipPath and applies its own clip-path. The current frame must be the
 * clipPath's. */
static const Node *build_content(Builder *builder, const XmlNode *element, const Style *style,
                                 const Boxes *boxes)
{
    builder->frame->scope.clipping = true;
    if (!enter_content(builder, element, style, boxes))
        return NULL;
    const Node *node = share_build(builder, element, style, element_build_children);
    node = builder_transformed(builder, node, &builder->frame->transform);
    builder_leave(builder);
    Effects effects = EFFECTS_NONE;
    if (!node || !style->effects->clip_path ||
        !clip_build(builder, style->effects->clip_path, boxes, &effects.clip))
        return node;
    return effects.clip ? scene_group(builder->arena, &node, 1, NULL, &effects) : NULL;
}

bool clip_build(Builder *builder, const CssShape *shape, const Boxes *boxes, const Node **clip)
{
    if (shape->kind != CSS_SHAPE_URL) {
        *clip = build_shape(builder, shape, boxes);
        return true;
    }
    const XmlNode *const element =
        reference_url_to(builder, builder->frame->element, shape->url, TAG_CLIP_PATH);
    const Style *const style = element ? builder_style_in_document(builder, element) : NULL;
    if (!style || !builder_enter_resource(builder, element))
        return false;
    *clip = build_content(builder, element, style, boxes);
    builder_leave(builder);
    return true;
}
