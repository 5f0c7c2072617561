/* Coverage of a few rows, held as differences: a pixel's coverage is the sum of the cells up to it.
 * Only cells near edges are touched, and a flag for each group of them says which. Whoever reads
 * the cells leaves them and the flags zero. */
#pragma once

#include "raster/edges.h"

/* Full coverage. Windings up to 2,047 fit. */
#define COVER_SHIFT 20
#define COVER_ONE (1 << COVER_SHIFT)

#define GROUP_SHIFT 4
#define GROUP_CELLS (1 << GROUP_SHIFT)

#define TOUCHED 0xff

/* Start from zero. */
typedef struct Cells {
    Box box;    /* coverage is zero outside it */
    int origin; /* the x of each row's first cell, at or a little left of the box */
    int32_t *values;
    uint8_t *touched;    /* for each group, 0 or TOUCHED; readable for GROUP_CELLS more */
    size_t groups;       /* to a row: enough for the cell just right of the box, and one to spare */
    bool evenodd;        /* how a sum beyond full coverage is read */
    size_t room;         /* in groups */
    ARRAY(char) scratch; /* for sampling */
} Cells;

/* Lays the cells out for a box. */
bool cells_begin(Task *task, Cells *cells, Box box, int origin);
void cells_free(Task *task, Cells *cells);

/* Adds the edges, moved by `offset` grid steps. With an edge table, the box's rows must lie within
 * one strip, and the offset must be zero. */
bool cells_add_edges(Task *task, Cells *cells, const Edges *edges, Vertex offset);

/* The top of column x, in the coordinates of edges that are to be moved by `offset`. */
static inline Vertex cells_corner(const Cells *cells, int x, Vertex offset)
{
    return (Vertex){x * FIXED_ONE - offset.x, cells->box.y0 * FIXED_ONE - offset.y};
}

static inline int32_t *cells_row(const Cells *cells, size_t row)
{
    return cells->values + row * cells->groups * GROUP_CELLS;
}

/* `column` counts from the origin, and `row` from the top of the box. */
static inline void cells_add(const Cells *cells, size_t row, size_t column, int32_t value)
{
    int32_t *const cell = cells_row(cells, row) + column;
    *cell = (int32_t)((uint32_t)*cell + (uint32_t)value);
    cells->touched[row * cells->groups + (column >> GROUP_SHIFT)] = TOUCHED;
}
