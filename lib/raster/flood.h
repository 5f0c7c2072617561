/* Finding the connected pixels that resemble a seed. */
#pragma once

#include "base/surface.h"

typedef struct FloodSeed {
    int x, y;
    int tolerance; /* The maximum difference from the seed in any premultiplied channel. */
    bool diagonal; /* Whether to use 8-connectivity instead of 4-connectivity. */
} FloodSeed;

/* A set of pixels, one bit for each in `box`. */
typedef struct Flood {
    uint64_t *bits;
    size_t stride; /* The number of words in a row. */
    Box box;
    Box bounds; /* The bounding box of the pixels in the set. */
} Flood;

/* Finds the region around the seed, which must lie within the surface. Returns false if the task
 * fails. The caller must call flood_free() in either case. */
bool flood_find(Task *task, const Surface *surface, FloodSeed seed, Flood *flood);
void flood_free(Task *task, Flood *flood);

static inline bool flood_has(const Flood *flood, int x, int y)
{
    const size_t column = (size_t)(x - flood->box.x0), row = (size_t)(y - flood->box.y0);
    return flood->bits[row * flood->stride + column / 64] >> (column % 64) & 1;
}
