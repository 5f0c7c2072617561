/* A polygon made ready to be filled a band at a time, by any number of threads. */
#pragma once

#include "base/arena.h"
#include "geometry/polygon.h"

/* Vertices lie on a grid of 1/4096 pixel, which moves an edge by a thirtieth of an 8-bit level. */
#define FIXED_SHIFT 12
#define FIXED_ONE (1 << FIXED_SHIFT)

/* In pixels. Geometry is cut here, so that differences of coordinates fit 31 bits. */
#define FIXED_RANGE 250000

/* The edge table lists runs by strips of this many rows. */
#define STRIP_SHIFT 5
#define STRIP_ROWS (1 << STRIP_SHIFT)

typedef struct Vertex {
    int32_t x, y;
} Vertex;

/* Rounds half up, also below zero, so that a move by whole pixels changes nothing. */
static inline int32_t to_fixed(double value)
{
    const int32_t bias = 1 << 30;
    return (int32_t)(value * FIXED_ONE + (bias + 0.5)) - bias;
}

/* A stretch of outline that never turns upwards, from height y0 to y1. Those may fall inside its
 * first and last edges: an edge is never cut, so it has the same points whoever draws it. */
typedef struct Run {
    const Vertex *top; /* at or above y0 */
    int32_t y0, y1;
    uint32_t length; /* edges after `top`, enough to reach y1 */
    int16_t step;    /* from one vertex to the next below: 1 or -1 */
    int16_t weight;  /* what it adds to the points on its right: 1 or -1 */
} Run;

typedef enum Coverage {
    COVERAGE_AREA,    /* the runs' signed area; true area if they have been resolved */
    COVERAGE_SAMPLES, /* the rule at 16 by 16 points in each pixel */
    COVERAGE_CENTER,  /* the rule at each pixel's centre */
} Coverage;

typedef struct Edges {
    Box box; /* empty when there is nothing to fill */
    const Run *runs;
    /* The edge table, or NULL for a few runs. The runs that touch strip i, counted from the box's
     * first, are those numbered in `table` from table[i] up to table[i + 1]. */
    const uint32_t *table;
    uint32_t run_count;
    uint8_t coverage; /* a Coverage */
    bool evenodd;
} Edges;

/* Working memory for edges_build, kept between calls by one thread. Start from zero. */
typedef struct EdgeScratch {
    ARRAY(Run) chains, resolved;
    ARRAY(char) sweep;
    ARRAY(struct Crossing) crossings;
} EdgeScratch;

/* Contours that miss `visible` are left out. The polygon may be changed. */
bool edges_build(Edges *edges, Polygon *polygon, spanvg_fill_rule rule, spanvg_antialias antialias,
                 Box visible, EdgeScratch *scratch, Arena *arena);
void edge_scratch_free(Task *task, EdgeScratch *scratch);

/* The runs that may touch rows which lie within one strip. */
typedef struct RunList {
    const Run *runs;
    const uint32_t *numbers; /* NULL for all */
    size_t count;
} RunList;

static inline RunList edges_in_strip(const Edges *edges, int row)
{
    if (!edges->table)
        return (RunList){edges->runs, NULL, edges->run_count};
    const uint32_t *const at =
        edges->table + ((row >> STRIP_SHIFT) - (edges->box.y0 >> STRIP_SHIFT));
    return (RunList){edges->runs, edges->table + at[0], at[1] - at[0]};
}

static inline const Run *run_list_at(const RunList *list, size_t index)
{
    return list->runs + (list->numbers ? list->numbers[index] : index);
}

/* The upper end of the run's edge that holds height `y`, which is from y0 up to y1. */
static inline const Vertex *run_seek(const Run *run, int32_t y)
{
    const Vertex *at = run->top;
    if (at[run->step].y > y)
        return at;
    for (ptrdiff_t length = run->length; length > 1; length -= length / 2) {
        const Vertex *const middle = at + length / 2 * run->step;
        at = middle->y <= y ? middle : at;
    }
    return at;
}
