#include "paint/blend.h"

#include "paint/blend_kernel.h"

void blend_row(Pixel *backdrop, const Pixel *source, size_t count, spanvg_blend mode)
{
    KERNEL_SELECT(blend_kernels)->pixels(backdrop, source, count, mode);
}
