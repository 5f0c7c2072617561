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
    const Style *const style = builder_style_in_place(builder, element);
    if (style)
        cascade_length(builder_cascade(builder, element), element, style, name, &fallback);
    return fallback;
}

bool units_are_bounding_box(Builder *builder, const XmlNode *element, AttributeName name,
                            bool fallback)
{
    const Slice value = slice_trim(xml_attribute(element, name));
    if (slice_equals(value, "objectBoundingBox"))
        return true;
    if (slice_equals(value, "userSpaceOnUse"))
        return false;
    if (value.data)
        attribute_reject(builder->task, element, name);
    return fallback;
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
