/* Vectors as wide as the instruction set that a kernel file is compiled for (see cpu.h).
 *
 * Arithmetic is written with GCC's vector extensions. The functions here are the few operations
 * that those lack or compile badly. Each has a plain form, and all forms give the same bits. */
#pragma once

#include <math.h>

#include "base/cpu.h"
#include "base/util.h"

#if defined(__AVX512BW__)
#include <immintrin.h>
#define LANES 16
#define X86(name) _mm512_##name
typedef __m512i NativeInt;
#elif defined(__AVX2__)
#include <immintrin.h>
#define LANES 8
#define X86(name) _mm256_##name
typedef __m256i NativeInt;
#elif defined(__SSE2__)
#include <emmintrin.h>
#define LANES 4
#define X86(name) _mm_##name
typedef __m128i NativeInt;
#else
#define LANES 4
#endif

typedef uint32_t U32s __attribute__((vector_size(4 * LANES)));
typedef int32_t I32s __attribute__((vector_size(4 * LANES)));
typedef float F32s __attribute__((vector_size(4 * LANES)));
typedef uint16_t U16s __attribute__((vector_size(4 * LANES))); /* twice as many lanes */
typedef uint8_t U8s __attribute__((vector_size(4 * LANES)));   /* four times as many */

ALWAYS_INLINE U32s simd_load(const void *from)
{
    U32s value;
    memcpy(&value, from, sizeof value);
    return value;
}

ALWAYS_INLINE void simd_store(void *to, U32s value)
{
    memcpy(to, &value, sizeof value);
}

/* Subtracting zero, unlike adding it, keeps -0 and so compiles to nothing. */
ALWAYS_INLINE F32s simd_splat(float value)
{
    return value - (F32s){0};
}

/* 0, 1, 2 and so on. */
ALWAYS_INLINE I32s simd_iota(void)
{
    static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return (I32s)simd_load(numbers);
}

/* The first `count` lanes, from 0 to LANES, touching no memory beyond them. The rest read as 0. */
ALWAYS_INLINE U32s simd_load_part(const void *from, int count)
{
#if LANES == 16
    return (U32s)_mm512_maskz_loadu_epi32((__mmask16)((1u << count) - 1), from);
#elif LANES == 8
    return (U32s)_mm256_maskload_epi32(from, (NativeInt)(simd_iota() < count));
#else
    U32s value = {0};
    memcpy(&value, from, (size_t)count * 4);
    return value;
#endif
}

ALWAYS_INLINE void simd_store_part(void *to, U32s value, int count)
{
#if LANES == 16
    _mm512_mask_storeu_epi32(to, (__mmask16)((1u << count) - 1), (NativeInt)value);
#else
    memcpy(to, &value, (size_t)count * 4);
#endif
}

/* One byte to each lane. */
ALWAYS_INLINE U32s simd_load_bytes(const uint8_t *bytes)
{
#if LANES == 16
    return (U32s)_mm512_cvtepu8_epi32(_mm_loadu_si128((const __m128i *)bytes));
#elif LANES == 8
    return (U32s)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)bytes));
#else
    return (U32s){bytes[0], bytes[1], bytes[2], bytes[3]};
#endif
}

/* `mask` is the result of a comparison: all ones or all zeros in each lane. */
ALWAYS_INLINE I32s simd_select(I32s mask, I32s yes, I32s no)
{
    return (mask & yes) | (~mask & no);
}

ALWAYS_INLINE F32s simd_select_float(I32s mask, F32s yes, F32s no)
{
    return (F32s)simd_select(mask, (I32s)yes, (I32s)no);
}

/* One bit for each lane of a comparison's result. */
ALWAYS_INLINE uint32_t simd_bits(I32s mask)
{
#if LANES == 16
    return _mm512_movepi32_mask((NativeInt)mask);
#elif defined(X86)
    return (uint32_t)X86(movemask_ps)((F32s)mask);
#else
    return (uint32_t)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
#endif
}

ALWAYS_INLINE bool simd_is_zero(U32s value)
{
#if LANES == 16
    return _mm512_test_epi32_mask((NativeInt)value, (NativeInt)value) == 0;
#elif LANES == 8
    return _mm256_testz_si256((NativeInt)value, (NativeInt)value);
#elif defined(X86)
    return _mm_movemask_epi8((NativeInt)(value == 0)) == 0xffff;
#else
    return (value[0] | value[1] | value[2] | value[3]) == 0;
#endif
}

ALWAYS_INLINE I32s simd_min(I32s a, I32s b)
{
#if LANES > 4
    return (I32s)X86(min_epi32)((NativeInt)a, (NativeInt)b);
#else
    return simd_select(a < b, a, b);
#endif
}

ALWAYS_INLINE I32s simd_max(I32s a, I32s b)
{
#if LANES > 4
    return (I32s)X86(max_epi32)((NativeInt)a, (NativeInt)b);
#else
    return simd_select(a > b, a, b);
#endif
}

ALWAYS_INLINE I32s simd_abs(I32s a)
{
#if LANES > 4
    return (I32s)X86(abs_epi32)((NativeInt)a);
#else
    return (I32s)((U32s)(a ^ (a >> 31)) - (U32s)(a >> 31));
#endif
}

/* Both return `b` if either argument is NaN. */
ALWAYS_INLINE F32s simd_min_float(F32s a, F32s b)
{
#ifdef X86
    return X86(min_ps)(a, b);
#else
    return simd_select_float(a < b, a, b);
#endif
}

ALWAYS_INLINE F32s simd_max_float(F32s a, F32s b)
{
#ifdef X86
    return X86(max_ps)(a, b);
#else
    return simd_select_float(a > b, a, b);
#endif
}

/* NaN becomes `low`. */
ALWAYS_INLINE F32s simd_clamp_float(F32s value, float low, float high)
{
    return simd_min_float(simd_max_float(value, simd_splat(low)), simd_splat(high));
}

ALWAYS_INLINE F32s simd_sqrt(F32s value)
{
#ifdef X86
    return X86(sqrt_ps)(value);
#else
    return (F32s){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
#endif
}

ALWAYS_INLINE F32s simd_to_float(I32s value)
{
    return __builtin_convertvector(value, F32s);
}

/* Rounds towards zero. The value must be in range. */
ALWAYS_INLINE I32s simd_truncate(F32s value)
{
    return __builtin_convertvector(value, I32s);
}

ALWAYS_INLINE I32s simd_floor(F32s value)
{
    const I32s whole = simd_truncate(value);
    return whole + (simd_to_float(whole) > value);
}

ALWAYS_INLINE U32s simd_gather(const uint32_t *table, I32s index)
{
#if LANES == 16
    return (U32s)_mm512_i32gather_epi32((NativeInt)index, table, 4);
#else
    U32s value = {0};
    for (int lane = 0; lane < LANES; lane++)
        value[lane] = table[index[lane]];
    return value;
#endif
}

/* Divides each 16-bit lane by 255, rounding to nearest. Lanes are at most 255 * 255. */
ALWAYS_INLINE U16s simd_divide_255(U16s value)
{
    value += 128;
#ifdef X86
    return (U16s)X86(mulhi_epu16)((NativeInt)value, X86(set1_epi16)(257));
#else
    return (value + (value >> 8)) >> 8;
#endif
}

/* Scales all four channels of each pixel by its lane of `factor`, from 0 to 255. */
ALWAYS_INLINE U32s simd_scale_pixels(U32s pixels, U32s factor)
{
    const U16s both = (U16s)(factor | factor << 16), channels = (U16s)pixels;
    return (U32s)(simd_divide_255((channels & 0xff) * both) |
                  simd_divide_255((channels >> 8) * both) << 8);
}

/* Porter and Duff's `over`, on premultiplied pixels. */
ALWAYS_INLINE U32s simd_over(U32s source, U32s backdrop)
{
    return source + simd_scale_pixels(backdrop, ~source >> 24);
}
