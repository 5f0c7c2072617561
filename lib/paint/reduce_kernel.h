/* The two passes of paint/reduce.c. */
#pragma once

#include "base/cpu.h"
#include "base/surface.h"
#include "paint/channel.h"

/* The source rows or columns that one output pixel covers, and the weights of the first and last.
 * If those are the same one, only `head` counts. */
typedef struct Footprint {
    int first, last;
    float head, tail;
} Footprint;

typedef struct ReduceKernels {
    /* Sums each of `count` columns. `top` is in row 0. */
    void (*sum_columns)(PixelFloats *sums, const Pixel *top, ptrdiff_t stride, size_t count,
                        Footprint rows);
    /* Sets `count` pixels to the scaled sums of their columns. */
    void (*sum_across)(Pixel *out, const PixelFloats *sums, const Footprint *columns, size_t count,
                       float scale);
} ReduceKernels;

KERNEL_DECLARE(const ReduceKernels, reduce_kernels);
