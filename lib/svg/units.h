/* Resolving lengths to user units. */
#pragma once

#include "svg/builder.h"

typedef enum Axis { AXIS_X, AXIS_Y, AXIS_DIAGONAL } Axis;

/* Returns the length that 100% stands for along an axis of a box of `size`. */
static inline double axis_extent(Axis axis, Point size)
{
    return axis == AXIS_X ? size.x : axis == AXIS_Y ? size.y : point_length(size) * M_SQRT1_2;
}

static inline Point units_pair(const Length lengths[2], Point size)
{
    return (Point){length_resolve(lengths[0], size.x), length_resolve(lengths[1], size.y)};
}

/* Returns the radii of a circle or an ellipse that a keyword such as closest-side specifies, in a
 * box of `size`. */
Point units_extent_radii(CssExtent extent, bool is_circle, Point center, Point size);

/* Returns the length in user units. Percentages refer to the current viewport. */
static inline double units_resolve(const Builder *builder, Length length, Axis axis)
{
    if (!length.has_percent)
        return length.px;
    return length_resolve(length, axis_extent(axis, builder->frame->scope.viewport));
}

/* Returns a length attribute in user units, or `fallback` if it is absent, invalid or auto. */
double units_length(Builder *builder, const XmlNode *element, const Style *style,
                    AttributeName name, Axis axis, double fallback);

/* Like units_length(), but uses the style that the element has at its own position in the document,
 * and leaves percentages unresolved. */
Length units_attribute(Builder *builder, const XmlNode *element, AttributeName name,
                       Length fallback);

/* Tells whether an attribute such as maskUnits is objectBoundingBox. */
bool units_are_bounding_box(Builder *builder, const XmlNode *element, AttributeName name,
                            bool fallback);

/* Returns the rectangle in user space that `lengths` (x, y, width and height) describe. If `box` is
 * not NULL, the lengths are fractions of it. */
Rect units_region(const Builder *builder, const Length lengths[4], const Rect *box);
