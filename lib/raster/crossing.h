/* Finding where two chains next intersect, and a priority queue of those intersections.
 *
 * Every y is a whole number of grid steps, and chains are compared half a step below it. No
 * vertex or horizontal edge lies there, so every chain has exactly one x, and rounding can only
 * misorder chains that are too close for their order to matter. */
#pragma once

#include "raster/edges.h"

#define NO_CROSSING INT32_MAX

/* A position on a chain. It only ever moves down. */
typedef struct ChainCursor {
    const Vertex *at;
    ptrdiff_t step;
} ChainCursor;

/* Advances to the edge that contains `y`, which must be above the chain's end. */
static inline void cursor_seek(ChainCursor *cursor, int32_t y)
{
    while (cursor->at[cursor->step].y <= y)
        cursor->at += cursor->step;
}

static inline double cursor_slope(ChainCursor cursor)
{
    const Vertex a = cursor.at[0], b = cursor.at[cursor.step];
    return (double)(b.x - a.x) / (b.y - a.y);
}

/* Returns the x of the current edge, half a grid step below `y`. */
static inline double cursor_x(ChainCursor cursor, double slope, int32_t y)
{
    return cursor.at->x + (y - cursor.at->y + 0.5) * slope;
}

/* Returns the first y in [y, end) at which `left` is to the right of `right`, or NO_CROSSING.
 * The search may stop after `max_edges` edges, and then returns the y that it reached. It
 * returns `y` itself only if the chains are out of order there. */
int32_t crossing_find(ChainCursor left, ChainCursor right, int32_t y, int32_t end,
                      size_t max_edges);

typedef struct Crossing {
    int32_t y;
    uint32_t chain; /* The index of the left chain of the two. */
} Crossing;

/* These keep scratch->crossings as a binary heap with the smallest y first. Pushing returns
 * false if memory runs out, and popping requires a heap that is not empty. */
bool crossing_push(Task *task, EdgeScratch *scratch, Crossing crossing);
Crossing crossing_pop(EdgeScratch *scratch);
