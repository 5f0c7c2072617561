/* The sRGB transfer curve, between encoded values and linear light, both from 0 to 1. */
#pragma once

#include "paint/channels.h"

float srgb_to_linear(float encoded);
float srgb_from_linear(float linear);

/* The vector forms are minimax polynomials, within 0.02 of an 8-bit level. They need no table and
 * run faster than gathering from one. */
ALWAYS_INLINE F32s simd_srgb_to_linear(F32s encoded)
{
    static const float terms[] = {0.000872879185f, 0.034449169f, 0.498808712f,  0.768185735f,
                                  -0.532051007f,   0.313306281f, -0.0835719142f};
    return simd_select_float(encoded > 0.04045f, simd_polynomial(encoded, terms, 7),
                             encoded * (1 / 12.92f));
}

ALWAYS_INLINE F32s simd_srgb_from_linear(F32s linear)
{
    static const float terms[] = {-0.0437345488f, 1.62230355f, -2.4068803f,  6.42615458f,
                                  -11.5270895f,   12.4183325f, -7.23783095f, 1.74874542f};
    return simd_select_float(linear > 0.0031308f, simd_polynomial(simd_sqrt(linear), terms, 8),
                             linear * 12.92f);
}
