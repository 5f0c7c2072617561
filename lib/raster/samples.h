/* Coverage from the fill rule at 16 by 16 points in each pixel, corrected by signed area so
 * that thin lines keep their ink, in time that does not depend on
 * how often the runs cross. The runs must be whole chains, not the output of sweep_resolve(). */
#pragma once

#include "base/cpu.h"
#include "raster/cells.h"

/* Adds the runs, translated by `offset` grid steps, to the cells, which must be empty. Returns
 * false if the task fails. */
typedef bool SamplesAdd(Task *task, Cells *cells, const RunList *list, Vertex offset);

KERNEL_DECLARE(SamplesAdd, samples_add);
