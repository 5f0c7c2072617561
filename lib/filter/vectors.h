/* Vector loads and stores of spans and planes, for kernels. */
#pragma once

#include "filter/kernels.h"
#include "paint/channels.h"

ALWAYS_INLINE F32s floats_load(const float *from)
{
    return (F32s)simd_load(from);
}

ALWAYS_INLINE void floats_store(float *to, F32s value)
{
    simd_store(to, (U32s)value);
}

ALWAYS_INLINE Channels span_load(const FloatSpan *span, int i)
{
    return (Channels){{floats_load(span->of[RED] + i), floats_load(span->of[GREEN] + i),
                       floats_load(span->of[BLUE] + i), floats_load(span->of[ALPHA] + i)}};
}

ALWAYS_INLINE void span_store(FloatSpan *span, int i, Channels c)
{
    floats_store(span->of[RED] + i, c.of[RED]);
    floats_store(span->of[GREEN] + i, c.of[GREEN]);
    floats_store(span->of[BLUE] + i, c.of[BLUE]);
    floats_store(span->of[ALPHA] + i, c.of[ALPHA]);
}

typedef PlaneSample PlaneSamples __attribute__((vector_size(sizeof(PlaneSample) * LANES)));

/* Loads one sample into each 32-bit lane. */
ALWAYS_INLINE U32s samples_load(const PlaneSample *from)
{
    PlaneSamples narrow;
    memcpy(&narrow, from, sizeof narrow);
#if LANES == 16
    return (U32s)_mm512_cvtepu16_epi32((__m256i)narrow);
#elif LANES == 8
    return (U32s)_mm256_cvtepu16_epi32((__m128i)narrow);
#else
    return __builtin_convertvector(narrow, U32s);
#endif
}

ALWAYS_INLINE void samples_store(PlaneSample *to, U32s value)
{
    const PlaneSamples narrow = __builtin_convertvector(value, PlaneSamples);
    memcpy(to, &narrow, sizeof narrow);
}
