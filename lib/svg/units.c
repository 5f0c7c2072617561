#include "svg/units.h"

double units_length(Builder *builder, const XmlNode *element, const Style *style,
                    AttributeName name, Axis axis, double fallback)
{
    Length length;
    if (!cascade_length(builder_cascade(builder, element), element, style, name, &length))
        return fallback;
    return units_resolve(builder, length, axis);
}

Length units_attribute(Builder *builder, const XmlNode *element, AttributeName name,
                       Length fallback)
{
    if (!xml_attribute(element, name).data)
        return fallback;
    const Style *const style = builder_style_in_document(builder, element);
    if (style)
        cascade_length(builder_cascade(builder, element), element, style, name, &fallback);
    return fallback;
}

bool units_are_bounding_box(Builder *builder, const XmlNode *element, AttributeName name,
                            bool fallback)
{
    static const char *const units[] = {"userSpaceOnUse", "objectBoundingBox", NULL};
    return attribute_keyword(builder->task, element, name, units, fallback);
}

Point units_extent_radii(CssExtent extent, bool is_circle, Point center, Point size)
{
    const bool is_closest =
        extent == CSS_EXTENT_CLOSEST_SIDE || extent == CSS_EXTENT_CLOSEST_CORNER;
    const bool to_corner = extent >= CSS_EXTENT_CLOSEST_CORNER;
    double (*const choose)(double, double) = is_closest ? fmin : fmax;
    const Point sides = {choose(fabs(center.x), fabs(size.x - center.x)),
                         choose(fabs(center.y), fabs(size.y - center.y))};
    if (!is_circle)
        return point_scale(sides, to_corner ? M_SQRT2 : 1);
    const double radius = to_corner ? point_length(sides) : choose(sides.x, sides.y);
    return (Point){radius, radius};
}

Rect units_region(const Builder *builder, const Length lengths[4], const Rect *box)
{
    const Point size = box ? (Point){1, 1} : builder->frame->scope.viewport;
    const Rect region =
        rect_from_size(length_resolve(lengths[0], size.x), length_resolve(lengths[1], size.y),
                       length_resolve(lengths[2], size.x), length_resolve(lengths[3], size.y));
    if (!box)
        return region;
    const Matrix onto_box = matrix_onto_rect(*box);
    return rect_is_nothing(*box) ? RECT_NOTHING : matrix_apply_rect(&onto_box, region);
}
