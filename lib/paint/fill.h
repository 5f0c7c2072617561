/* Compositing a paint source onto a surface with the Porter-Duff `over` operator. */
#pragma once

#include "base/cpu.h"
#include "paint/mask.h"
#include "paint/source.h"
#include "raster/cells.h"

/* A shape's coverage, one byte per pixel. Each row is readable for MAX_LANES bytes past the
 * box. */
typedef struct CachedMask {
    const uint8_t *bytes;
    size_t stride;
    Box box;
} CachedMask;

typedef struct FillKernels {
    /* Paints with the cells' coverage, and resets them to zero. The target must contain their
     * box and origin. A layer source must be readable for MAX_LANES pixels on both sides of
     * the box. */
    void (*fill_cells)(const Surface *target, const Cells *cells, const PaintSource *source);
    /* Paints all of `box`, which the target must contain. */
    void (*fill_box)(const Surface *target, Box box, const PaintSource *source);
    /* Paints one colour through the part of a cached mask that lies in `box`. */
    void (*fill_cached_mask)(const Surface *target, Box box, const CachedMask *cached_mask,
                             Pixel color);
    /* Multiplies the target's pixels by a mask that has the same box. */
    void (*apply_mask)(const Surface *target, const Surface *mask, MaskKind kind);
} FillKernels;

KERNEL_DECLARE(const FillKernels, fill_kernels);
