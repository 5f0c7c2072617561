/* A vector of pixels in planar form, as floats from 0 to 1, for kernels whose arithmetic does
 * not fit in bytes. */
#pragma once

#include "base/simd.h"
#include "paint/channel.h"

typedef struct Channels {
    F32s of[CHANNEL_COUNT];
} Channels;

ALWAYS_INLINE F32s channel_from_bytes(U32s bytes)
{
    return simd_to_float((I32s)(bytes & 0xff)) * (1.0f / 255);
}

ALWAYS_INLINE U32s channel_to_bytes(F32s channel)
{
    return (U32s)simd_truncate(channel * 255 + 0.5f);
}

ALWAYS_INLINE Channels channels_unpack(U32s pixels)
{
    return (Channels){{channel_from_bytes(pixels >> 16), channel_from_bytes(pixels >> 8),
                       channel_from_bytes(pixels), channel_from_bytes(pixels >> 24)}};
}

/* Every channel must be between 0 and 1. */
ALWAYS_INLINE U32s channels_pack(Channels c)
{
    return channel_to_bytes(c.of[ALPHA]) << 24 | channel_to_bytes(c.of[RED]) << 16 |
           channel_to_bytes(c.of[GREEN]) << 8 | channel_to_bytes(c.of[BLUE]);
}

/* Returns the nearest valid premultiplied colours. NaN becomes 0. */
ALWAYS_INLINE Channels channels_clamp(Channels c)
{
    const F32s alpha = simd_clamp_float(c.of[ALPHA], 0, 1), zero = {0};
    return (Channels){{simd_min_float(simd_max_float(c.of[RED], zero), alpha),
                       simd_min_float(simd_max_float(c.of[GREEN], zero), alpha),
                       simd_min_float(simd_max_float(c.of[BLUE], zero), alpha), alpha}};
}

ALWAYS_INLINE Channels channels_scale_color(Channels c, F32s factor)
{
    return (Channels){{c.of[RED] * factor, c.of[GREEN] * factor, c.of[BLUE] * factor, c.of[ALPHA]}};
}

ALWAYS_INLINE Channels channels_premultiply(Channels c)
{
    return channels_scale_color(c, c.of[ALPHA]);
}

/* Transparent pixels come out black. */
ALWAYS_INLINE Channels channels_unpremultiply(Channels c)
{
    return channels_scale_color(c, 1 / simd_max_float(c.of[ALPHA], simd_splat(1e-9f)));
}

/* Evaluates a polynomial by Horner's rule. `terms` starts with the constant term. */
ALWAYS_INLINE F32s simd_polynomial(F32s x, const float *terms, int count)
{
    F32s sum = simd_splat(terms[count - 1]);
#pragma GCC unroll 8
    for (int i = count - 2; i >= 0; i--)
        sum = sum * x + terms[i];
    return sum;
}

/* Returns base^exponent to about one part in 100,000. The base must not be negative, nor the
 * exponent NaN. Unlike powf, it returns the same bits with every C library. */
ALWAYS_INLINE F32s simd_power(F32s base, float exponent)
{
    /* Minimax fits of log2(1 + t) / t around 0, and of (2^t - 1) / t from 0 to 1. */
    static const float log_terms[] = {1.44269631f,  -0.72136771f,  0.480648525f, -0.359183874f,
                                      0.295102334f, -0.270988065f, 0.176169639f};
    static const float exp_terms[] = {0.693147586f, 0.240206568f, 0.0556602433f, 0.00919423278f,
                                      0.001790965f};
    const int32_t sqrt_half_bits = 0x3f3504f3, unit_exponent = 1 << 23;
    const I32s binary_exponent = ((I32s)simd_max_float(base, (F32s){0}) - sqrt_half_bits) >> 23;
    const F32s t =
        (F32s)((I32s)simd_max_float(base, (F32s){0}) - binary_exponent * unit_exponent) - 1;
    const F32s logarithm = simd_to_float(binary_exponent) + t * simd_polynomial(t, log_terms, 7);
    const F32s scaled = simd_clamp_float(logarithm * exponent, -60, 60);
    const I32s integer = simd_floor(scaled);
    const F32s fraction = scaled - simd_to_float(integer);
    const F32s power = 1 + fraction * simd_polynomial(fraction, exp_terms, 5);
    return simd_select_float((base > 0) | (simd_splat(exponent) <= 0),
                             (F32s)((I32s)power + integer * unit_exponent), (F32s){0});
}
