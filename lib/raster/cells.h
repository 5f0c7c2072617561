/* The accumulation buffer: the coverage of a few rows, stored as differences. A pixel's coverage
 * is the sum of the cells in its row up to and including its own. A whole row sums to zero.
 *
 * Only cells near edges are written, and each group of GROUP_CELLS cells has a flag that says
 * whether any of them was. The code that reads the cells must reset them and the flags to zero. */
#pragma once

#include "base/cpu.h"
#include "raster/edges.h"

/* The value of a fully covered pixel. It leaves room for winding numbers up to 2,047. */
#define COVER_SHIFT 20
#define COVER_ONE (1 << COVER_SHIFT)

#define GROUP_SHIFT 3
#define GROUP_CELLS (1 << GROUP_SHIFT)

#define TOUCHED 0xff

/* Flags are read this many at a time. */
#define FLAGS_PER_READ 64

/* Zero-initialise this before its first use, and release it with cells_free(). */
typedef struct Cells {
    Box box;    /* Coverage is zero outside this box. */
    int origin; /* The x of each row's first cell, at or a little left of the box. */
    int32_t *values;
    /* One flag per group: 0 or TOUCHED. FLAGS_PER_READ more zeros follow. */
    uint8_t *touched;
    size_t groups;         /* Groups per row: whole vectors, with two cells right of the box. */
    bool evenodd;          /* Whether sums beyond full coverage follow the even-odd rule. */
    bool filled;           /* The shape covers the whole box, and so no cell has been written. */
    size_t capacity;       /* The number of groups allocated. */
    ARRAY(char) scratch;   /* Working memory for samples_add(). */
    ARRAY(uint32_t) sides; /* These two are working memory for sides_add(). */
    ARRAY(EdgeRun) inner_runs;
} Cells;

/* Sets up the cells to cover `box`, growing the buffer if needed. Returns false if memory runs
 * out. */
bool cells_begin(Task *task, Cells *cells, Box box, int origin);
void cells_free(Task *task, Cells *cells);

/* Adds the coverage of `edges`, translated by `offset` grid steps. If they have an edge table,
 * the box's rows must lie within one strip and the offset must be zero. Returns false if the
 * task fails. */
bool cells_add_edges(Task *task, Cells *cells, const Edges *edges, Vertex offset);

/* Returns the top left corner of column x, in the coordinates of edges that have yet to be
 * translated by `offset`. */
static inline Vertex cells_corner(const Cells *cells, int x, Vertex offset)
{
    return (Vertex){x * FIXED_ONE - offset.x, cells->box.y0 * FIXED_ONE - offset.y};
}

static inline int32_t *cells_row(const Cells *cells, size_t row)
{
    return cells->values + row * cells->groups * GROUP_CELLS;
}

/* Adds `value` to one cell. `column` counts from the origin, and `row` from the top of the box. */
static inline void cells_add(const Cells *cells, size_t row, size_t column, int32_t value)
{
    int32_t *const cell = cells_row(cells, row) + column;
    *cell = (int32_t)((uint32_t)*cell + (uint32_t)value);
    cells->touched[row * cells->groups + (column >> GROUP_SHIFT)] = TOUCHED;
}
