/* From cells to coverage, a vector at a time. For kernel files only. */
#pragma once

#include "base/simd.h"
#include "raster/cells.h"

/* Moves lanes up, bringing in zeros. */
#if LANES == 16
#define SHIFT_LANES(v, n) \
    ((U32s)_mm512_alignr_epi32((NativeInt)(v), _mm512_setzero_si512(), 16 - (n)))
#elif LANES == 8
#define SHIFT_LANES(v, n)                                                  \
    ((U32s)_mm256_slli_si256((NativeInt)(v), 4 * (n))) /* within each half \
                                                        */
#elif defined(X86)
#define SHIFT_LANES(v, n) ((U32s)_mm_slli_si128((NativeInt)(v), 4 * (n)))
#else
#define SHIFT_LANES(v, n) \
    ((n) == 1 ? (U32s){0, (v)[0], (v)[1], (v)[2]} : (U32s){0, 0, (v)[0], (v)[1]})
#endif

/* Folds each lane into all those after it with an assignment operator. */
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

ALWAYS_INLINE U32s spread_last(U32s v)
{
#if LANES == 16
    return (U32s)_mm512_permutexvar_epi32(_mm512_set1_epi32(15), (NativeInt)v);
#elif LANES == 8
    return (U32s)_mm256_permutevar8x32_epi32((NativeInt)v, _mm256_set1_epi32(7));
#else
    return (U32s){0} + v[3];
#endif
}

/* From a sum of cells to 0..255. `period_mask` folds the sum for the even-odd rule. */
ALWAYS_INLINE U32s to_alpha(U32s sum, uint32_t period_mask)
{
    const I32s folded = simd_abs((I32s)(((sum + COVER_ONE) & period_mask) - COVER_ONE));
    const U32s cover = (U32s)simd_min(folded, (I32s){0} + COVER_ONE);
    return ((cover << 8) - cover + COVER_ONE / 2) >> COVER_SHIFT & 0xff;
}
