#include "svg/motion_path.h"

#include "geometry/measure.h"
#include "svg/clip.h"
#include "svg/reference.h"
#include "svg/shape.h"
#include "svg/units.h"

static Point ray_start(const CssOffsetPath *ray, const MotionStyle *motion, Rect box, Point size)
{
    if (!length_is_auto(ray->start[0]))
        return units_pair(ray->start, size);
    switch (motion->offset_position[0].kind) {
    case LENGTH_UNSET: return point_scale(size, 0.5);
    case LENGTH_AUTO: return (Point){box.x0, box.y0};
    default: return units_pair(motion->offset_position, size);
    }
}

static double distance_to_side(double start, double direction, double size)
{
    return direction == 0 ? INFINITY : fmax(((direction > 0 ? size : 0) - start) / direction, 0);
}

static PathPosition locate_on_ray(const MotionStyle *motion, Rect box, Point size)
{
    const CssOffsetPath *const ray = motion->offset_path;
    const Point start = ray_start(ray, motion, box, size);
    const Matrix turn = matrix_rotation(ray->angle - 90);
    const Point direction = {turn.a, turn.b};
    const double length = ray->extent == CSS_EXTENT_LENGTH
                              ? fmin(distance_to_side(start.x, direction.x, size.x),
                                     distance_to_side(start.y, direction.y, size.y))
                              : units_extent_radii(ray->extent, true, start, size).x;
    const double distance = length_resolve(motion->offset_distance, length);
    return (PathPosition){point_add(start, point_scale(direction, distance)), direction};
}

/* A closed path is gone round again, and an open one is never left. */
static bool locate_on_path(Builder *builder, const Path *path, Length offset,
                           PathPosition *position)
{
    PathMeasure measure;
    if (path->verb_count == 0 ||
        !task_charge(builder->task, WORK_MEASURED_SEGMENT, path->verb_count) ||
        !path_measure(path, &builder->scratch, &measure))
        return false;
    double distance = length_resolve(offset, measure.length);
    if (path->verbs[path->verb_count - 1] == VERB_CLOSE && measure.length > 0)
        distance -= floor(distance / measure.length) * measure.length;
    *position = measure.count > 0 ? measure_locate(&measure, CLAMP(distance, 0, measure.length))
                                  : (PathPosition){path->points[0], {1, 0}};
    return true;
}

static bool locate(Builder *builder, const XmlNode *element, const MotionStyle *motion, Rect box,
                   PathPosition *position)
{
    const CssShape *const shape = motion->offset_path->shape;
    const Point viewport = builder->frame->scope.viewport;
    if (!shape) {
        *position = locate_on_ray(motion, box, viewport);
        return true;
    }
    if (shape->kind == CSS_SHAPE_URL) {
        const XmlNode *const source = reference_url(builder, element, shape->url);
        const Style *const style = source ? builder_style_in_document(builder, source) : NULL;
        const Path *const outline = style ? shape_outline(builder, source, style) : NULL;
        return outline && locate_on_path(builder, outline, motion->offset_distance, position);
    }
    path_reset(&builder->path);
    basic_shape_add(&builder->path, shape, viewport);
    const Path path = path_view(&builder->path);
    return !builder->path.failed &&
           locate_on_path(builder, &path, motion->offset_distance, position);
}

NOINLINE bool motion_path_transform(Builder *builder, const XmlNode *element, const Style *style,
                                    Rect box, Matrix *transform)
{
    const MotionStyle *const motion = style->motion;
    PathPosition at;
    if (!locate(builder, element, motion, box, &at))
        return false;
    const Point origin = style_position_in_box(style, style->geometry->transform_origin, box);
    const Point anchor = length_is_auto(motion->offset_anchor[0])
                             ? origin
                             : style_position_in_box(style, motion->offset_anchor, box);
    const Point x = motion->offset_rotation.is_fixed ? (Point){1, 0} : at.tangent;
    const Matrix placed = {x.x, x.y, -x.y, x.x, at.point.x - origin.x, at.point.y - origin.y};
    *transform =
        matrix_multiply(matrix_multiply(placed, matrix_rotation(motion->offset_rotation.degrees)),
                        matrix_translation(origin.x - anchor.x, origin.y - anchor.y));
    return true;
}
