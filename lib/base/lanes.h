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
#elif defined(NEON)
#define SHIFT_LANES(v, n) ((U32s)vextq_u32(vdupq_n_u32(0), (uint32x4_t)(v), 4 - (n)))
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
#elif defined(NEON)
    return (U32s)vdupq_laneq_u32((uint32x4_t)v, 3);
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
#elif defined(NEON)
    const U32s bytes = (U32s)index * 0x04040404u + 0x03020100u;
    return (I32s)vqtbl1q_u8((uint8x16_t)v, (uint8x16_t)bytes);
#elif defined(WASM)
    return (I32s)wasm_i8x16_swizzle((v128_t)v, (v128_t)((U32s)index * 0x04040404u + 0x03020100u));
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
#if LANES == 16
    return (I32s)_mm512_alignr_epi32((NativeInt)v, (NativeInt)before, 15);
#elif LANES == 8
    return (I32s)_mm256_alignr_epi8(
        (NativeInt)v, _mm256_permute2x128_si256((NativeInt)before, (NativeInt)v, 0x21), 12);
#elif defined(NEON)
    return (I32s)vextq_s32((int32x4_t)before, (int32x4_t)v, 3);
#else
    return (I32s){before[3], v[0], v[1], v[2]};
#endif
}

/* Deinterleaves LANES pairs of 32-bit values into two vectors. */
ALWAYS_INLINE void lanes_from_pairs(const void *pairs, I32s *first, I32s *second)
{
    const I32s low = (I32s)simd_load(pairs), high = (I32s)simd_load((const int32_t *)pairs + LANES);
#if LANES == 16
    *first = lanes_permute_two(low, high, 2 * simd_iota());
    *second = lanes_permute_two(low, high, 2 * simd_iota() + 1);
#elif LANES == 8
    const __m256d evens = (__m256d)_mm256_shuffle_ps((F32s)low, (F32s)high, 0x88),
                  odds = (__m256d)_mm256_shuffle_ps((F32s)low, (F32s)high, 0xdd);
    *first = (I32s)_mm256_permute4x64_pd(evens, 0xd8);
    *second = (I32s)_mm256_permute4x64_pd(odds, 0xd8);
#elif defined(NEON)
    *first = (I32s)vuzp1q_s32((int32x4_t)low, (int32x4_t)high);
    *second = (I32s)vuzp2q_s32((int32x4_t)low, (int32x4_t)high);
#else
    *first = (I32s){low[0], low[2], high[0], high[2]};
    *second = (I32s){low[1], low[3], high[1], high[3]};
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
#elif defined(NEON)
    const int32x4x4_t all = {{(int32x4_t)a, (int32x4_t)b, (int32x4_t)c, (int32x4_t)d}};
    vst4q_s32((int32_t *)quads, all);
#else
    for (int lane = 0; lane < LANES; lane++)
        quads[lane] = (Quad)(I32s){a[lane], b[lane], c[lane], d[lane]};
#endif
}
