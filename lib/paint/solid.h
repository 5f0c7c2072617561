/* Compositing one colour, a vector at a time. Only kernel files may include this.
 *
 * Scaling a byte by a level, as a * b / 255 rounded to nearest, takes three instructions. Where the
 * level is constant, one rounding multiplication by a Q15 fraction gives the same result.
 * That nearly halves the arithmetic of a translucent span. */
#pragma once

#include "base/simd.h"
#include "base/surface.h"

#if LANES > 4 || defined(NEON) || defined(WASM)

/* Of the two fractions next to level / 255, one rounds all 256 products correctly. A bit here says
 * that it takes the upper one; the `fill` test tries every product. */
ALWAYS_INLINE uint32_t level_multiplier(uint32_t level)
{
    static const uint64_t rounds_up[] = {0x0022002080002080, 0x820208220a082200, 0xb022228aa1208a20,
                                         0x289a93ac8a5b8ab6};
    return level * 257 / 2 + (uint32_t)(rounds_up[level / 64] >> level % 64 & 1);
}

ALWAYS_INLINE U16s multiply_levels(U16s levels, U16s multipliers)
{
#ifdef NEON
    return (U16s)vqrdmulhq_s16((int16x8_t)levels, (int16x8_t)multipliers);
#elif defined(WASM)
    return (U16s)wasm_i16x8_q15mulr_sat((v128_t)levels, (v128_t)multipliers);
#else
    return (U16s)X86(mulhrs_epi16)((NativeInt)levels, (NativeInt)multipliers);
#endif
}

#else

ALWAYS_INLINE uint32_t level_multiplier(uint32_t level)
{
    return level;
}

ALWAYS_INLINE U16s multiply_levels(U16s levels, U16s multipliers)
{
    return simd_divide_255(levels * multipliers);
}

#endif

/* A colour's multipliers. */
typedef struct SolidColor {
    U16s blue_red, green_alpha;
    U16s transparency;
} SolidColor;

ALWAYS_INLINE U16s multiplier_pair(uint32_t low, uint32_t high)
{
    return (U16s)((U32s){0} + (level_multiplier(low & 0xff) | level_multiplier(high & 0xff) << 16));
}

ALWAYS_INLINE SolidColor solid_color(Pixel color)
{
    return (SolidColor){multiplier_pair(color, color >> 16),
                        multiplier_pair(color >> 8, color >> 24),
                        multiplier_pair(~color >> 24, ~color >> 24)};
}

/* Returns the colour times each lane of `alpha`, from 0 to 255. */
ALWAYS_INLINE U32s solid_scale(const SolidColor *color, U32s alpha)
{
    const U16s both = simd_spread_byte(alpha, 0);
    return (U32s)(multiply_levels(both, color->blue_red) | multiply_levels(both, color->green_alpha)
                                                               << 8);
}

/* Returns what shows of a backdrop through the colour. */
ALWAYS_INLINE U32s solid_attenuate(const SolidColor *color, U32s backdrop)
{
    const U16s channels = (U16s)backdrop;
    return (U32s)(multiply_levels(channels & 0xff, color->transparency) |
                  multiply_levels(channels >> 8, color->transparency) << 8);
}
