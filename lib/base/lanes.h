/* Moving values between the lanes of a vector. For kernel files only. */
#pragma once

#include "base/simd.h"

/* Moves lanes up, bringing in zeros. With 8 lanes, each half moves by itself. */
#if LANES == 16
#define SHIFT_LANES(v, n) \
    ((U32s)_mm512_alignr_epi32((NativeInt)(v), _mm512_setzero_si512(), 16 - (n)))
#elif LANES == 8
#define SHIFT_LANES(v, n) ((U32s)_mm256_slli_si256((NativeInt)(v), 4 * (n)))
#elif defined(X86)
#define SHIFT_LANES(v, n) ((U32s)_mm_slli_si128((NativeInt)(v), 4 * (n)))
#else
#define SHIFT_LANES(v, n) \
    ((n) == 1 ? (U32s){0, (v)[0], (v)[1], (v)[2]} : (U32s){0, 0, (v)[0], (v)[1]})
#endif

/* An inclusive prefix scan, in which `fold` is an assignment operator such as +=. */
#if LANES == 16
#define SCAN_REST(v, fold) ((v)fold SHIFT_LANES(v, 4), (v)fold SHIFT_LANES(v, 8))
#elif LANES == 8
#define SCAN_REST(v, fold) \
    ((v)fold(U32s)         \
         _mm256_shuffle_epi32(_mm256_permute2x128_si256((NativeInt)(v), (NativeInt)(v), 8), 0xff))
#else
#define SCAN_REST(v, fold) ((void)0)
#endif
#define SCAN(v, fold) ((v)fold SHIFT_LANES(v, 1), (v)fold SHIFT_LANES(v, 2), SCAN_REST(v, fold))

ALWAYS_INLINE U32s prefix_sum(U32s v)
{
    SCAN(v, +=);
    return v;
}

ALWAYS_INLINE U32s prefix_xor(U32s v)
{
    SCAN(v, ^=);
    return v;
}

ALWAYS_INLINE U32s lanes_broadcast_last(U32s v)
{
#if LANES == 16
    return (U32s)_mm512_permutexvar_epi32(_mm512_set1_epi32(15), (NativeInt)v);
#elif LANES == 8
    return (U32s)_mm256_permutevar8x32_epi32((NativeInt)v, _mm256_set1_epi32(7));
#else
    return (U32s){0} + v[3];
#endif
}

/* Each lane of the result is the lane of `v` that `index` names, from 0 to LANES - 1. */
ALWAYS_INLINE I32s lanes_permute(I32s v, I32s index)
{
#if LANES == 16
    return (I32s)_mm512_permutexvar_epi32((NativeInt)index, (NativeInt)v);
#elif LANES == 8
    return (I32s)_mm256_permutevar8x32_epi32((NativeInt)v, (NativeInt)index);
#else
    return (I32s){v[index[0]], v[index[1]], v[index[2]], v[index[3]]};
#endif
}

/* The same from two vectors laid end to end. Higher bits of the index are ignored. */
ALWAYS_INLINE I32s lanes_permute_two(I32s low, I32s high, I32s index)
{
#if LANES == 16
    return (I32s)_mm512_permutex2var_epi32((NativeInt)low, (NativeInt)index, (NativeInt)high);
#else
    const I32s lane = index & (LANES - 1);
    return simd_select((index & LANES) != 0, lanes_permute(high, lane), lanes_permute(low, lane));
#endif
}

/* Moves `v` up a lane, and brings in the last lane of `before`. */
ALWAYS_INLINE I32s lanes_shift_in(I32s v, I32s before)
{
    return lanes_permute_two(before, v, simd_iota() + (LANES - 1));
}

/* For each key, returns the first lane of `sorted` that is greater. The last lane must be. */
ALWAYS_INLINE I32s lanes_search(I32s sorted, I32s keys)
{
#if LANES == 4
    return -((keys >= sorted[0]) + (keys >= sorted[1]) + (keys >= sorted[2]));
#else
    I32s lane = {0};
    for (int step = LANES / 2; step > 0; step /= 2)
        lane += (lanes_permute(sorted, lane + (step - 1)) <= keys) & step;
    return lane;
#endif
}

/* Deinterleaves `count` pairs, from 1 to LANES, into two vectors, in the given order. Lanes beyond
 * `count` are unspecified. */
ALWAYS_INLINE void lanes_from_pairs(const void *pairs, int count, I32s order, I32s *first,
                                    I32s *second)
{
#if LANES == 4
    *first = *second = (I32s){0};
    for (int lane = 0; lane < LANES; lane++) {
        const int32_t *const pair = (const int32_t *)pairs + 2 * order[MIN(lane, count - 1)];
        (*first)[lane] = pair[0];
        (*second)[lane] = pair[1];
    }
#else
    const int low_count = MIN(2 * count, LANES);
    const I32s low = (I32s)simd_load_part(pairs, low_count);
    const I32s high =
        (I32s)simd_load_part((const int32_t *)pairs + low_count, 2 * count - low_count);
    *first = lanes_permute_two(low, high, 2 * order);
    *second = lanes_permute_two(low, high, 2 * order + 1);
#endif
}

/* Stores the lanes whose bits are set, one after another. There must be room for a whole vector. */
ALWAYS_INLINE void lanes_compress_store(uint32_t *to, U32s v, uint32_t bits)
{
#if LANES == 16
    simd_store(to, (U32s)_mm512_maskz_compress_epi32((__mmask16)bits, (NativeInt)v));
#else
    for (; bits; bits &= bits - 1)
        *to++ = v[__builtin_ctz(bits)];
#endif
}

typedef uint32_t Quad __attribute__((vector_size(16), aligned(4), may_alias));

/* Where lanes_to_quads puts a lane's four values. */
#define QUAD_OF_LANE(lane) ((unsigned)(lane) % 4 * (LANES / 4) + (unsigned)(lane) / 4)

ALWAYS_INLINE void lanes_to_quads(Quad quads[LANES], I32s a, I32s b, I32s c, I32s d)
{
#ifdef X86
    const NativeInt ab_low = X86(unpacklo_epi32)((NativeInt)a, (NativeInt)b),
                    ab_high = X86(unpackhi_epi32)((NativeInt)a, (NativeInt)b);
    const NativeInt cd_low = X86(unpacklo_epi32)((NativeInt)c, (NativeInt)d),
                    cd_high = X86(unpackhi_epi32)((NativeInt)c, (NativeInt)d);
    simd_store(quads + QUAD_OF_LANE(0), (U32s)X86(unpacklo_epi64)(ab_low, cd_low));
    simd_store(quads + QUAD_OF_LANE(1), (U32s)X86(unpackhi_epi64)(ab_low, cd_low));
    simd_store(quads + QUAD_OF_LANE(2), (U32s)X86(unpacklo_epi64)(ab_high, cd_high));
    simd_store(quads + QUAD_OF_LANE(3), (U32s)X86(unpackhi_epi64)(ab_high, cd_high));
#else
    for (int lane = 0; lane < LANES; lane++)
        quads[lane] = (Quad)(I32s){a[lane], b[lane], c[lane], d[lane]};
#endif
}
