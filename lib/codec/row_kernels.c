#include "codec/row_kernels.h"

#include "base/simd.h"

/* A difference of up to about this much in each channel counts as small. It must be one less than a
 * power of two. */
#define SMALL_DIFFERENCE 3

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
ALWAYS_INLINE U32s argb_to_bytes(U32s pixels)
{
    const U32s red_blue = pixels & 0x00ff00ff;
    return (pixels & 0xff00ff00) | red_blue << 16 | red_blue >> 16;
}

ALWAYS_INLINE U32s bytes_to_argb(U32s bytes)
{
    return argb_to_bytes(bytes);
}
#else
ALWAYS_INLINE U32s argb_to_bytes(U32s pixels)
{
    return pixels << 8 | pixels >> 24;
}

ALWAYS_INLINE U32s bytes_to_argb(U32s bytes)
{
    return bytes >> 8 | bytes << 24;
}
#endif

/* The bias makes exact halves round up despite the reciprocal's rounding error. It is too small to
 * affect any other quotient, which lies at least 1 / 510 below the next half. */
ALWAYS_INLINE U32s unpremultiply_channel(U32s pixels, int shift, F32s scale)
{
    const F32s value = simd_to_float((I32s)(pixels >> shift & 0xff)) * scale + 0.501f;
    return (U32s)simd_truncate(simd_min_float(value, simd_splat(255.0f))) << shift;
}

ALWAYS_INLINE U32s unpremultiply(U32s pixels)
{
    const U32s alpha = pixels >> 24;
    const bool only_opaque_and_clear = simd_is_zero((alpha + 1) & 0xfe);
    if (!only_opaque_and_clear) {
        const F32s scale = 255.0f / simd_max_float(simd_to_float((I32s)alpha), simd_splat(1.0f));
        pixels = alpha << 24 | unpremultiply_channel(pixels, 16, scale) |
                 unpremultiply_channel(pixels, 8, scale) | unpremultiply_channel(pixels, 0, scale);
    }
    return argb_to_bytes(pixels);
}

ALWAYS_INLINE U32s premultiply(U32s bytes)
{
    const U32s pixels = bytes_to_argb(bytes);
    return simd_scale_pixels(pixels | 0xff000000, pixels >> 24);
}

ALWAYS_INLINE void map_row(uint8_t *to, const uint8_t *from, size_t count, U32s (*map)(U32s))
{
    for (; count >= LANES; count -= LANES, from += sizeof(U32s), to += sizeof(U32s))
        simd_store(to, map(simd_load(from)));
    simd_store_part(to, map(simd_load_part(from, (int)count)), (int)count);
}

static void to_rgba(uint8_t *rgba, const Pixel *pixels, size_t count)
{
    map_row(rgba, (const uint8_t *)pixels, count, unpremultiply);
}

static void from_rgba(Pixel *pixels, const uint8_t *rgba, size_t count)
{
    map_row((uint8_t *)pixels, rgba, count, premultiply);
}

static void subtract(uint8_t *out, const uint8_t *actual, const uint8_t *predicted, size_t count)
{
    const size_t length = count * sizeof(Pixel);
    size_t i = 0;
    for (; i + sizeof(U8s) <= length; i += sizeof(U8s))
        simd_store(out + i, (U32s)((U8s)simd_load(actual + i) - (U8s)simd_load(predicted + i)));
    for (; i < length; i++)
        out[i] = (uint8_t)(actual[i] - predicted[i]);
}

static void count_differences(RowDifferences *differences, const Pixel *row, const Pixel *above,
                              size_t count)
{
    const uint32_t large_bits = (0xff & ~(2u * SMALL_DIFFERENCE + 1)) * 0x01010101;
    I32s changed = {0}, large = {0};
    for (size_t x = 0; x < count; x += LANES) {
        const int lanes = (int)MIN(count - x, LANES);
        const U32s a = lanes == LANES ? simd_load(row + x) : simd_load_part(row + x, lanes);
        const U32s b = lanes == LANES ? simd_load(above + x) : simd_load_part(above + x, lanes);
        changed -= a != b;
        large -= ((U32s)((U8s)a - (U8s)b + SMALL_DIFFERENCE) & large_bits) != 0;
    }
    for (int lane = 0; lane < LANES; lane++) {
        differences->small += (size_t)(changed[lane] - large[lane]);
        differences->large += (size_t)large[lane];
    }
}

const RowKernels KERNEL(row_kernels) = {to_rgba, from_rgba, subtract, count_differences};
