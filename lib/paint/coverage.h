/* From cells to coverage, a vector at a time. For kernel files only. */
#pragma once

#include "base/lanes.h"
#include "raster/cells.h"

/* What to_alpha takes for these cells. */
ALWAYS_INLINE uint32_t period_mask_of(const Cells *cells)
{
    return cells->evenodd ? 2 * COVER_ONE - 1 : UINT32_MAX;
}

/* From a sum of cells to 0..255. `period_mask` folds the sum for the even-odd rule. */
ALWAYS_INLINE U32s to_alpha(U32s sum, uint32_t period_mask)
{
    const I32s folded = simd_abs((I32s)(((sum + COVER_ONE) & period_mask) - COVER_ONE));
    const U32s cover = (U32s)simd_min(folded, (I32s){0} + COVER_ONE);
    return ((cover << 8) - cover + COVER_ONE / 2) >> COVER_SHIFT & 0xff;
}
