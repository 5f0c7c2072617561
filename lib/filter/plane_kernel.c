/* A vector of samples is taken as pairs, one in each 32-bit lane, which widens them with no
 * shuffle and parts even columns from odd ones. */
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

static void weigh(Sample *to, const Sample *const *rows, const float *weights, int taps, int count)
{
    for (int i = 0; i < count; i += 2 * LANES) {
        F32s first = simd_splat(0.5f), second = first;
        for (int tap = 0; tap < taps; tap++) {
            const U32s pairs = simd_load(rows[tap] + i);
            first += weights[tap] * simd_to_float((I32s)first_of(pairs));
            second += weights[tap] * simd_to_float((I32s)second_of(pairs));
        }
        simd_store(to + i, pairs_of((U32s)simd_truncate(first), (U32s)simd_truncate(second)));
    }
}

static void halve(Sample *to, const Sample *from, int count)
{
    for (int i = 0; i < count; i += LANES) {
        const U32s left = simd_load(from + 2 * i), right = simd_load(from + 2 * i + 2);
        const U32s inner = second_of(left) + first_of(right);
        samples_store(to + i, (first_of(left) + 3 * inner + second_of(right) + 4) >> 3);
    }
}

static void enlarge(Sample *to, const Sample *from, int count)
{
    for (int i = 0; 2 * i < count; i += LANES) {
        const U32s near = 3 * samples_load(from + i + 1) + 2;
        simd_store(to + 2 * i, pairs_of((near + samples_load(from + i)) >> 2,
                                        (near + samples_load(from + i + 2)) >> 2));
    }
}

static void extreme(Sample *to, const Sample *a, const Sample *b, bool greatest, int count)
{
    const U16s flip = (Sample)(greatest ? 0 : SAMPLE_MAX) + (U16s){0};
    for (int i = 0; i < count; i += 2 * LANES) {
        const U16s one = (U16s)simd_load(a + i), other = (U16s)simd_load(b + i);
        const U16s keep = (U16s)(one > other) ^ flip;
        simd_store(to + i, (U32s)((one & keep) | (other & ~keep)));
    }
}

const PlaneKernels KERNEL(plane_kernels) = {weigh, halve, enlarge, extreme};
