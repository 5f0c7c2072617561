/* Coverage from the fill rule at 16 by 16 points in each pixel, in time that does not depend on how
 * often the runs cross. The runs are whole chains. */
#pragma once

#include "base/cpu.h"
#include "raster/cells.h"

typedef bool SamplesAdd(Task *task, Cells *cells, const RunList *list, Vertex offset);

KERNEL_DECLARE(SamplesAdd, samples_add);
