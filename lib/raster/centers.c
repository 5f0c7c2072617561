/* Along the scanline through a row's pixel centres, each edge adds its direction to the first
 * pixel on its right. The prefix sums of the row are then winding numbers. */
#include "raster/centers.h"

#define RUNS_PER_POLL 4096

/* Returns the first pixel, counted from x0, whose centre is to the right of the edge at `y`. The
 * arithmetic is exact, because centres often lie precisely on an edge. */
static int32_t first_center(const Vertex *at, ptrdiff_t step, int32_t x0, int32_t y)
{
    const int64_t dx = at[step].x - at->x, dy = at[step].y - at->y;
    const int64_t scaled = ((int64_t)at->x - x0 - FIXED_ONE / 2) * dy + (y - at->y) * dx;
    const int64_t unit = dy * FIXED_ONE;
    return (int32_t)(scaled / unit + (scaled % unit >= 0));
}

bool centers_add(Task *task, const Cells *cells, const RunList *list, Vertex offset)
{
    const Vertex corner = cells_corner(cells, cells->box.x0, offset);
    const int width = box_width(cells->box), margin = cells->box.x0 - cells->origin;
    for (size_t i = 0; i < list->count; i++) {
        const EdgeRun *const run = run_list_at(list, i);
        const Vertex *at = NULL;
        int row = run->y0 > corner.y ? (run->y0 - corner.y + FIXED_ONE / 2) >> FIXED_SHIFT : 0;
        for (; row < box_height(cells->box); row++) {
            const int32_t y = corner.y + row * FIXED_ONE + FIXED_ONE / 2;
            if (y > run->y1)
                break;
            for (at = at ? at : run_seek(run, y - 1); at[run->step].y < y;)
                at += run->step;
            const int32_t column = first_center(at, run->step, corner.x, y);
            cells_add(cells, (size_t)row, (size_t)margin + (size_t)CLAMP(column, 0, width),
                      run->weight * COVER_ONE);
        }
        if (!task_poll_every(task, i, RUNS_PER_POLL))
            return false;
    }
    return true;
}
