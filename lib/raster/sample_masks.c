/* Sample k lies on the k-th of 32 lines across the pixel, and no two share a column, so upright and
 * level edges are told apart as finely as slanted ones. An edge flips the samples on its right.
 * What it flips depends only on its own ends: two shapes that share it get complementary masks. */
#include "raster/sample_masks.h"

#include "base/simd.h"

#define LINE_SHIFT (FIXED_SHIFT - 5)
#define LINE_SPACING (1 << LINE_SHIFT)

/* The lines whose centres are above a height within the pixel. */
static uint32_t lines_above(int32_t height)
{
    return (uint32_t)((1ull << ((height + LINE_SPACING / 2 - 1) >> LINE_SHIFT)) - 1);
}

/* The samples right of an edge that enters the row at `x`, in pixels from the pixel's left side. */
ALWAYS_INLINE uint32_t samples_on_right(float x, float slope)
{
    uint32_t mask = 0;
    for (int first = 0; first < MASK_SAMPLES; first += LANES) {
        const I32s line = simd_iota() + first;
        /* Stepping 7 columns a line spreads the points evenly. */
        const F32s sample_x =
            (simd_to_float((line * 7 + 3) & (MASK_SAMPLES - 1)) + 0.5f) / MASK_SAMPLES;
        const F32s sample_y = (simd_to_float(line) + 0.5f) / MASK_SAMPLES;
        mask |= simd_bits(sample_x >= x + slope * sample_y) << first;
    }
    return mask;
}

/* `top` is the edge's upper end in the picture, and heights from `y` to `end` lie in one row. */
ALWAYS_INLINE void add_piece(uint32_t *masks, const Cells *cells, Vertex top, double slope,
                             int32_t y, int32_t end)
{
    const int32_t row_top = y & -FIXED_ONE;
    const uint32_t lines = lines_above(end - row_top) & ~lines_above(y - row_top);
    const double entry = (top.x + slope * (row_top - top.y)) / FIXED_ONE;
    const double a = entry + slope * (y - row_top) / FIXED_ONE,
                 b = entry + slope * (end - row_top) / FIXED_ONE;
    const int low = floor_to_int(MIN(a, b)), high = floor_to_int(MAX(a, b)) + 1;
    const int first = CLAMP(low, cells->box.x0, cells->box.x1),
              last = CLAMP(high, first, cells->box.x1);
    masks += (size_t)((y >> FIXED_SHIFT) - cells->box.y0) * cells->groups * GROUP_CELLS;
    uint32_t previous = 0;
    for (int x = first; x < last; x++) {
        const uint32_t mask = samples_on_right((float)(entry - x), (float)slope) & lines;
        masks[x - cells->origin] ^= mask ^ previous;
        previous = mask;
    }
    masks[last - cells->origin] ^= lines ^ previous;
}

void KERNEL(sample_masks_add)(uint32_t *masks, const Cells *cells, const RunList *list,
                              Vertex offset)
{
    for (size_t i = 0; i < list->count; i++) {
        const Run *const run = run_list_at(list, i);
        int32_t y = MAX(run->y0 + offset.y, cells->box.y0 * FIXED_ONE);
        const int32_t end = MIN(run->y1 + offset.y, cells->box.y1 * FIXED_ONE);
        if (y >= end)
            continue;
        for (const Vertex *at = run_seek(run, y - offset.y); y < end; at += run->step) {
            const Vertex top = {at->x + offset.x, at->y + offset.y}, below = at[run->step];
            const int32_t edge_end = MIN(below.y + offset.y, end);
            const double slope = y < edge_end ? (double)(below.x - at->x) / (below.y - at->y) : 0;
            for (int32_t next; y < edge_end; y = next) {
                next = MIN((y | (FIXED_ONE - 1)) + 1, edge_end);
                add_piece(masks, cells, top, slope, y, next);
            }
        }
    }
}
