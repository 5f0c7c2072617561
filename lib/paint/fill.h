/* Compositing a source onto a surface, by Porter and Duff's `over`. */
#pragma once

#include "base/cpu.h"
#include "paint/mask.h"
#include "paint/source.h"
#include "raster/cells.h"

/* Coverage as bytes. Each row is readable for GROUP_CELLS bytes past the box. */
typedef struct CachedMask {
    const uint8_t *bytes;
    size_t stride;
    Box box;
} CachedMask;

typedef struct FillKernels {
    /* Through the cells, which are left zero. The surface holds their box and origin. A layer
     * source must be readable for GROUP_CELLS pixels on both sides of the box. */
    void (*fill_cells)(const Surface *target, const Cells *cells, const Source *source);
    /* All of `box`, which the surface holds. */
    void (*fill_box)(const Surface *target, Box box, const Source *source);
    /* One colour, through the part of a stencil that is in `box`. */
    void (*fill_cached_mask)(const Surface *target, Box box, const CachedMask *cached_mask,
                             Pixel color);
    /* Scales the target's pixels by those of a mask with the same box. */
    void (*apply_mask)(const Surface *target, const Surface *mask, MaskKind kind);
} FillKernels;

KERNEL_DECLARE(const FillKernels, fill_kernels);
