/* Which part of a pixel a shape covers, as one bit for each of 32 sample points. */
#pragma once

#include "base/cpu.h"
#include "raster/cells.h"

#define MASK_SAMPLES 32

/* Adds the sample masks of the runs, which must come from sweep_resolve(). `masks` has the same
 * layout as the cells' values and likewise holds differences: a pixel's mask is the XOR of the
 * entries up to and including its own. */
typedef void SampleMasksAdd(uint32_t *masks, const Cells *cells, const RunList *list,
                            Vertex offset);

KERNEL_DECLARE(SampleMasksAdd, sample_masks_add);
