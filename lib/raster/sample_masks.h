/* Which part of a pixel a shape covers, as one bit for each of 32 sample points. */
#pragma once

#include "base/cpu.h"
#include "raster/cells.h"

#define MASK_SAMPLES 32

/* `masks` is laid out as the cells' values are, and holds differences as they do: a pixel's mask is
 * the exclusive or of the entries up to it. The runs must be resolved. */
typedef void SampleMasksAdd(uint32_t *masks, const Cells *cells, const RunList *list,
                            Vertex offset);

KERNEL_DECLARE(SampleMasksAdd, sample_masks_add);
