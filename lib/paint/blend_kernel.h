/* The blending kernel, which is compiled once for each instruction set. */
#pragma once

#include "base/cpu.h"
#include "base/surface.h"

typedef struct BlendKernels {
    void (*pixels)(Pixel *backdrop, const Pixel *source, size_t count, spanvg_blend mode);
} BlendKernels;

KERNEL_DECLARE(const BlendKernels, blend_kernels);
