/* Converting accumulated cells to alpha, a vector at a time. Only kernel files may include this. */
#pragma once

#include "base/lanes.h"
#include "raster/cells.h"

/* Returns the `period_mask` that to_alpha() needs for the cells' fill rule. */
ALWAYS_INLINE uint32_t period_mask_of(const Cells *cells)
{
    return cells->evenodd ? 2 * COVER_ONE - 1 : UINT32_MAX;
}

/* Converts a prefix sum of cells to an alpha from 0 to 255. For the even-odd rule, `period_mask`
 * folds the sum into a triangle wave. */
ALWAYS_INLINE U32s to_alpha(U32s sum, uint32_t period_mask)
{
    const I32s folded = simd_abs((I32s)(((sum + COVER_ONE) & period_mask) - COVER_ONE));
    const U32s cover = (U32s)simd_min(folded, (I32s){0} + COVER_ONE);
    return ((cover << 8) - cover + COVER_ONE / 2) >> COVER_SHIFT & 0xff;
}
