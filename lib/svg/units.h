/* Lengths in user units. */
#pragma once

#include "svg/builder.h"

typedef enum Axis { AXIS_X, AXIS_Y, AXIS_DIAGONAL } Axis;

/* What 100% of that size is. */
static inline double axis_extent(Axis axis, Point size)
{
    return axis == AXIS_X ? size.x : axis == AXIS_Y ? size.y : point_length(size) * M_SQRT1_2;
}

static inline Point units_pair(const Length lengths[2], Point size)
{
    return (Point){length_resolve(lengths[0], size.x), length_resolve(lengths[1], size.y)};
}

/* The radii that a keyword such as closest-side gives a circle or an ellipse in a box of `size`. */
Point units_reach(CssExtent extent, bool is_circle, Point center, Point size);

/* Percentages are of the present viewport. */
static inline double units_resolve(const Builder *builder, Length length, Axis axis)
{
    if (!length.has_percent)
        return length.px;
    return length_resolve(length, axis_extent(axis, builder->frame->scope.viewport));
}

/* An attribute, or `fallback` where it is absent, invalid or auto. */
double units_length(Builder *builder, const XmlNode *element, const Style *style,
                    AttributeName name, Axis axis, double fallback);

/* The same for an element where it stands in the document, and not yet resolved. */
Length units_attribute(Builder *builder, const XmlNode *element, AttributeName name,
                       Length fallback);

/* Whether an attribute such as maskUnits says objectBoundingBox. */
bool units_are_bounding_box(Builder *builder, const XmlNode *element, AttributeName name,
                            bool fallback);

/* x, y, width and height in user space. With a `box` they are fractions of it. */
Rect units_region(const Builder *builder, const Length lengths[4], const Rect *box);
