/* The colour of a pixel from the fragments stacked in it. For kernel files only.
 *
 * Going down the stack, each fragment weighs its exact area times the share of its samples that is
 * still in view. So areas stay exact and samples only say how they overlap: a lone fragment gives
 * what `exact` does, fragments side by side add up, and one under its twin counts for nothing. */
#pragma once

#include "paint/channel.h"
#include "paint/seams.h"
#include "raster/sample_masks.h"

#define ALL_SAMPLES UINT32_MAX

/* Fragments that hide every sample, and have this much area, are taken to fill the pixel. */
#define ENOUGH_AREA 0.98f

typedef uint8_t PixelBytes __attribute__((vector_size(4)));
typedef int32_t PixelInts __attribute__((vector_size(16)));

/* How much of what lies deeper shows at each sample. */
typedef struct View {
    uint32_t open;   /* samples under no opaque fragment */
    uint32_t tinted; /* samples under a translucent one, which have an entry below */
    float through[MASK_SAMPLES];
} View;

static inline float view_share(const View *view, uint32_t samples)
{
    const uint32_t clear = samples & view->open & ~view->tinted;
    if (clear == samples)
        return 1;
    float sum = (float)__builtin_popcount(clear);
    for (uint32_t bits = samples & view->open & view->tinted; bits; bits &= bits - 1)
        sum += view->through[__builtin_ctz(bits)];
    return sum / (float)__builtin_popcount(samples);
}

static inline void view_cover(View *view, uint32_t samples, float alpha)
{
    if (alpha >= 1) {
        view->open &= ~samples;
        return;
    }
    for (uint32_t bits = samples; bits; bits &= bits - 1) {
        const int sample = __builtin_ctz(bits);
        view->through[sample] =
            (1 - alpha) * (view->tinted >> sample & 1 ? view->through[sample] : 1);
    }
    view->tinted |= samples;
}

static inline PixelFloats channels_of(Pixel pixel)
{
    return __builtin_convertvector(__builtin_convertvector((PixelBytes)pixel, PixelInts),
                                   PixelFloats);
}

/* A sliver between the samples is in view as much as the pixel is, unless it has a twin above. */
static inline float fragment_share(const View *view, const Fragment *fragment,
                                   const Fragment *above, float above_share)
{
    if (fragment->samples)
        return view_share(view, fragment->samples);
    if (above && !above->samples && above->area == fragment->area)
        return above_share * (1 - (float)(above->color >> 24) / 255);
    return view_share(view, ALL_SAMPLES);
}

static inline Pixel pixel_of(PixelFloats channels)
{
    return (Pixel) __builtin_convertvector(__builtin_convertvector(channels + 0.5f, PixelInts),
                                           PixelBytes);
}

/* For two fragments or more. */
static NOINLINE Pixel resolve_stack(const Fragment *fragments, uint32_t top)
{
    View view;
    view.open = ALL_SAMPLES;
    view.tinted = 0;
    PixelFloats sum = {0};
    float hidden = 0, shown_area = 0, share = 0;
    const Fragment *fragment = &fragments[top], *above = NULL;
    for (; fragment != fragments; above = fragment, fragment = &fragments[fragment->below]) {
        const float area = (float)fragment->area / FRAGMENT_WHOLE,
                    alpha = (float)(fragment->color >> 24) / 255;
        share = fragment->area == FRAGMENT_WHOLE ? MAX(1 - hidden, 0)
                                                 : fragment_share(&view, fragment, above, share);
        sum += channels_of(fragment->color) * (area * share);
        hidden += area * share * alpha;
        /* One sample may lie right on an edge, so it cannot show that a fragment is hidden. */
        shown_area += share > 0 || __builtin_popcount(fragment->samples) <= 1 ? area : 0;
        view_cover(&view, fragment->samples, alpha);
    }
    if (hidden > 1 || (!view.open && shown_area >= ENOUGH_AREA))
        sum /= hidden;
    else
        sum += channels_of(fragments[top].backdrop) * (1 - hidden);
    return pixel_of(sum);
}

/* Fragment 0 stands for none. Most pixels are two opaque shapes side by side. */
ALWAYS_INLINE Pixel fragments_resolve(const Fragment *fragments, uint32_t top)
{
    const Fragment *const a = &fragments[top], *const b = &fragments[a->below];
    const float area = (float)(a->area + b->area);
    if (a->depth != 2 || (a->samples ^ b->samples) != ALL_SAMPLES ||
        (a->color & b->color) >> 24 != 255 || area < ENOUGH_AREA * FRAGMENT_WHOLE ||
        area > FRAGMENT_WHOLE / ENOUGH_AREA)
        return resolve_stack(fragments, top);
    return pixel_of(
        (channels_of(a->color) * (float)a->area + channels_of(b->color) * (float)b->area) / area);
}
