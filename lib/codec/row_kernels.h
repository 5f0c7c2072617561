/* Vector kernels on rows of pixels. No pointer need be aligned. */
#pragma once

#include "base/cpu.h"
#include "base/surface.h"

/* About how much a row costs to compress under each filter, in no particular unit. */
typedef struct FilterCosts {
    size_t none, up, paeth;
} FilterCosts;

typedef struct RowKernels {
    /* These two may work in place. */
    void (*to_rgba)(uint8_t *rgba, const Pixel *pixels, size_t count);
    void (*from_rgba)(Pixel *pixels, const uint8_t *rgba, size_t count);
    /* Subtracts each byte of `predicted` from that of `actual`, for `count` pixels. */
    void (*subtract)(uint8_t *out, const uint8_t *actual, const uint8_t *predicted, size_t count);
    /* The same, with Paeth's prediction. It reads one pixel before `actual` and `above`. */
    void (*subtract_paeth)(uint8_t *out, const uint8_t *actual, const uint8_t *above, size_t count);
    /* Adds the costs of a row of premultiplied pixels. */
    void (*estimate_costs)(FilterCosts *costs, const Pixel *row, const Pixel *above, size_t count);
    bool (*is_clear)(const Pixel *row, size_t count);
    /* Continues an Adler-32 checksum. */
    uint32_t (*adler)(uint32_t adler, const uint8_t *bytes, size_t length);
} RowKernels;

KERNEL_DECLARE(const RowKernels, row_kernels);
