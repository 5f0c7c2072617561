/* Converting accumulated cells to alpha, a vector at a time. Only kernel files may include this. */
#pragma once

#include "base/lanes.h"
#include "raster/cells.h"

/* Converts a prefix sum of cells to an alpha from 0 to 255. The even-odd rule folds the sum into
 * a triangle wave. */
ALWAYS_INLINE U32s to_alpha(U32s sum, bool evenodd)
{
    if (UNLIKELY(evenodd))
        sum = ((sum + COVER_ONE) & (2 * COVER_ONE - 1)) - COVER_ONE;
    const U32s cover = simd_min_unsigned((U32s)simd_abs((I32s)sum), (U32s){0} + COVER_ONE);
    return (cover * 255 + COVER_ONE / 2) >> COVER_SHIFT;
}
