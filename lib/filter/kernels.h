/* The inner loops of the primitives, compiled for each instruction set. Except for those on packed
 * pixels, they process whole vectors and may run past `count`. */
#pragma once

#include "base/cpu.h"
#include "filter/bitmap.h"

/* Conversions between bitmaps and spans. Values to be stored or packed must be from 0 to 1. */
typedef struct SpanKernels {
    void (*unpack)(float *values, const Pixel *pixels, int channel, int count);
    void (*pack)(Pixel *pixels, const FloatSpan *span, int count);
    void (*load)(float *values, const PlaneSample *samples, int count);
    void (*store)(PlaneSample *samples, const float *values, int count);
    void (*tint)(FloatSpan *span, Color tint, int count); /* sets colour to tint * alpha */
    void (*convert)(FloatSpan *span, ColorSpace to, int count);
    Color (*convert_color)(Color color, ColorSpace to);
    void (*premultiply)(FloatSpan *span, int count); /* clamps first */
    void (*unpremultiply)(FloatSpan *span, int count);
    /* Computes scale * (value - 1/2), rounded to the nearest integer. */
    void (*to_shifts)(int32_t *shifts, const float *values, float scale, int count);
} SpanKernels;

/* Per-pixel operations. Each leaves its result in its first argument. */
typedef struct ColorKernels {
    void (*matrix)(FloatSpan *span, const ColorMatrix *matrix, int count);
    void (*transfer)(float *values, const Transfer *transfer, int count); /* not premultiplied */
    void (*blend)(FloatSpan *span, const FloatSpan *backdrop, spanvg_blend mode, int count);
    void (*composite)(FloatSpan *span, const FloatSpan *backdrop, const Composite *composite,
                      int count);
    void (*accumulate)(FloatSpan *sum, const FloatSpan *span, float weight, int count);
    void (*add_bias)(FloatSpan *span, float bias, int count); /* also clamps */
} ColorKernels;

typedef struct PlaneKernels {
    /* Computes a weighted sum of rows. The weights add up to at most SAMPLE_MAX, which represents
     * 1. */
    void (*weighted_sum)(PlaneSample *to, const PlaneSample *const *rows,
                         const PlaneSample *weights, int taps, int count);
    /* to[i] is from[2i] to from[2i + 3], weighted 1, 3, 3, 1. */
    void (*downsample)(PlaneSample *to, const PlaneSample *from, int count);
    /* to[2i] and to[2i + 1] lie a quarter of a sample either side of from[i + 1]. */
    void (*upsample)(PlaneSample *to, const PlaneSample *from, int count);
    void (*min_or_max)(PlaneSample *to, const PlaneSample *a, const PlaneSample *b, bool maximum,
                       int count);
} PlaneKernels;

/* The 3 x 3 neighbourhood of alpha values around each pixel of a run. Channels 0 to 2 hold the
 * left, middle and right columns of the rows above, at and below the pixel. */
typedef struct HeightSamples {
    FloatSpan rows[3];
    Box interior; /* the pixels whose neighbours are all on the surface */
} HeightSamples;

/* Lights one run. The light's colour must already be in the colour space of the result. */
typedef void LightKernel(FloatSpan *span, const HeightSamples *heights, const Lighting *lighting,
                         PixelRun run);

KERNEL_DECLARE(const SpanKernels, span_kernels);
KERNEL_DECLARE(const ColorKernels, color_kernels);
KERNEL_DECLARE(const PlaneKernels, plane_kernels);
KERNEL_DECLARE(LightKernel, light_span);
