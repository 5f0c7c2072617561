#include "filter/vectors.h"
#include "paint/srgb.h"

static void unpack(float *values, const Pixel *pixels, int channel, int count)
{
    const int shift = channel == ALPHA ? 24 : 16 - 8 * channel;
    int i = 0;
    for (; i + LANES <= count; i += LANES)
        floats_store(values + i, channel_from_bytes(simd_load(pixels + i) >> shift));
    if (i < count)
        floats_store(values + i,
                     channel_from_bytes(simd_load_part(pixels + i, count - i) >> shift));
}

static void pack(Pixel *pixels, const FloatSpan *span, int count)
{
    int i = 0;
    for (; i + LANES <= count; i += LANES)
        simd_store(pixels + i, channels_pack(span_load(span, i)));
    if (i < count)
        simd_store_part(pixels + i, channels_pack(span_load(span, i)), count - i);
}

static void load(float *values, const PlaneSample *samples, int count)
{
    for (int i = 0; i < count; i += LANES)
        floats_store(values + i,
                     simd_to_float((I32s)samples_load(samples + i)) * (1.0f / SAMPLE_MAX));
}

static void store(PlaneSample *samples, const float *values, int count)
{
    for (int i = 0; i < count; i += LANES)
        samples_store(samples + i,
                      (U32s)simd_truncate(floats_load(values + i) * SAMPLE_MAX + 0.5f));
}

static void tint(FloatSpan *span, Color color, int count)
{
    for (int i = 0; i < count; i += LANES) {
        const F32s alpha = floats_load(span->of[ALPHA] + i);
        span_store(span, i, (Channels){{alpha * color.r, alpha * color.g, alpha * color.b, alpha}});
    }
}

ALWAYS_INLINE F32s convert_values(F32s values, ColorSpace to)
{
    return simd_min_float(to == SPACE_LINEAR ? simd_srgb_to_linear(values)
                                             : simd_srgb_from_linear(values),
                          simd_splat(1));
}

static void convert(FloatSpan *span, ColorSpace to, int count)
{
    for (int i = 0; i < count; i += LANES) {
        Channels c = span_load(span, i);
        /* Black is the same in both spaces, and is common in shadows and transparent areas. */
        if (simd_is_zero((U32s)c.of[RED] | (U32s)c.of[GREEN] | (U32s)c.of[BLUE]))
            continue;
        c = channels_unpremultiply(c);
        c = (Channels){{convert_values(c.of[RED], to), convert_values(c.of[GREEN], to),
                        convert_values(c.of[BLUE], to), c.of[ALPHA]}};
        span_store(span, i, channels_premultiply(c));
    }
}

static Color convert_color(Color color, ColorSpace to)
{
    const F32s converted = convert_values((F32s){color.r, color.g, color.b}, to);
    return (Color){converted[0], converted[1], converted[2], color.a};
}

static void premultiply(FloatSpan *span, int count)
{
    for (int i = 0; i < count; i += LANES) {
        Channels c = span_load(span, i);
        c.of[ALPHA] = simd_clamp_float(c.of[ALPHA], 0, 1);
        span_store(span, i, channels_clamp(channels_premultiply(c)));
    }
}

static void unpremultiply(FloatSpan *span, int count)
{
    for (int i = 0; i < count; i += LANES)
        span_store(span, i, channels_unpremultiply(span_load(span, i)));
}

static void to_shifts(int32_t *shifts, const float *values, float scale, int count)
{
    for (int i = 0; i < count; i += LANES) {
        const F32s value = simd_clamp_float(floats_load(values + i), 0, 1);
        simd_store(shifts + i, (U32s)simd_floor(scale * (value - 0.5f) + 0.5f));
    }
}

const SpanKernels KERNEL(span_kernels) = {
    unpack, pack, load, store, tint, convert, convert_color, premultiply, unpremultiply, to_shifts,
};
