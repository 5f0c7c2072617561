/* Where two chains next change places, and a queue of such places.
 *
 * Heights are whole steps of the vertex grid, and chains are compared half a step below them. There
 * no vertex lies and horizontal edges do not exist, so every chain has one x, and rounding can only
 * misorder chains that are too close for the order to matter. */
#pragma once

#include "raster/edges.h"

#define NEVER INT32_MAX

/* A place on a chain, which only moves down. */
typedef struct Cursor {
    const Vertex *at;
    ptrdiff_t step;
} Cursor;

/* Moves to the edge that holds height `y`, which is above the chain's end. */
static inline void cursor_seek(Cursor *cursor, int32_t y)
{
    while (cursor->at[cursor->step].y <= y)
        cursor->at += cursor->step;
}

static inline double cursor_slope(Cursor cursor)
{
    const Vertex a = cursor.at[0], b = cursor.at[cursor.step];
    return (double)(b.x - a.x) / (b.y - a.y);
}

static inline double cursor_x(Cursor cursor, double slope, int32_t y)
{
    return cursor.at->x + (y - cursor.at->y + 0.5) * slope;
}

/* The first height from `y` up to `end` at which `left` is to the right of `right`, or NEVER. It
 * may stop looking after `patience` edges, and then gives the height that it got to. It gives `y`
 * only if they are out of order there. */
int32_t crossing_find(Cursor left, Cursor right, int32_t y, int32_t end, size_t patience);

typedef struct Crossing {
    int32_t y;
    uint32_t chain; /* the left one of the two */
} Crossing;

/* scratch->crossings is a binary heap, with the highest crossing first. */
bool crossing_push(Task *task, EdgeScratch *scratch, Crossing crossing);
Crossing crossing_pop(EdgeScratch *scratch);
