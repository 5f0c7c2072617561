/* A polygon prepared for filling. Once built it is read-only, so any number of threads can fill
 * it, one band each. */
#pragma once

#include "base/arena.h"
#include "geometry/polygon.h"

/* Vertices lie on a grid of 1/4096 pixel, which moves an edge by a thirtieth of an 8-bit level. */
#define FIXED_SHIFT 12
#define FIXED_ONE (1 << FIXED_SHIFT)

/* Geometry is clipped to this many pixels from the origin, so that differences of coordinates
 * fit in 31 bits. */
#define FIXED_RANGE 250000

/* The edge table lists runs by strips of this many rows. */
#define STRIP_SHIFT 5
#define STRIP_ROWS (1 << STRIP_SHIFT)

typedef struct Vertex {
    int32_t x, y;
} Vertex;

/* Converts pixels to grid steps. Halves round up, even below zero, so translating by whole
 * pixels never changes the rounding. */
static inline int32_t to_fixed(double value)
{
    const int32_t bias = 1 << 30;
    return (int32_t)(value * FIXED_ONE + (bias + 0.5)) - bias;
}

/* A y-monotone part of a contour, from y0 down to y1. These may fall inside its first and last
 * edges: an edge is never split, so it has the same end points in every run that uses it. */
typedef struct EdgeRun {
    const Vertex *top; /* The first vertex, at or above y0. */
    int32_t y0, y1;
    uint32_t length; /* The number of edges after `top`, enough to reach y1. */
    int16_t step;    /* The offset from a vertex to the next one below: 1 or -1. */
    int16_t weight;  /* What the run adds to the points on its right: 1 or -1. */
} EdgeRun;

typedef struct RunExtent {
    int32_t x0, x1;
} RunExtent;

/* Returns the range of x over a run's vertices. Most runs have so few edges that taking them at
 * once makes the loop easy to predict. */
static inline RunExtent run_extent(const EdgeRun *run)
{
    const size_t last = run->length, at_once = 6;
    const Vertex *const first = run->step > 0 ? run->top : run->top - last;
    RunExtent extent = {first->x, first->x};
    for (size_t i = 0; i < last; i += at_once) {
        for (size_t k = 1; k <= at_once; k++) {
            const int32_t x = first[MIN(i + k, last)].x;
            extent = (RunExtent){MIN(extent.x0, x), MAX(extent.x1, x)};
        }
    }
    return extent;
}

/* How a pixel's coverage is computed from the runs. */
typedef enum Coverage {
    COVERAGE_AREA,    /* Signed area, which is the true area after sweep_resolve(). */
    COVERAGE_SAMPLES, /* The fill rule at 16 by 16 points in each pixel, and signed area. */
    COVERAGE_CENTER,  /* The fill rule at each pixel's centre. */
} Coverage;

typedef struct Edges {
    Box box;                /* Empty when there is nothing to fill. */
    const Vertex *vertices; /* Those of all the runs. */
    const EdgeRun *runs;
    const RunExtent *extents; /* One for each run, which helps narrow regions; or NULL. */
    /* The edge table, or NULL if the shape is too small to need one. Counting strips from the
     * first in the box, the entries from table[i] up to table[i + 1] are the indices of the runs
     * that touch strip i. */
    const uint32_t *table;
    uint32_t vertex_count, run_count;
    uint8_t coverage; /* A Coverage value. */
    bool evenodd;
} Edges;

/* Working memory for edges_build(), which one thread reuses between calls. Zero-initialise it,
 * and release it with edge_scratch_free(). */
typedef struct EdgeScratch {
    ARRAY(EdgeRun) chains, resolved;
    ARRAY(uint32_t) turns; /* The vertices at which a contour turns up or down. */
    ARRAY(char) events, active;
    ARRAY(struct Crossing) crossings;
} EdgeScratch;

/* Prepares `polygon` for filling, leaving out contours that lie outside `visible`. The result
 * lives in `arena`, and the polygon is left unspecified. Returns false if the task fails. */
bool edges_build(Edges *edges, Polygon *polygon, spanvg_fill_rule rule, spanvg_antialias antialias,
                 Box visible, EdgeScratch *scratch, Arena *arena);
void edge_scratch_free(Task *task, EdgeScratch *scratch);

/* A selection of a shape's runs. */
typedef struct RunList {
    const EdgeRun *runs;
    const uint32_t *indices; /* Indices into `runs`, or NULL to select them all. */
    size_t count;
} RunList;

/* Returns the runs that may touch the strip which contains `row`. */
static inline RunList edges_in_strip(const Edges *edges, int row)
{
    if (!edges->table)
        return (RunList){edges->runs, NULL, edges->run_count};
    const uint32_t *const at =
        edges->table + ((row >> STRIP_SHIFT) - (edges->box.y0 >> STRIP_SHIFT));
    return (RunList){edges->runs, edges->table + at[0], at[1] - at[0]};
}

static inline const EdgeRun *run_list_at(const RunList *list, size_t index)
{
    return list->runs + (list->indices ? list->indices[index] : index);
}

/* Returns the upper vertex of the run's edge that contains `y`, which must be in [y0, y1). */
static inline const Vertex *run_seek(const EdgeRun *run, int32_t y)
{
    const Vertex *at = run->top;
    if (at[run->step].y > y)
        return at;
    for (ptrdiff_t length = (ptrdiff_t)run->length; length > 1; length -= length / 2) {
        const Vertex *const middle = at + length / 2 * run->step;
        at = middle->y <= y ? middle : at;
    }
    return at;
}
