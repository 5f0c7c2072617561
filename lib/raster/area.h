/* Coverage from the signed area of edges. area.c has a worked example. */
#pragma once

#include "base/cpu.h"
#include "raster/cells.h"

/* Adds the runs, translated by `offset` grid steps, to the cells. Returns false if the task has
 * failed. */
typedef bool AreaAdd(Task *task, const Cells *cells, const RunList *list, Vertex offset);

KERNEL_DECLARE(AreaAdd, area_add);
