/* The samples form an n-rooks pattern: sample k lies on the k-th of 32 scanlines through the
 * pixel, and no two share a column. So vertical and horizontal edges are resolved as finely as
 * slanted ones.
 *
 * An edge toggles the samples on its right. Which those are depends only on its own end points,
 * so two shapes that share an edge get complementary masks. */
#include "raster/sample_masks.h"

#include "base/simd.h"

#define LINE_SHIFT (FIXED_SHIFT - 5)
#define LINE_SPACING (1 << LINE_SHIFT)

/* Returns a mask of the scanlines above `height`, which is in grid steps from the pixel's top. */
static uint32_t lines_above(int32_t height)
{
    return (uint32_t)((1ull << ((height + LINE_SPACING / 2 - 1) >> LINE_SHIFT)) - 1);
}

/* Returns a mask of the samples to the right of an edge that crosses the top of the row at `x`,
 * in pixels from the pixel's left side. */
ALWAYS_INLINE uint32_t samples_on_right(float x, float slope)
{
    uint32_t mask = 0;
    for (int first = 0; first < MASK_SAMPLES; first += LANES) {
        const I32s line = simd_iota() + first;
        /* Stepping 7 columns a line spreads the points evenly. */
        const F32s sample_x =
            (simd_to_float((line * 7 + 3) & (MASK_SAMPLES - 1)) + 0.5f) / MASK_SAMPLES;
        const F32s sample_y = (simd_to_float(line) + 0.5f) / MASK_SAMPLES;
        const F32s entry = sample_x - slope * sample_y;
#if LANES == 16
        mask |= (uint32_t)_mm512_cmp_ps_mask(entry, simd_splat(x), _CMP_GE_OQ) << first;
#else
        mask |= simd_bits(entry >= x) << first;
#endif
    }
    return mask;
}

/* Toggles the samples to the right of one edge, from `y` down to `end`. `top` is the edge's
 * upper vertex, already translated into the picture. */
ALWAYS_INLINE void add_edge(uint32_t *masks, const Cells *cells, Vertex top, double slope,
                            int32_t y, int32_t end)
{
    const int left = cells->box.x0, right = cells->box.x1;
    const size_t pitch = cells->groups * GROUP_CELLS;
    masks += (size_t)((y >> FIXED_SHIFT) - cells->box.y0) * pitch;
    for (int32_t x = top.x + (int32_t)(slope * (y - top.y)); y < end; masks += pitch) {
        const int32_t row_top = y & -FIXED_ONE, next_y = MIN(row_top + FIXED_ONE, end);
        const int32_t next_x = top.x + (int32_t)(slope * (next_y - top.y));
        const uint32_t lines = lines_above(next_y - row_top) ^ lines_above(y - row_top);
        const double entry = (top.x + slope * (row_top - top.y)) / FIXED_ONE;
        const int low = MIN(x, next_x) >> FIXED_SHIFT, high = (MAX(x, next_x) >> FIXED_SHIFT) + 1;
        const int first = CLAMP(low, left, right), last = CLAMP(high, first, right);
        uint32_t previous = 0;
        for (int column = first; column < last; column++) {
            const uint32_t mask = samples_on_right((float)(entry - column), (float)slope) & lines;
            masks[column - cells->origin] ^= mask ^ previous;
            previous = mask;
        }
        masks[last - cells->origin] ^= lines ^ previous;
        x = next_x;
        y = next_y;
    }
}

void KERNEL(sample_masks_add)(uint32_t *masks, const Cells *cells, const RunList *list,
                              Vertex offset)
{
    for (size_t i = 0; i < list->count; i++) {
        const EdgeRun *const run = run_list_at(list, i);
        int32_t y = MAX(run->y0 + offset.y, cells->box.y0 * FIXED_ONE);
        const int32_t end = MIN(run->y1 + offset.y, cells->box.y1 * FIXED_ONE);
        if (y >= end)
            continue;
        for (const Vertex *at = run_seek(run, y - offset.y); y < end; at += run->step) {
            const Vertex top = {at->x + offset.x, at->y + offset.y}, below = at[run->step];
            const int32_t edge_end = MIN(below.y + offset.y, end);
            if (y < edge_end)
                add_edge(masks, cells, top, (double)(below.x - at->x) / (below.y - at->y), y,
                         edge_end);
            y = MAX(y, edge_end);
        }
    }
}
