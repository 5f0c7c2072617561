/* A vector of samples is treated as one pair in each 32-bit lane. That widens them without a
 * shuffle, and separates even columns from odd ones. */
#include "filter/vectors.h"

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
enum { FIRST_SHIFT = 0, SECOND_SHIFT = 16 };
#else
enum { FIRST_SHIFT = 16, SECOND_SHIFT = 0 };
#endif

ALWAYS_INLINE U32s first_of(U32s pairs)
{
    return pairs >> FIRST_SHIFT & 0xffff;
}

ALWAYS_INLINE U32s second_of(U32s pairs)
{
    return pairs >> SECOND_SHIFT & 0xffff;
}

ALWAYS_INLINE U32s pairs_of(U32s first, U32s second)
{
    return first << FIRST_SHIFT | second << SECOND_SHIFT;
}

/* Returns samples * weight / 65536, rounded to nearest. */
ALWAYS_INLINE U16s scale_samples(U16s samples, PlaneSample weight)
{
#ifdef X86
    const U16s high = (U16s)X86(mulhi_epu16)((NativeInt)samples, (NativeInt)(weight + (U16s){0}));
    return high + (samples * weight >> 15);
#else
    return (U16s)pairs_of((first_of((U32s)samples) * weight + 0x8000) >> 16,
                          (second_of((U32s)samples) * weight + 0x8000) >> 16);
#endif
}

/* Several vectors share the loading of each tap's row and weight. */
#define VECTORS_AT_ONCE 4

ALWAYS_INLINE void sum_vectors(PlaneSample *to, const PlaneSample *const *rows,
                               const PlaneSample *weights, int taps, int first, size_t vectors)
{
    U16s sums[VECTORS_AT_ONCE] = {0};
    for (int tap = 0; tap < taps; tap++)
        for (size_t i = 0; i < vectors; i++)
            sums[i] +=
                scale_samples((U16s)simd_load(rows[tap] + first + i * 2 * LANES), weights[tap]);
    for (size_t i = 0; i < vectors; i++)
        simd_store(to + first + i * 2 * LANES, (U32s)sums[i]);
}

static void weighted_sum(PlaneSample *to, const PlaneSample *const *rows,
                         const PlaneSample *weights, int taps, int count)
{
    if (taps == 1 && weights[0] == SAMPLE_MAX) {
        memcpy(to, rows[0], (size_t)count * sizeof *to);
        return;
    }
    int i = 0;
    for (; i + (VECTORS_AT_ONCE - 1) * 2 * LANES < count; i += VECTORS_AT_ONCE * 2 * LANES)
        sum_vectors(to, rows, weights, taps, i, VECTORS_AT_ONCE);
    for (; i < count; i += 2 * LANES)
        sum_vectors(to, rows, weights, taps, i, 1);
}

static void downsample(PlaneSample *to, const PlaneSample *from, int count)
{
    for (int i = 0; i < count; i += LANES) {
        const U32s left = simd_load(from + 2 * i), right = simd_load(from + 2 * i + 2);
        const U32s inner = second_of(left) + first_of(right);
        samples_store(to + i, (first_of(left) + 3 * inner + second_of(right) + 4) >> 3);
    }
}

static void upsample(PlaneSample *to, const PlaneSample *from, int count)
{
    for (int i = 0; 2 * i < count; i += LANES) {
        const U32s near = 3 * samples_load(from + i + 1) + 2;
        simd_store(to + 2 * i, pairs_of((near + samples_load(from + i)) >> 2,
                                        (near + samples_load(from + i + 2)) >> 2));
    }
}

static void min_or_max(PlaneSample *to, const PlaneSample *a, const PlaneSample *b, bool maximum,
                       int count)
{
    const U16s flip = (PlaneSample)(maximum ? 0 : SAMPLE_MAX) + (U16s){0};
    for (int i = 0; i < count; i += 2 * LANES) {
        const U16s one = (U16s)simd_load(a + i), other = (U16s)simd_load(b + i);
        const U16s keep = (U16s)(one > other) ^ flip;
        simd_store(to + i, (U32s)((one & keep) | (other & ~keep)));
    }
}

const PlaneKernels KERNEL(plane_kernels) = {weighted_sum, downsample, upsample, min_or_max};
