/* A stretch of a run that lies beside the box adds only its height in each row, to the cell at that
 * side. Its shape does not matter, so it is noted as two steps in an array of differences down the
 * side, and one prefix sum then serves all of them. Heights are integers, so the cells are exactly
 * those that the edges would have made one by one. */
#include "raster/sides.h"

#include "raster/samples.h"

/* The kernels may place an edge a few grid steps off, so a run counts only from this far away. */
#define CLEARANCE FIXED_ONE

typedef enum Side { SIDE_LEFT, SIDE_RIGHT, SIDE_NEITHER } Side;

typedef struct SideSums {
    int32_t left, right, top, bottom; /* The box, with its clearance. */
    uint32_t *heights[2];             /* For each side, a difference for each row. */
    uint32_t *lines;                  /* The same for each scanline on the left, or NULL. */
} SideSums;

/* Adds `weight` to every height from `y` down, which counts from the top of the box. */
ALWAYS_INLINE void add_step(uint32_t *differences, int32_t y, int32_t weight)
{
    const int32_t above = y & (FIXED_ONE - 1);
    differences[y >> FIXED_SHIFT] += (uint32_t)(weight * (FIXED_ONE - above));
    differences[(y >> FIXED_SHIFT) + 1] += (uint32_t)(weight * above);
}

ALWAYS_INLINE void add_stretch(const SideSums *sums, Side side, int32_t from, int32_t to,
                               int32_t weight)
{
    add_step(sums->heights[side], from - sums->top, weight);
    add_step(sums->heights[side], to - sums->top, -weight);
    if (sums->lines && side == SIDE_LEFT) {
        sums->lines[sample_line_at(from - sums->top)] += (uint32_t)weight;
        sums->lines[sample_line_at(to - sums->top)] -= (uint32_t)weight;
    }
}

ALWAYS_INLINE Side side_of(const SideSums *sums, int32_t x0, int32_t x1)
{
    return x1 < sums->left ? SIDE_LEFT : x0 > sums->right ? SIDE_RIGHT : SIDE_NEITHER;
}

ALWAYS_INLINE Side side_of_edge(const SideSums *sums, const Vertex *at, ptrdiff_t step)
{
    return side_of(sums, MIN(at->x, at[step].x), MAX(at->x, at[step].x));
}

/* Returns the side of an edge that runs all the way from y = `from` to y = `to`, in that part. */
static Side side_of_long_edge(const SideSums *sums, Vertex upper, Vertex lower, int32_t from,
                              int32_t to)
{
    const double slope = (double)(lower.x - upper.x) / (lower.y - upper.y);
    const int32_t a = upper.x + (int32_t)(slope * (from - upper.y)),
                  b = upper.x + (int32_t)(slope * (to - upper.y));
    return side_of(sums, MIN(a, b), MAX(a, b));
}

/* Returns the end of the edges from `at` that are on one side, stopping once y reaches `to`. */
ALWAYS_INLINE const Vertex *end_of_stretch(const SideSums *sums, Side side, const Vertex *at,
                                           ptrdiff_t step, int32_t to)
{
    at += step;
    if (side == SIDE_LEFT)
        while (at->y < to && at[step].x < sums->left)
            at += step;
    else if (side == SIDE_RIGHT)
        while (at->y < to && at[step].x > sums->right)
            at += step;
    else
        while (at->y < to && side_of_edge(sums, at, step) == SIDE_NEITHER)
            at += step;
    return at;
}

/* Adds the stretches of a run that are beside the box, and keeps the others as runs. */
ALWAYS_INLINE bool split_run(Task *task, Cells *cells, const SideSums *sums, const EdgeRun *run,
                             int32_t from, int32_t to)
{
    const ptrdiff_t step = run->step;
    for (const Vertex *at = from > run->y0 ? run_seek(run, from) : run->top; from < to;) {
        const Side side = at[step].y >= to ? side_of_long_edge(sums, *at, at[step], from, to)
                                           : side_of_edge(sums, at, step);
        const Vertex *const end = end_of_stretch(sums, side, at, step, to);
        const int32_t y = CLAMP(end->y, from, to);
        const EdgeRun part = {at, from, y, (uint32_t)((end - at) * step), run->step, run->weight};
        if (side != SIDE_NEITHER)
            add_stretch(sums, side, from, y, run->weight);
        else if (from < y && !ARRAY_PUSH(task, &cells->inner_runs, part))
            return false;
        at = end;
        from = y;
    }
    return true;
}

/* Returns whether the left side gives every row full coverage. */
static bool is_filled(const uint32_t *differences, size_t rows)
{
    uint32_t later = 0;
    for (size_t row = 1; row < rows; row++)
        later |= differences[row];
    return !later && (differences[0] == FIXED_ONE || -differences[0] == FIXED_ONE);
}

static void add_side(const Cells *cells, const uint32_t *differences, int x)
{
    const Cells target = *cells; /* A copy, which the stores cannot alias. */
    uint32_t height = 0;
    for (size_t row = 0; row < (size_t)box_height(target.box); row++) {
        height += differences[row];
        if (height)
            cells_add(&target, row, (size_t)(x - target.origin),
                      (int32_t)(height << (COVER_SHIFT - FIXED_SHIFT)));
    }
}

static bool split_runs(Task *task, Cells *cells, const SideSums *sums, RunList list,
                       const RunExtent *extents)
{
    cells->inner_runs.count = 0;
    for (size_t i = 0; i < list.count; i++) {
        const EdgeRun *const run = run_list_at(&list, i);
        const int32_t from = MAX(run->y0, sums->top), to = MIN(run->y1, sums->bottom);
        if (from >= to)
            continue;
        const RunExtent *const extent = extents ? &extents[run - list.runs] : NULL;
        const Side side = extent ? side_of(sums, extent->x0, extent->x1) : SIDE_NEITHER;
        if (side != SIDE_NEITHER)
            add_stretch(sums, side, from, to, run->weight);
        else if (!split_run(task, cells, sums, run, from, to))
            return false;
    }
    return true;
}

bool sides_add(Task *task, Cells *cells, const Edges *edges, Vertex offset, RunList *list,
               const int32_t **line_windings)
{
    const size_t rows = (size_t)box_height(cells->box), side_size = rows + 2;
    const size_t line_count = line_windings ? rows * SAMPLE_LINES_PER_ROW + 1 : 0;
    if (!ARRAY_RESERVE(task, &cells->sides, 2 * side_size + line_count))
        return false;
    uint32_t *const heights =
        memset(cells->sides.items, 0, (2 * side_size + line_count) * sizeof *heights);
    const Vertex corner = cells_corner(cells, cells->box.x0, offset);
    const SideSums sums = {.left = corner.x - CLEARANCE,
                           .right = cells_corner(cells, cells->box.x1, offset).x + CLEARANCE,
                           .top = corner.y,
                           .bottom = corner.y + (int32_t)rows * FIXED_ONE,
                           .heights = {heights, heights + side_size},
                           .lines = line_windings ? heights + 2 * side_size : NULL};
    if (!split_runs(task, cells, &sums, *list, edges->extents))
        return false;
    *list = (RunList){cells->inner_runs.items, NULL, cells->inner_runs.count};
    cells->filled = list->count == 0 && !line_windings && is_filled(heights, rows);
    if (cells->filled)
        return true;
    add_side(cells, sums.heights[SIDE_LEFT], cells->box.x0);
    add_side(cells, sums.heights[SIDE_RIGHT], cells->box.x1);
    for (size_t i = 1; i < line_count; i++)
        sums.lines[i] += sums.lines[i - 1];
    if (line_windings)
        *line_windings = (const int32_t *)sums.lines;
    return true;
}
