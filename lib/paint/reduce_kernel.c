#include "paint/reduce_kernel.h"

#include "base/simd.h"

typedef int32_t PixelInts __attribute__((vector_size(sizeof(PixelFloats))));
typedef uint16_t PixelShorts __attribute__((vector_size(sizeof(PixelFloats) / 2)));
typedef uint8_t PixelBytes __attribute__((vector_size(sizeof(Pixel))));

ALWAYS_INLINE void add_row(float *sums, const uint8_t *bytes, size_t count, float weight,
                           bool is_first)
{
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        const F32s values = simd_to_float((I32s)simd_load_bytes(bytes + i)) * weight;
        simd_store(sums + i, (U32s)(is_first ? values : (F32s)simd_load(sums + i) + values));
    }
    for (; i < count; i++)
        sums[i] = (is_first ? 0 : sums[i]) + (float)bytes[i] * weight;
}

static void sum_columns(PixelFloats *sums, const Pixel *top, ptrdiff_t stride, size_t count,
                        Footprint rows)
{
    count *= CHANNEL_COUNT;
    add_row((float *)sums, (const uint8_t *)(top + rows.first * stride), count, rows.head, true);
    for (int row = rows.first + 1; row <= rows.last; row++)
        add_row((float *)sums, (const uint8_t *)(top + row * stride), count,
                row == rows.last ? rows.tail : 1, false);
}

static void sum_across(Pixel *out, const PixelFloats *sums, const Footprint *columns, size_t count,
                       float scale)
{
    for (size_t x = 0; x < count; x++) {
        const Footprint footprint = columns[x];
        PixelFloats sum = sums[footprint.first] * footprint.head;
        for (int column = footprint.first + 1; column < footprint.last; column++)
            sum += sums[column];
        if (footprint.last > footprint.first)
            sum += sums[footprint.last] * footprint.tail;
        const PixelInts levels = __builtin_convertvector(sum * scale + 0.5f, PixelInts);
        const PixelBytes bytes = __builtin_convertvector(
            __builtin_convertvector(levels | (levels > 255), PixelShorts), PixelBytes);
        memcpy(&out[x], &bytes, sizeof bytes);
    }
}

const ReduceKernels KERNEL(reduce_kernels) = {sum_columns, sum_across};
