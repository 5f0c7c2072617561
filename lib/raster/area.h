/* Signed area into cells. */
#pragma once

#include "base/cpu.h"
#include "raster/cells.h"

typedef bool AreaAdd(Task *task, const Cells *cells, const RunList *list, Vertex offset);

KERNEL_DECLARE(AreaAdd, area_add);
