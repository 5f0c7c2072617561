#include "raster/cells.h"

#include "raster/area.h"
#include "raster/samples.h"

/* Growing need not keep the contents, which are all zero. */
static void *zeroed_room(Task *task, void *block, size_t *room, size_t needed, size_t size)
{
    if (needed <= *room)
        return block;
    memory_free(task, block);
    block = memory_zeroed(task, 2 * needed, size);
    *room = block ? 2 * needed : 0;
    return block;
}

bool cells_begin(Task *task, Cells *cells, Box box, int origin)
{
    const size_t rows = (size_t)box_height(box);
    cells->box = box;
    cells->origin = origin;
    cells->groups = ((size_t)(box.x1 - origin + 2) >> GROUP_SHIFT) + 2;
    cells->words = cells->groups / 64 + 1;
    cells->values = zeroed_room(task, cells->values, &cells->value_room,
                                rows * cells->groups * GROUP_CELLS, sizeof *cells->values);
    cells->touched = zeroed_room(task, cells->touched, &cells->word_room, rows * cells->words,
                                 sizeof *cells->touched);
    return cells->values && cells->touched;
}

void cells_free(Task *task, Cells *cells)
{
    memory_free(task, cells->values);
    memory_free(task, cells->touched);
    ARRAY_FREE(task, &cells->scratch);
}

bool cells_add_edges(Task *task, Cells *cells, const Edges *edges, Vertex offset)
{
    const RunList list = edges_in_strip(edges, cells->box.y0);
    cells->evenodd = edges->evenodd;
    if (edges->coverage == COVERAGE_SAMPLES)
        return samples_add(task, cells, &list, offset);
    if (edges->coverage == COVERAGE_CENTER)
        return samples_add_centers(task, cells, &list, offset);
    const Box moved = box_translate(edges->box, offset.x >> FIXED_SHIFT, 0);
    const bool cut =
        moved.x0 < cells->box.x0 || moved.x1 + (offset.x % FIXED_ONE != 0) > cells->box.x1;
    return area_add(task, cells, &list, offset, cut);
}
