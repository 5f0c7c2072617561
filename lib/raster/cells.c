#include "raster/cells.h"

#include "raster/area.h"
#include "raster/centers.h"
#include "raster/samples.h"
#include "raster/sides.h"

#define GROUP_BYTES (GROUP_CELLS * sizeof(int32_t))
#define VECTOR_BYTES (MAX_LANES * sizeof(int32_t))

/* In pixels. Looking for runs beside the cells pays if a shape is this much wider than they are. */
#define MIN_OVERHANG 32

/* Replaces the buffer with a larger one. The old contents are all zero, so nothing is copied. */
static bool reallocate(Task *task, Cells *cells, size_t groups)
{
    memory_free(task, cells->touched);
    const size_t flag_bytes = groups + FLAGS_PER_READ;
    /* One vector is for alignment, and one may be added to at the very last cell. */
    const size_t bytes = flag_bytes + groups * GROUP_BYTES + 2 * VECTOR_BYTES;
    cells->touched = memory_alloc(task, bytes, 1);
    cells->capacity = cells->touched ? groups : 0;
    if (!cells->touched)
        return false;
    /* A fresh page that is first read, as cells are, would fault twice. */
    memset(cells->touched, 0, bytes);
    uint8_t *const after = cells->touched + flag_bytes;
    cells->values = (int32_t *)(after + -(uintptr_t)after % VECTOR_BYTES);
    return true;
}

bool cells_begin(Task *task, Cells *cells, Box box, int origin)
{
    cells->box = box;
    cells->origin = origin;
    cells->groups = ((size_t)(box.x1 + 1 - origin) / MAX_LANES + 1) * (MAX_LANES / GROUP_CELLS);
    const size_t needed = (size_t)box_height(box) * cells->groups;
    return needed <= cells->capacity || reallocate(task, cells, needed + needed / 4);
}

void cells_free(Task *task, Cells *cells)
{
    memory_free(task, cells->touched);
    ARRAY_FREE(task, &cells->scratch);
    ARRAY_FREE(task, &cells->sides);
    ARRAY_FREE(task, &cells->inner_runs);
}

bool cells_add_edges(Task *task, Cells *cells, const Edges *edges, Vertex offset)
{
    RunList list = edges_in_strip(edges, cells->box.y0);
    cells->evenodd = edges->evenodd;
    cells->filled = false;
    if (edges->coverage == COVERAGE_CENTER)
        return centers_add(task, cells, &list, offset);
    const bool sampled = edges->coverage == COVERAGE_SAMPLES;
    const int32_t *line_windings = NULL;
    if (box_width(edges->box) > box_width(cells->box) + MIN_OVERHANG && task->shortcuts &&
        !sides_add(task, cells, edges, offset, &list, sampled ? &line_windings : NULL))
        return false;
    if (sampled)
        return KERNEL_SELECT(samples_add)(task, cells, &list, offset, line_windings);
    return KERNEL_SELECT(area_add)(task, cells, &list, offset);
}
