/* Axis-aligned rectangles. */
#pragma once

#include "base/box.h"
#include "geometry/point.h"

typedef struct Rect {
    double x0, y0, x1, y1;
} Rect;

/* The bounds of the empty set, and the identity for rect_union(). The bounds of a line or a
 * point have no area, but are not empty. */
#define RECT_NOTHING ((Rect){INFINITY, INFINITY, -INFINITY, -INFINITY})
#define RECT_EVERYTHING ((Rect){-INFINITY, -INFINITY, INFINITY, INFINITY})

static inline bool rect_is_nothing(Rect rect)
{
    return !(rect.x0 <= rect.x1 && rect.y0 <= rect.y1);
}

static inline bool rect_has_area(Rect rect)
{
    return rect.x0 < rect.x1 && rect.y0 < rect.y1;
}

static inline Rect rect_from_size(double x, double y, double width, double height)
{
    return (Rect){x, y, x + width, y + height};
}

static inline Rect rect_from_box(Box box)
{
    return (Rect){box.x0, box.y0, box.x1, box.y1};
}

static inline double rect_width(Rect rect)
{
    return rect.x1 - rect.x0;
}

static inline double rect_height(Rect rect)
{
    return rect.y1 - rect.y0;
}

static inline Rect rect_include(Rect rect, Point p)
{
    return (Rect){MIN(p.x, rect.x0), MIN(p.y, rect.y0), MAX(p.x, rect.x1), MAX(p.y, rect.y1)};
}

static inline Rect rect_union(Rect a, Rect b)
{
    return (Rect){MIN(b.x0, a.x0), MIN(b.y0, a.y0), MAX(b.x1, a.x1), MAX(b.y1, a.y1)};
}

static inline Rect rect_intersect(Rect a, Rect b)
{
    const Rect both = {MAX(b.x0, a.x0), MAX(b.y0, a.y0), MIN(b.x1, a.x1), MIN(b.y1, a.y1)};
    return rect_is_nothing(both) ? RECT_NOTHING : both;
}

static inline bool rect_contains(Rect outer, Rect inner)
{
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}

static inline Rect rect_grow(Rect rect, double dx, double dy)
{
    return (Rect){rect.x0 - dx, rect.y0 - dy, rect.x1 + dx, rect.y1 + dy};
}

/* Returns floor(value), clamped to BOX_LIMIT on either side of zero. */
static inline int floor_to_int(double value)
{
    const double bounded = CLAMP(value, -BOX_LIMIT, BOX_LIMIT);
    const int whole = (int)bounded;
    return whole - (whole > bounded);
}

/* Returns the box of pixels that the rectangle touches. */
static inline Box rect_round_out(Rect rect)
{
    if (rect_is_nothing(rect))
        return (Box){0};
    return (Box){floor_to_int(rect.x0), floor_to_int(rect.y0), -floor_to_int(-rect.x1),
                 -floor_to_int(-rect.y1)};
}
