/* Resolving a pixel's colour from its stack of fragments, as in an A-buffer. Only kernel files
 * may include this.
 *
 * From the top of the stack down, each fragment is weighted by its exact area times the fraction
 * of its samples that is still visible. So areas stay exact, and the samples only decide how
 * they overlap: a lone fragment has the same result as in `exact` mode, adjacent fragments add
 * up, and a fragment under an identical opaque one contributes nothing. */
#pragma once

#include "paint/channel.h"
#include "paint/seams.h"
#include "raster/sample_masks.h"

#define ALL_SAMPLES UINT32_MAX

/* Fragments that occlude every sample and have this much area in total count as filling the
 * pixel. */
#define FULL_AREA_THRESHOLD 0.98f

typedef uint8_t PixelBytes __attribute__((vector_size(4)));
typedef int32_t PixelInts __attribute__((vector_size(16)));

/* How much of the deeper fragments is visible at each sample. */
typedef struct Visibility {
    uint32_t unoccluded; /* The samples that no opaque fragment covers. */
    /* The samples under a translucent fragment; only these have a transmittance. */
    uint32_t translucent;
    float transmittance[MASK_SAMPLES];
} Visibility;

static inline float visible_fraction(const Visibility *visibility, uint32_t samples)
{
    const uint32_t clear = samples & visibility->unoccluded & ~visibility->translucent;
    if (clear == samples)
        return 1;
    float sum = (float)__builtin_popcount(clear);
    for (uint32_t bits = samples & visibility->unoccluded & visibility->translucent; bits;
         bits &= bits - 1)
        sum += visibility->transmittance[__builtin_ctz(bits)];
    return sum / (float)__builtin_popcount(samples);
}

static inline void occlude(Visibility *visibility, uint32_t samples, float alpha)
{
    if (alpha >= 1) {
        visibility->unoccluded &= ~samples;
        return;
    }
    for (uint32_t bits = samples; bits; bits &= bits - 1) {
        const int sample = __builtin_ctz(bits);
        visibility->transmittance[sample] =
            (1 - alpha) *
            (visibility->translucent >> sample & 1 ? visibility->transmittance[sample] : 1);
    }
    visibility->translucent |= samples;
}

static inline PixelFloats channels_of(Pixel pixel)
{
    return __builtin_convertvector(__builtin_convertvector((PixelBytes)pixel, PixelInts),
                                   PixelFloats);
}

/* Returns the visible fraction of a fragment. A sliver that contains no sample is as visible as
 * the pixel as a whole, unless an identical sliver lies directly above it. */
static inline float fragment_visible_fraction(const Visibility *visibility,
                                              const Fragment *fragment, const Fragment *above,
                                              float above_fraction)
{
    if (fragment->samples)
        return visible_fraction(visibility, fragment->samples);
    if (above && !above->samples && above->area == fragment->area)
        return above_fraction * (1 - (float)(above->color >> 24) / 255);
    return visible_fraction(visibility, ALL_SAMPLES);
}

static inline Pixel pixel_of(PixelFloats channels)
{
    return (Pixel) __builtin_convertvector(__builtin_convertvector(channels + 0.5f, PixelInts),
                                           PixelBytes);
}

/* Resolves a stack of two or more fragments. */
static NOINLINE Pixel resolve_stack(const Fragment *fragments, uint32_t top)
{
    Visibility visibility;
    visibility.unoccluded = ALL_SAMPLES;
    visibility.translucent = 0;
    PixelFloats sum = {0};
    float opacity = 0, visible_area = 0, fraction = 0;
    const Fragment *fragment = &fragments[top], *above = NULL;
    for (; fragment != fragments; above = fragment, fragment = &fragments[fragment->below]) {
        const float area = (float)fragment->area / FRAGMENT_WHOLE,
                    alpha = (float)(fragment->color >> 24) / 255;
        fraction = fragment->area == FRAGMENT_WHOLE
                       ? MAX(1 - opacity, 0)
                       : fragment_visible_fraction(&visibility, fragment, above, fraction);
        sum += channels_of(fragment->color) * (area * fraction);
        opacity += area * fraction * alpha;
        /* A single sample may lie exactly on an edge, so it cannot prove that a fragment is
         * hidden. */
        visible_area += fraction > 0 || __builtin_popcount(fragment->samples) <= 1 ? area : 0;
        occlude(&visibility, fragment->samples, alpha);
    }
    if (opacity > 1 || (!visibility.unoccluded && visible_area >= FULL_AREA_THRESHOLD))
        sum /= opacity;
    else
        sum += channels_of(fragments[top].backdrop) * (1 - opacity);
    return pixel_of(sum);
}

/* Returns the colour of the stack whose top fragment is `top`; index 0 means no fragment. It has
 * a fast path for the commonest case, two adjacent opaque shapes. */
ALWAYS_INLINE Pixel fragments_resolve(const Fragment *fragments, uint32_t top)
{
    const Fragment *const a = &fragments[top], *const b = &fragments[a->below];
    const float area = (float)(a->area + b->area);
    if (a->depth != 2 || (a->samples ^ b->samples) != ALL_SAMPLES ||
        (a->color & b->color) >> 24 != 255 || area < FULL_AREA_THRESHOLD * FRAGMENT_WHOLE ||
        area > FRAGMENT_WHOLE / FULL_AREA_THRESHOLD)
        return resolve_stack(fragments, top);
    return pixel_of(
        (channels_of(a->color) * (float)a->area + channels_of(b->color) * (float)b->area) / area);
}
