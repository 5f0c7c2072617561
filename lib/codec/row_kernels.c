#include "codec/row_kernels.h"

#include "base/lanes.h"
#include "codec/adler.h"

/* Estimates cover a whole number of the widest vectors, so that all instruction sets agree. */
#define WIDEST_LANES 16

/* Over this many vectors, a sum of running sums of bytes still fits 16 bits. */
#define ADLER_STEPS 22
/* Over this many times as many, every sum fits 32 bits. */
#define ADLER_ROUNDS 64

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
ALWAYS_INLINE U32s argb_to_bytes(U32s pixels)
{
#if LANES > 4
    const U32s order = (U32s)simd_iota() % 4 * 0x04040404u + 0x03000102u;
    return (U32s)X86(shuffle_epi8)((NativeInt)pixels, (NativeInt)order);
#else
    const U32s red_blue = pixels & 0x00ff00ff;
    return (pixels & 0xff00ff00) | red_blue << 16 | red_blue >> 16;
#endif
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

ALWAYS_INLINE U8s select_bytes(U8s mask, U8s yes, U8s no)
{
    return (mask & yes) | (~mask & no);
}

ALWAYS_INLINE U8s distance(U8s a, U8s b)
{
    return select_bytes((U8s)(a > b), a - b, b - a);
}

/* The estimate left + up - corner is as far from `left` as `up` is from `corner`, and the other way
 * round. The corner can be nearest only if it lies between the two. */
ALWAYS_INLINE U32s paeth_residuals(U32s pixels, U32s left_pixels, U32s up_pixels, U32s corners)
{
    const U8s left = (U8s)left_pixels, up = (U8s)up_pixels, corner = (U8s)corners;
    const U8s from_left = distance(up, corner), from_up = distance(left, corner);
    const U8s from_corner = distance(from_left, from_up) | (U8s)((up > corner) == (left > corner));
    const U8s left_wins = (U8s)(from_left <= from_up);
    const U8s side_wins = (U8s)(select_bytes(left_wins, from_left, from_up) <= from_corner);
    return (U32s)((U8s)pixels - select_bytes(side_wins, select_bytes(left_wins, left, up), corner));
}

static void subtract_paeth(uint8_t *out, const uint8_t *actual, const uint8_t *above, size_t count)
{
    const size_t step = sizeof(Pixel);
    for (; count >= LANES; count -= LANES) {
        simd_store(out, paeth_residuals(simd_load(actual), simd_load(actual - step),
                                        simd_load(above), simd_load(above - step)));
        out += sizeof(U32s), actual += sizeof(U32s), above += sizeof(U32s);
    }
    const int rest = (int)count;
    simd_store_part(
        out,
        paeth_residuals(simd_load_part(actual, rest), simd_load_part(actual - step, rest),
                        simd_load_part(above, rest), simd_load_part(above - step, rest)),
        rest);
}

/* Whether a channel of each pixel is outside -limit to limit - 1. `limit` is a power of two. */
ALWAYS_INLINE I32s exceeds(U32s residuals, uint8_t limit)
{
    return (U32s)(((U8s)residuals + limit) & (uint8_t)(-2 * limit)) != 0;
}

/* A residual costs something if it ends a run, and more the larger it is. */
ALWAYS_INLINE I32s residual_costs(U32s residuals, U32s *before)
{
    const I32s ends_run = (I32s)residuals != lanes_shift_in((I32s)residuals, (I32s)*before);
    *before = residuals;
    return ends_run & (4 + (exceeds(residuals, 4) & 3) + (exceeds(residuals, 32) & 8));
}

/* The weights were fitted to the sizes that real drawings and photographs compress to. */
static void estimate_costs(FilterCosts *costs, const Pixel *row, const Pixel *above, size_t count)
{
    I32s none = {0}, by_up = {0}, by_paeth = {0};
    U32s up_before = {0}, paeth_before = {0};
    for (size_t x = 0; x < (count - 1) / WIDEST_LANES * WIDEST_LANES; x += LANES) {
        U32s pixels = simd_load(row + x + 1), left = simd_load(row + x);
        U32s up = simd_load(above + x + 1), corner = simd_load(above + x);
        if (simd_is_zero((pixels ^ left) | (pixels ^ up) | (pixels ^ corner) | up_before |
                         paeth_before))
            continue;
        pixels = unpremultiply(pixels), left = unpremultiply(left);
        up = unpremultiply(up), corner = unpremultiply(corner);
        none += (pixels != left) & (2 + ((pixels != up) & 7));
        by_up += residual_costs((U32s)((U8s)pixels - (U8s)up), &up_before);
        by_paeth += residual_costs(paeth_residuals(pixels, left, up, corner), &paeth_before);
    }
    for (int lane = 0; lane < LANES; lane++) {
        costs->none += (size_t)none[lane];
        costs->up += (size_t)by_up[lane];
        costs->paeth += (size_t)by_paeth[lane];
    }
}

static bool is_clear(const Pixel *row, size_t count)
{
    return row[0] == 0 && memcmp(row, row + 1, (count - 1) * sizeof *row) == 0;
}

/* For each byte of a vector, its sum over the vectors so far, and the sum of those sums. */
typedef struct ByteSums {
    U32s plain[4], running[4];
} ByteSums;

ALWAYS_INLINE void add_vectors(ByteSums *sums, const uint8_t *bytes, size_t count)
{
    U16s plain[2] = {0}, running[2] = {0};
    for (size_t i = 0; i < count; i++) {
        const U16s pairs = (U16s)simd_load(bytes + i * sizeof pairs);
        running[0] += plain[0] += pairs & 0xff;
        running[1] += plain[1] += pairs >> 8;
    }
    for (int i = 0; i < 4; i++) {
        const int shift = i / 2 * 16;
        sums->running[i] +=
            sums->plain[i] * (uint32_t)count + ((U32s)running[i % 2] >> shift & 0xffff);
        sums->plain[i] += (U32s)plain[i % 2] >> shift & 0xffff;
    }
}

/* A running sum counts each byte as if it were the first of its vector, which is too much by its
 * offset there. */
static uint32_t adler_of_vectors(uint32_t adler, const uint8_t *bytes, size_t count)
{
    ByteSums sums = {0};
    for (size_t done = 0; done < count; done += ADLER_STEPS)
        add_vectors(&sums, bytes + done * sizeof(U32s), MIN(count - done, ADLER_STEPS));
    U32s plain = {0}, running = {0}, excess = {0};
    for (int i = 0; i < 4; i++) {
        const int offset = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? i : 3 - i;
        plain += sums.plain[i];
        running += sums.running[i];
        excess += sums.plain[i] * (U32s)(4 * simd_iota() + offset);
    }
    uint64_t sum = 0, weighted = 0;
    for (int lane = 0; lane < LANES; lane++) {
        sum += plain[lane];
        weighted += (uint64_t)running[lane] * sizeof(U32s) - excess[lane];
    }
    return adler_append(adler, sum, weighted, count * sizeof(U32s));
}

static uint32_t continue_adler(uint32_t adler, const uint8_t *bytes, size_t length)
{
    while (length >= sizeof(U32s)) {
        const size_t count = MIN(length / sizeof(U32s), ADLER_STEPS * ADLER_ROUNDS);
        adler = adler_of_vectors(adler, bytes, count);
        bytes += count * sizeof(U32s);
        length -= count * sizeof(U32s);
    }
    uint64_t sum = 0, weighted = 0;
    for (size_t i = 0; i < length; i++)
        weighted += sum += bytes[i];
    return adler_append(adler, sum, weighted, length);
}

const RowKernels KERNEL(row_kernels) = {to_rgba,        from_rgba, subtract,      subtract_paeth,
                                        estimate_costs, is_clear,  continue_adler};
