/* Rectangles of whole pixels. */
#pragma once

#include "base/util.h"

/* Half open: x0 <= x < x1 and y0 <= y < y1. */
typedef struct Box {
    int x0, y0, x1, y1;
} Box;

/* No coordinate lies further from zero, so widths and sums of a few cannot overflow. */
#define BOX_LIMIT (1 << 28)

static inline bool box_is_empty(Box box)
{
    return box.x0 >= box.x1 || box.y0 >= box.y1;
}

static inline int box_width(Box box)
{
    return box.x1 - box.x0;
}

static inline int box_height(Box box)
{
    return box.y1 - box.y0;
}

static inline uint64_t box_area(Box box)
{
    return box_is_empty(box) ? 0 : (uint64_t)box_width(box) * (uint64_t)box_height(box);
}

static inline Box box_intersect(Box a, Box b)
{
    return (Box){MAX(a.x0, b.x0), MAX(a.y0, b.y0), MIN(a.x1, b.x1), MIN(a.y1, b.y1)};
}

static inline Box box_union(Box a, Box b)
{
    if (box_is_empty(a) || box_is_empty(b))
        return box_is_empty(a) ? b : a;
    return (Box){MIN(a.x0, b.x0), MIN(a.y0, b.y0), MAX(a.x1, b.x1), MAX(a.y1, b.y1)};
}

static inline bool box_contains(Box outer, Box inner)
{
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}

static inline Box box_grow(Box box, int dx, int dy)
{
    return (Box){box.x0 - dx, box.y0 - dy, box.x1 + dx, box.y1 + dy};
}

static inline Box box_translate(Box box, int dx, int dy)
{
    return (Box){box.x0 + dx, box.y0 + dy, box.x1 + dx, box.y1 + dy};
}
