/* The arithmetic of the blend modes, for kernels. Names follow CSS Compositing and Blending:
 * `b` is the backdrop and `s` the source. */
#pragma once

#include "paint/channels.h"
#include "spanvg/core.h"

ALWAYS_INLINE F32s blend_screen(F32s b, F32s s)
{
    return b + s - b * s;
}

ALWAYS_INLINE F32s blend_hard_light(F32s b, F32s s)
{
    return simd_select_float(s <= 0.5f, b * 2 * s, blend_screen(b, 2 * s - 1));
}

/* This is smaller than any difference between two colours, and larger than the rounding error of
 * unpremultiplying. */
#define BLEND_EPSILON 1e-6f

/* Returns min(a / b, 1), or 0 if `a` is 0. */
ALWAYS_INLINE F32s blend_ratio(F32s a, F32s b)
{
    const F32s ratio = a / simd_max_float(b, simd_splat(BLEND_EPSILON));
    return simd_select_float(a > BLEND_EPSILON, simd_min_float(ratio, simd_splat(1)), (F32s){0});
}

ALWAYS_INLINE F32s blend_soft_light(F32s b, F32s s)
{
    const F32s lifted = simd_select_float(b <= 0.25f, ((16 * b - 12) * b + 4) * b, simd_sqrt(b));
    return b + (2 * s - 1) * simd_select_float(s <= 0.5f, b * (1 - b), lifted - b);
}

ALWAYS_INLINE F32s blend_separable(F32s b, F32s s, spanvg_blend mode)
{
    switch (mode) {
    case SPANVG_BLEND_MULTIPLY: return b * s;
    case SPANVG_BLEND_SCREEN: return blend_screen(b, s);
    case SPANVG_BLEND_OVERLAY: return blend_hard_light(s, b);
    case SPANVG_BLEND_DARKEN: return simd_min_float(b, s);
    case SPANVG_BLEND_LIGHTEN: return simd_max_float(b, s);
    case SPANVG_BLEND_COLOR_DODGE: return blend_ratio(b, 1 - s);
    case SPANVG_BLEND_COLOR_BURN: return 1 - blend_ratio(1 - b, s);
    case SPANVG_BLEND_HARD_LIGHT: return blend_hard_light(b, s);
    case SPANVG_BLEND_SOFT_LIGHT: return blend_soft_light(b, s);
    case SPANVG_BLEND_DIFFERENCE: return simd_max_float(b - s, s - b);
    case SPANVG_BLEND_EXCLUSION: return b + s - 2 * b * s;
    default: return s;
    }
}

ALWAYS_INLINE F32s blend_min_channel(Channels c)
{
    return simd_min_float(c.of[RED], simd_min_float(c.of[GREEN], c.of[BLUE]));
}

ALWAYS_INLINE F32s blend_max_channel(Channels c)
{
    return simd_max_float(c.of[RED], simd_max_float(c.of[GREEN], c.of[BLUE]));
}

ALWAYS_INLINE F32s blend_luminosity(Channels c)
{
    return 0.3f * c.of[RED] + 0.59f * c.of[GREEN] + 0.11f * c.of[BLUE];
}

/* Maps the value `from` to `to` in each colour channel, and scales the channel's distance from
 * it. */
ALWAYS_INLINE Channels blend_stretch(Channels c, F32s from, F32s to, F32s scale)
{
    return (Channels){{to + (c.of[RED] - from) * scale, to + (c.of[GREEN] - from) * scale,
                       to + (c.of[BLUE] - from) * scale, c.of[ALPHA]}};
}

/* The specification's SetLum and ClipColor: returns `c` with the luminosity of `reference`,
 * desaturated as far as needed to stay in gamut. */
ALWAYS_INLINE Channels blend_with_luminosity(Channels c, Channels reference)
{
    const F32s from = blend_luminosity(c), to = blend_luminosity(reference);
    const F32s scale = simd_min_float(blend_ratio(to, from - blend_min_channel(c)),
                                      blend_ratio(1 - to, blend_max_channel(c) - from));
    return blend_stretch(c, from, to, scale);
}

/* The specification's SetSat: returns `c` with the saturation of `reference`. */
ALWAYS_INLINE Channels blend_with_saturation(Channels c, Channels reference)
{
    const F32s min_channel = blend_min_channel(c), range = blend_max_channel(c) - min_channel;
    const F32s scale = (blend_max_channel(reference) - blend_min_channel(reference)) / range;
    return blend_stretch(c, min_channel, (F32s){0},
                         simd_select_float(range > BLEND_EPSILON, scale, (F32s){0}));
}

/* The specification's blending function B(Cb, Cs), on colours that are not premultiplied. */
ALWAYS_INLINE Channels blend_mix(Channels b, Channels s, spanvg_blend mode)
{
    switch (mode) {
    case SPANVG_BLEND_HUE: return blend_with_luminosity(blend_with_saturation(s, b), b);
    case SPANVG_BLEND_SATURATION: return blend_with_luminosity(blend_with_saturation(b, s), b);
    case SPANVG_BLEND_COLOR: return blend_with_luminosity(s, b);
    case SPANVG_BLEND_LUMINOSITY: return blend_with_luminosity(b, s);
    default:
        return (Channels){{blend_separable(b.of[RED], s.of[RED], mode),
                           blend_separable(b.of[GREEN], s.of[GREEN], mode),
                           blend_separable(b.of[BLUE], s.of[BLUE], mode), s.of[ALPHA]}};
    }
}

/* Blends and composites premultiplied colours. */
ALWAYS_INLINE Channels blend_channels(Channels b, Channels s, spanvg_blend mode)
{
    Channels result;
    if (mode == SPANVG_BLEND_PLUS_LIGHTER) {
        for (int c = RED; c <= ALPHA; c++)
            result.of[c] = b.of[c] + s.of[c];
        return channels_clamp(result);
    }
    const Channels mixed = blend_mix(channels_unpremultiply(b), channels_unpremultiply(s), mode);
    const F32s both = b.of[ALPHA] * s.of[ALPHA];
    for (int c = RED; c <= BLUE; c++)
        result.of[c] =
            s.of[c] * (1 - b.of[ALPHA]) + b.of[c] * (1 - s.of[ALPHA]) + mixed.of[c] * both;
    result.of[ALPHA] = blend_screen(b.of[ALPHA], s.of[ALPHA]);
    return channels_clamp(result);
}
