#include "filter/vectors.h"
#include "paint/blend_modes.h"

ALWAYS_INLINE F32s apply_row(const float row[5], Channels c)
{
    return simd_clamp_float(row[0] * c.of[RED] + row[1] * c.of[GREEN] + row[2] * c.of[BLUE] +
                                row[3] * c.of[ALPHA] + row[4],
                            0, 1);
}

static void matrix(FloatSpan *span, const ColorMatrix *parameters, int count)
{
    const ColorMatrix m = *parameters; /* a local copy cannot alias the stores */
    for (int i = 0; i < count; i += LANES) {
        const Channels c = channels_unpremultiply(span_load(span, i));
        const Channels mapped = {{apply_row(m.rows[RED], c), apply_row(m.rows[GREEN], c),
                                  apply_row(m.rows[BLUE], c), apply_row(m.rows[ALPHA], c)}};
        span_store(span, i, channels_premultiply(mapped));
    }
}

ALWAYS_INLINE F32s look_up(const Transfer *transfer, I32s index)
{
    F32s values = {0};
    index = simd_min(index, transfer->count - 1 + (I32s){0});
    for (int lane = 0; lane < LANES; lane++)
        values[lane] = transfer->values[index[lane]];
    return values;
}

ALWAYS_INLINE F32s apply_transfer(const Transfer *transfer, F32s c)
{
    switch (transfer->kind) {
    case TRANSFER_TABLE: {
        const F32s position = c * (float)(transfer->count - 1);
        const I32s index = simd_truncate(position);
        const F32s low = look_up(transfer, index), high = look_up(transfer, index + 1);
        return low + (position - simd_to_float(index)) * (high - low);
    }
    case TRANSFER_DISCRETE:
        /* The bias keeps a value that is exactly on a step from falling below it through
         * rounding. */
        return look_up(transfer, simd_truncate((c + 1e-5f) * (float)transfer->count));
    case TRANSFER_LINEAR: return transfer->scale * c + transfer->offset;
    case TRANSFER_GAMMA:
        return transfer->scale * simd_power(c, transfer->exponent) + transfer->offset;
    default: return c;
    }
}

static void transfer(float *values, const Transfer *function, int count)
{
    for (int i = 0; i < count; i += LANES) {
        const F32s c = simd_clamp_float(floats_load(values + i), 0, 1);
        floats_store(values + i, simd_clamp_float(apply_transfer(function, c), 0, 1));
    }
}

static void blend(FloatSpan *span, const FloatSpan *backdrop, spanvg_blend mode, int count)
{
    for (int i = 0; i < count; i += LANES)
        span_store(span, i, blend_channels(span_load(backdrop, i), span_load(span, i), mode));
}

static void arithmetic(FloatSpan *span, const FloatSpan *backdrop, const float k[4], int count)
{
    for (int i = 0; i < count; i += LANES) {
        const Channels b = span_load(backdrop, i);
        Channels c = span_load(span, i);
        for (int n = RED; n <= ALPHA; n++)
            c.of[n] = (k[0] * b.of[n] + k[1]) * c.of[n] + k[2] * b.of[n] + k[3];
        span_store(span, i, channels_clamp(c));
    }
}

static void composite(FloatSpan *span, const FloatSpan *backdrop, const Composite *parameters,
                      int count)
{
    /* Porter and Duff's fractions, each a constant plus a multiple of the other input's alpha. */
    static const struct {
        float source[2], backdrop[2];
    } fractions[] = {
        [OPERATOR_OVER] = {{1, 0}, {1, -1}}, [OPERATOR_IN] = {{0, 1}, {0, 0}},
        [OPERATOR_OUT] = {{1, -1}, {0, 0}},  [OPERATOR_ATOP] = {{0, 1}, {1, -1}},
        [OPERATOR_XOR] = {{1, -1}, {1, -1}}, [OPERATOR_LIGHTER] = {{1, 0}, {1, 0}},
    };
    if (parameters->rule == OPERATOR_ARITHMETIC) {
        arithmetic(span, backdrop, parameters->k, count);
        return;
    }
    const float *const s = fractions[parameters->rule].source;
    const float *const d = fractions[parameters->rule].backdrop;
    for (int i = 0; i < count; i += LANES) {
        const Channels b = span_load(backdrop, i);
        Channels c = span_load(span, i);
        const F32s source_factor = s[0] + s[1] * b.of[ALPHA],
                   backdrop_factor = d[0] + d[1] * c.of[ALPHA];
        for (int n = RED; n <= ALPHA; n++)
            c.of[n] = c.of[n] * source_factor + b.of[n] * backdrop_factor;
        span_store(span, i, channels_clamp(c));
    }
}

static void accumulate(FloatSpan *sum, const FloatSpan *span, float weight, int count)
{
    for (int n = RED; n <= ALPHA; n++)
        for (int i = 0; i < count; i += LANES)
            floats_store(sum->of[n] + i,
                         floats_load(sum->of[n] + i) + weight * floats_load(span->of[n] + i));
}

/* The bias of the colours is not premultiplied, so it is scaled by the new alpha. */
static void add_bias(FloatSpan *span, float bias, int count)
{
    for (int i = 0; i < count; i += LANES) {
        Channels c = span_load(span, i);
        c.of[ALPHA] = simd_clamp_float(c.of[ALPHA] + bias, 0, 1);
        for (int n = RED; n <= BLUE; n++)
            c.of[n] += bias * c.of[ALPHA];
        span_store(span, i, channels_clamp(c));
    }
}

const ColorKernels KERNEL(color_kernels) = {matrix,    transfer,   blend,
                                            composite, accumulate, add_bias};
