/* The inner loops of the primitives, for each instruction set. All but those on packed pixels work
 * in whole vectors, past `count` if need be. */
#pragma once

#include "base/cpu.h"
#include "filter/bitmap.h"

/* Between bitmaps and spans. What is stored or packed must be from 0 to 1. */
typedef struct SpanKernels {
    void (*unpack)(float *values, const Pixel *pixels, int channel, int count);
    void (*pack)(Pixel *pixels, const Span *span, int count);
    void (*load)(float *values, const Sample *samples, int count);
    void (*store)(Sample *samples, const float *values, int count);
    void (*tint)(Span *span, Color tint, int count); /* colours from the span's alpha */
    void (*convert)(Span *span, ColorSpace to, int count);
    Color (*convert_color)(Color color, ColorSpace to);
    void (*premultiply)(Span *span, int count); /* clamps first */
    void (*unpremultiply)(Span *span, int count);
    /* scale * (value - 1/2), to the nearest whole number. */
    void (*to_shifts)(int32_t *shifts, const float *values, float scale, int count);
} SpanKernels;

/* Pixel by pixel, with the result in the first span. */
typedef struct ColorKernels {
    void (*matrix)(Span *span, const ColorMatrix *matrix, int count);
    void (*transfer)(float *values, const Transfer *transfer, int count); /* not premultiplied */
    void (*blend)(Span *span, const Span *backdrop, spanvg_blend mode, int count);
    void (*composite)(Span *span, const Span *backdrop, const Composite *composite, int count);
    void (*accumulate)(Span *sum, const Span *span, float weight, int count);
    void (*add_bias)(Span *span, float bias, int count); /* and clamp */
} ColorKernels;

typedef struct PlaneKernels {
    /* The weights come to at most SAMPLE_MAX, which stands for 1. */
    void (*weigh)(Sample *to, const Sample *const *rows, const Sample *weights, int taps,
                  int count);
    /* to[i] is from[2i] to from[2i + 3], weighted 1, 3, 3, 1. */
    void (*halve)(Sample *to, const Sample *from, int count);
    /* to[2i] and to[2i + 1] lie a quarter of a sample either side of from[i + 1]. */
    void (*enlarge)(Sample *to, const Sample *from, int count);
    void (*extreme)(Sample *to, const Sample *a, const Sample *b, bool greatest, int count);
} PlaneKernels;

/* The alpha around each pixel of a run, as channels 0 to 2 (left, middle and right) of the rows
 * above, at and below it. */
typedef struct Relief {
    Span rows[3];
    Box whole; /* where a pixel has all its neighbours on the surface */
} Relief;

/* The colour is in the space of the result. */
typedef void LightKernel(Span *span, const Relief *relief, const Lighting *lighting, PixelRun run);

KERNEL_DECLARE(const SpanKernels, span_kernels);
KERNEL_DECLARE(const ColorKernels, color_kernels);
KERNEL_DECLARE(const PlaneKernels, plane_kernels);
KERNEL_DECLARE(LightKernel, light_span);
