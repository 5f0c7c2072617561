/* Finding the connected pixels that resemble a seed. */
#pragma once

#include "base/surface.h"

typedef struct FloodSeed {
    int x, y;
    int tolerance; /* the most that any premultiplied channel may differ from the seed's */
    bool diagonal; /* pixels that only share a corner are connected too */
} FloodSeed;

/* A set of pixels, one bit for each in `box`. */
typedef struct Flood {
    uint64_t *bits;
    size_t stride; /* in words */
    Box box;
    Box bounds; /* of the pixels in the set */
} Flood;

/* The seed lies in the surface. The caller frees the flood, even after a failure. */
bool flood_find(Task *task, const Surface *surface, FloodSeed seed, Flood *flood);
void flood_free(Task *task, Flood *flood);

static inline bool flood_has(const Flood *flood, int x, int y)
{
    const size_t column = (size_t)(x - flood->box.x0), row = (size_t)(y - flood->box.y0);
    return flood->bits[row * flood->stride + column / 64] >> (column % 64) & 1;
}
