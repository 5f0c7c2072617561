/* Vector kernels on rows of pixels. No pointer need be aligned. */
#pragma once

#include "base/cpu.h"
#include "base/surface.h"

/* Counts of pixels that differ from their neighbour slightly, as in a gradient, or by more. */
typedef struct RowDifferences {
    size_t small, large;
} RowDifferences;

typedef struct RowKernels {
    /* These two may work in place. */
    void (*to_rgba)(uint8_t *rgba, const Pixel *pixels, size_t count);
    void (*from_rgba)(Pixel *pixels, const uint8_t *rgba, size_t count);
    /* Subtracts each byte of `predicted` from that of `actual`, for `count` pixels. */
    void (*subtract)(uint8_t *out, const uint8_t *actual, const uint8_t *predicted, size_t count);
    /* Adds to `changes` how each pixel of `row` differs from that of `above`. */
    void (*count_differences)(RowDifferences *differences, const Pixel *row, const Pixel *above,
                              size_t count);
} RowKernels;

KERNEL_DECLARE(const RowKernels, row_kernels);
