#include "paint/blend_kernel.h"

#include "paint/blend.h"
#include "paint/blend_modes.h"
#include "paint/srgb.h"

static NOINLINE U32s over_in_linear_light(U32s source, U32s backdrop)
{
    const Channels s = channels_unpremultiply(channels_unpack(source)),
                   b = channels_unpremultiply(channels_unpack(backdrop));
    Channels result = {.of[ALPHA] = blend_screen(b.of[ALPHA], s.of[ALPHA])};
    const F32s share = s.of[ALPHA] / simd_max_float(result.of[ALPHA], simd_splat(1e-9f));
    for (int c = RED; c <= BLUE; c++)
        result.of[c] = simd_srgb_from_linear(simd_srgb_to_linear(s.of[c]) * share +
                                             simd_srgb_to_linear(b.of[c]) * (1 - share));
    const U32s mixed = channels_pack(channels_clamp(channels_premultiply(result)));
    return (U32s)simd_select(source == 0, (I32s)backdrop, (I32s)mixed);
}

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
            mode == SPANVG_BLEND_NORMAL ? simd_over(s, b)
            : mode == BLEND_LINEAR_RGB
                ? over_in_linear_light(s, b)
                : channels_pack(blend_channels(channels_unpack(b), channels_unpack(s), mode));
        if (part == LANES)
            simd_store(backdrop + i, blended);
        else
            simd_store_part(backdrop + i, blended, part);
    }
}

const BlendKernels KERNEL(blend_kernels) = {blend_pixels};
