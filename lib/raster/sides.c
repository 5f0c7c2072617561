/* A run beside the box adds only its height in each row, to the cell at that side. Its shape does
 * not matter, so it is noted as two steps in an array of differences down the side, and one prefix
 * sum then serves all such runs. Heights are integers, so the cells are exactly those that the runs
 * would have made one by one. */
#include "raster/sides.h"

#include "raster/samples.h"

/* The kernels may place an edge a few grid steps off, so a run counts only from this far away. */
#define CLEARANCE FIXED_ONE

typedef enum RunSide { RUN_LEFT, RUN_RIGHT, RUN_MEETS_BOX } RunSide;

/* Returns where the run is between y = `from` and y = `to`. */
ALWAYS_INLINE RunSide side_of_run(const EdgeRun *run, int32_t from, int32_t to, int32_t left,
                                  int32_t right)
{
    const Vertex *at = run->length > 4 ? run_seek(run, from) : run->top;
    const ptrdiff_t step = run->step;
    if (at->x < left) {
        while (at->y < to && at->x < left)
            at += step;
        return at->x < left ? RUN_LEFT : RUN_MEETS_BOX;
    }
    while (at->y < to && at->x > right)
        at += step;
    return at->x > right ? RUN_RIGHT : RUN_MEETS_BOX;
}

/* Adds `weight` to every height from `y` down, which counts from the top of the box. */
ALWAYS_INLINE void add_step(uint32_t *differences, int32_t y, int32_t weight)
{
    const int32_t above = y & (FIXED_ONE - 1);
    differences[y >> FIXED_SHIFT] += (uint32_t)(weight * (FIXED_ONE - above));
    differences[(y >> FIXED_SHIFT) + 1] += (uint32_t)(weight * above);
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

bool sides_add(Task *task, Cells *cells, RunList *list, Vertex offset,
               const int32_t **line_windings)
{
    const size_t rows = (size_t)box_height(cells->box), side_size = rows + 2;
    const size_t line_count = line_windings ? rows * SAMPLE_LINES_PER_ROW + 1 : 0;
    if (!ARRAY_RESERVE(task, &cells->sides, 2 * side_size + line_count + list->count))
        return false;
    uint32_t *const heights =
        memset(cells->sides.items, 0, (2 * side_size + line_count) * sizeof *heights);
    uint32_t *const lines = heights + 2 * side_size, *const kept = lines + line_count;
    const Vertex corner = cells_corner(cells, cells->box.x0, offset);
    const int32_t left = corner.x - CLEARANCE, bottom = corner.y + (int32_t)rows * FIXED_ONE;
    const int32_t right = cells_corner(cells, cells->box.x1, offset).x + CLEARANCE;
    const RunList all = *list;
    size_t kept_count = 0;
    bool used[2] = {false, false};
    for (size_t i = 0; i < all.count; i++) {
        const EdgeRun *const run = run_list_at(&all, i);
        const int32_t from = MAX(run->y0, corner.y), to = MIN(run->y1, bottom);
        if (from >= to)
            continue;
        const RunSide side = side_of_run(run, from, to, left, right);
        if (side == RUN_MEETS_BOX) {
            kept[kept_count++] = (uint32_t)(run - all.runs);
            continue;
        }
        used[side] = true;
        add_step(heights + side * side_size, from - corner.y, run->weight);
        add_step(heights + side * side_size, to - corner.y, -run->weight);
        if (line_windings && side == RUN_LEFT) {
            const uint32_t weight = (uint32_t)run->weight;
            lines[sample_line_at(from - corner.y)] += weight;
            lines[sample_line_at(to - corner.y)] -= weight;
        }
    }
    if (used[RUN_LEFT])
        add_side(cells, heights, cells->box.x0);
    if (used[RUN_RIGHT])
        add_side(cells, heights + side_size, cells->box.x1);
    for (size_t i = 1; i < line_count; i++)
        lines[i] += lines[i - 1];
    if (line_windings)
        *line_windings = (const int32_t *)lines;
    *list = (RunList){all.runs, kept, kept_count};
    return true;
}
