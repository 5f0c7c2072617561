/* Vectors as wide as the instruction set that a kernel file is compiled for (see cpu.h).
 *
 * Arithmetic is written with GCC's vector extensions. The functions here are the few operations
 * that those lack or compile badly. Each has a plain form, and all forms give the same bits. */
#pragma once

#include <float.h>
#include <math.h>

#include "base/cpu.h"
#include "base/util.h"

#if defined(__i386__) && FLT_EVAL_METHOD != 0
#error "The x87's extra precision would change pixels. Compile with -msse2 -mfpmath=sse."
#endif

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
#elif defined(__AARCH64EL__) && defined(__ARM_NEON)
#include <arm_neon.h>
#define LANES 4
#define NEON
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#define LANES 4
#define WASM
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
    if (count == LANES)
        return simd_load(from);
    uint32_t lanes[LANES - 1] = {0};
    for (int lane = 0; lane < LANES - 1; lane++)
        if (lane < count)
            memcpy(&lanes[lane], (const uint32_t *)from + lane, sizeof *lanes);
    return (U32s){lanes[0], lanes[1], lanes[2]};
#endif
}

ALWAYS_INLINE void simd_store_part(void *to, U32s value, int count)
{
#if LANES == 16
    _mm512_mask_storeu_epi32(to, (__mmask16)((1u << count) - 1), (NativeInt)value);
#elif LANES == 8
    _mm256_maskstore_epi32(to, (NativeInt)(simd_iota() < count), (NativeInt)value);
#else
    for (int lane = 0; lane < LANES; lane++)
        if (lane < count)
            memcpy((uint32_t *)to + lane, &(uint32_t){value[lane]}, sizeof(uint32_t));
#endif
}

/* One byte to each lane. */
ALWAYS_INLINE U32s simd_load_bytes(const uint8_t *bytes)
{
#if LANES == 16
    return (U32s)_mm512_cvtepu8_epi32(_mm_loadu_si128((const __m128i *)bytes));
#elif LANES == 8
    return (U32s)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)bytes));
#elif defined(NEON)
    uint32_t four;
    memcpy(&four, bytes, sizeof four);
    return (U32s)vmovl_u16(vget_low_u16(vmovl_u8(vcreate_u8(four))));
#elif defined(WASM)
    return (U32s)wasm_u32x4_extend_low_u16x8(
        wasm_u16x8_extend_low_u8x16(wasm_v128_load32_zero(bytes)));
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
#elif defined(NEON)
    return vaddvq_u32((uint32x4_t)(mask & (I32s){1, 2, 4, 8}));
#elif defined(WASM)
    return wasm_i32x4_bitmask((v128_t)mask);
#else
    return (uint32_t)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
#endif
}

/* One bit for each byte, which must be all ones or all zeros. */
ALWAYS_INLINE uint64_t simd_byte_bits(U8s mask)
{
#if LANES == 16
    return _mm512_movepi8_mask((NativeInt)mask);
#elif defined(X86)
    return (uint32_t)X86(movemask_epi8)((NativeInt)mask);
#elif defined(NEON)
    const uint8x16_t bits = (uint8x16_t)mask & (uint8x16_t)vdupq_n_u64(0x8040201008040201);
    return vaddv_u8(vget_low_u8(bits)) | (uint64_t)vaddv_u8(vget_high_u8(bits)) << 8;
#elif defined(WASM)
    return wasm_i8x16_bitmask((v128_t)mask);
#else
    uint64_t bits = 0;
    for (unsigned i = 0; i < sizeof mask; i++)
        bits |= (mask[i] & 1u) << i;
    return bits;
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
#elif defined(NEON)
    return vmaxvq_u32((uint32x4_t)value) == 0;
#elif defined(WASM)
    return !wasm_v128_any_true((v128_t)value);
#else
    return (value[0] | value[1] | value[2] | value[3]) == 0;
#endif
}

ALWAYS_INLINE I32s simd_min(I32s a, I32s b)
{
#if LANES > 4
    return (I32s)X86(min_epi32)((NativeInt)a, (NativeInt)b);
#elif defined(NEON)
    return (I32s)vminq_s32((int32x4_t)a, (int32x4_t)b);
#else
    return simd_select(a < b, a, b);
#endif
}

ALWAYS_INLINE U32s simd_min_unsigned(U32s a, U32s b)
{
#if LANES > 4
    return (U32s)X86(min_epu32)((NativeInt)a, (NativeInt)b);
#elif defined(NEON)
    return (U32s)vminq_u32((uint32x4_t)a, (uint32x4_t)b);
#else
    return (U32s)simd_select(a < b, (I32s)a, (I32s)b);
#endif
}

ALWAYS_INLINE I32s simd_max(I32s a, I32s b)
{
#if LANES > 4
    return (I32s)X86(max_epi32)((NativeInt)a, (NativeInt)b);
#elif defined(NEON)
    return (I32s)vmaxq_s32((int32x4_t)a, (int32x4_t)b);
#else
    return simd_select(a > b, a, b);
#endif
}

ALWAYS_INLINE I32s simd_abs(I32s a)
{
#if LANES > 4
    return (I32s)X86(abs_epi32)((NativeInt)a);
#elif defined(NEON)
    return (I32s)vabsq_s32((int32x4_t)a);
#else
    return (I32s)((U32s)(a ^ (a >> 31)) - (U32s)(a >> 31));
#endif
}

/* Both return `b` if either argument is NaN. */
ALWAYS_INLINE F32s simd_min_float(F32s a, F32s b)
{
#ifdef X86
    return X86(min_ps)(a, b);
#elif defined(WASM)
    return (F32s)wasm_f32x4_pmin((v128_t)b, (v128_t)a);
#else
    return simd_select_float(a < b, a, b);
#endif
}

ALWAYS_INLINE F32s simd_max_float(F32s a, F32s b)
{
#ifdef X86
    return X86(max_ps)(a, b);
#elif defined(WASM)
    return (F32s)wasm_f32x4_pmax((v128_t)b, (v128_t)a);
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
#elif defined(NEON)
    return (F32s)vsqrtq_f32((float32x4_t)value);
#elif defined(WASM)
    return (F32s)wasm_f32x4_sqrt((v128_t)value);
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
#ifdef NEON
    return (I32s)vcvtmq_s32_f32((float32x4_t)value);
#else
    const I32s whole = simd_truncate(value);
    return whole + (simd_to_float(whole) > value);
#endif
}

/* Looks up LANES indices that are in memory. It is fastest if they were stored a while ago. */
ALWAYS_INLINE U32s simd_gather_stored(const uint32_t *table, const int32_t *indices)
{
#if LANES == 16
    return (U32s)_mm512_i32gather_epi32((NativeInt)simd_load(indices), table, 4);
#elif LANES == 8
    /* Broadcasts from memory need no shuffle unit, so this is twice as fast as inserting each lane,
     * and on many processors three times as fast as AVX2's own gather. */
#define ENTRY(lane) _mm256_set1_epi32((int)table[indices[lane]])
#define PAIR(lane) _mm256_blend_epi32(ENTRY(lane), ENTRY((lane) + 1), 0xaa)
    return (U32s)_mm256_blend_epi32(_mm256_blend_epi32(PAIR(0), PAIR(2), 0xcc),
                                    _mm256_blend_epi32(PAIR(4), PAIR(6), 0xcc), 0xf0);
#undef PAIR
#undef ENTRY
#else
    return (U32s){table[indices[0]], table[indices[1]], table[indices[2]], table[indices[3]]};
#endif
}

ALWAYS_INLINE U32s simd_gather(const uint32_t *table, I32s index)
{
    int32_t indices[LANES];
    simd_store(indices, (U32s)index);
#if LANES == 8
    __asm__("" : "+m"(indices)); /* Loading them again beats extracting each lane. */
#endif
    return simd_gather_stored(table, indices);
}

/* Divides each 16-bit lane by 255, rounding to nearest. Lanes are at most 255 * 255. */
ALWAYS_INLINE U16s simd_divide_255(U16s value)
{
#ifdef X86
    return (U16s)X86(mulhi_epu16)((NativeInt)(value + 128), X86(set1_epi16)(257));
#elif defined(NEON)
    return (U16s)vrshrq_n_u16(vrsraq_n_u16((uint16x8_t)value, (uint16x8_t)value, 8), 8);
#else
    value += 128;
    return (value + (value >> 8)) >> 8;
#endif
}

/* Copies one byte of each lane, 0 being the lowest, into both of its 16-bit halves. */
ALWAYS_INLINE U16s simd_spread_byte(U32s value, unsigned byte)
{
#if LANES > 4
    const U32s order = ((U32s)simd_iota() % 4 * 4 + byte) * 0x00010001u | 0x80008000u;
    return (U16s)X86(shuffle_epi8)((NativeInt)value, (NativeInt)order);
#else
    value = value >> 8 * byte & 0xff;
    return (U16s)(value | value << 16);
#endif
}

/* Scales all four channels of each pixel by one byte of its lane of `factors`. */
ALWAYS_INLINE U32s simd_scale_by_byte(U32s pixels, U32s factors, unsigned byte)
{
#ifdef NEON
    const U32s order = ((U32s)simd_iota() * 4 + byte) * 0x01010101u;
    const uint8x16_t spread = vqtbl1q_u8((uint8x16_t)factors, (uint8x16_t)order);
    const uint16x8_t low = vmull_u8(vget_low_u8((uint8x16_t)pixels), vget_low_u8(spread)),
                     high = vmull_high_u8((uint8x16_t)pixels, spread);
    return (U32s)vraddhn_high_u16(vraddhn_u16(low, vrshrq_n_u16(low, 8)), high,
                                  vrshrq_n_u16(high, 8));
#else
    const U16s channels = (U16s)pixels, spread = simd_spread_byte(factors, byte);
    return (U32s)(simd_divide_255((channels & 0xff) * spread) |
                  simd_divide_255((channels >> 8) * spread) << 8);
#endif
}

/* Scales all four channels of each pixel by its lane of `factor`, from 0 to 255. */
ALWAYS_INLINE U32s simd_scale_pixels(U32s pixels, U32s factor)
{
    return simd_scale_by_byte(pixels, factor, 0);
}

/* Porter and Duff's `over`, on premultiplied pixels. */
ALWAYS_INLINE U32s simd_over(U32s source, U32s backdrop)
{
    return source + simd_scale_by_byte(backdrop, ~source, 3);
}
