/* Coverage from the fill rule at 16 by 16 points in each pixel, corrected by signed area so
 * that thin lines keep their ink, in time that does not depend on
 * how often the runs cross. The runs must be chains or their parts, not the output of
 * sweep_resolve(). */
#pragma once

#include "base/cpu.h"
#include "raster/cells.h"

#define SAMPLE_LINES_PER_ROW 16

/* Returns the first scanline at or below `y`, which is in grid steps from the top of the cells. */
static inline int32_t sample_line_at(int32_t y)
{
    const uint32_t spacing = FIXED_ONE / SAMPLE_LINES_PER_ROW;
    return (y + (int32_t)spacing / 2 - 1) >> __builtin_ctz(spacing);
}

/* Adds the runs, translated by `offset` grid steps, to the cells, which must be empty. Returns
 * false if the task fails. `line_windings` has the winding number at the left end of each scanline,
 * or is NULL for 0. */
typedef bool SamplesAdd(Task *task, Cells *cells, const RunList *list, Vertex offset,
                        const int32_t *line_windings);

KERNEL_DECLARE(SamplesAdd, samples_add);
