#include "paint/blend_kernel.h"

#include "paint/blend_modes.h"

/* Transparent source pixels leave the backdrop as it is in every mode, so skipping a vector of
 * them changes no byte. */
static void blend_pixels(Pixel *backdrop, const Pixel *source, size_t count, spanvg_blend mode)
{
    for (size_t i = 0; i < count; i += LANES) {
        const int part = (int)MIN(count - i, LANES);
        const U32s s = part == LANES ? simd_load(source + i) : simd_load_part(source + i, part);
        if (simd_is_zero(s))
            continue;
        const U32s b = part == LANES ? simd_load(backdrop + i) : simd_load_part(backdrop + i, part);
        const U32s blended =
            mode == SPANVG_BLEND_NORMAL
                ? simd_over(s, b)
                : channels_pack(blend_channels(channels_unpack(b), channels_unpack(s), mode));
        if (part == LANES)
            simd_store(backdrop + i, blended);
        else
            simd_store_part(backdrop + i, blended, part);
    }
}

const BlendKernels KERNEL(blend_kernels) = {blend_pixels};
