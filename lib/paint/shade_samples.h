/* The pixels of a mesh while its triangles are drawn. Each sample shows the nearest triangle that
 * covers it, or the latest among equals. */
#pragma once

#include "base/array.h"
#include "base/surface.h"
#include "raster/triangle.h"

/* A triangle within one pixel. */
typedef struct ShadeFragment {
    Pixel color;
    float depth, depth_dx, depth_dy; /* at the pixel's centre */
} ShadeFragment;

typedef struct SampleCell {
    ShadeFragment whole; /* unless `split` */
    uint32_t block;      /* one more than the index of its samples; 0 until it is first split */
    bool split;
} SampleCell;

typedef struct SampleBlock {
    Pixel colors[MAX_SAMPLES];
    float depths[MAX_SAMPLES];
} SampleBlock;

/* Set `task` and `pattern`, and zero the rest. */
typedef struct SampleBuffer {
    Task *task;
    const SamplePattern *pattern;
    float offsets_x[MAX_SAMPLES], offsets_y[MAX_SAMPLES];
    Box box;
    ARRAY(SampleCell) cells;
    ARRAY(SampleBlock) blocks;
} SampleBuffer;

/* Makes it an empty buffer for `box`. */
bool samples_reset(SampleBuffer *buffer, Box box);
void samples_free(SampleBuffer *buffer);

static inline SampleCell *samples_at(const SampleBuffer *buffer, int x, int y)
{
    return buffer->cells.items + (ptrdiff_t)(y - buffer->box.y0) * box_width(buffer->box) +
           (x - buffer->box.x0);
}

/* Running out of memory is recorded in the task. */
void samples_put_each(SampleBuffer *buffer, SampleCell *cell, ShadeFragment fragment,
                      unsigned mask);

static inline void samples_put(SampleBuffer *buffer, SampleCell *cell, ShadeFragment fragment,
                               unsigned mask)
{
    const float gap = fragment.depth - cell->whole.depth;
    const float tilt = 0.5f * (fabsf(fragment.depth_dx - cell->whole.depth_dx) +
                               fabsf(fragment.depth_dy - cell->whole.depth_dy));
    if (!cell->split && gap <= -tilt && mask == sample_mask_full(buffer->pattern))
        cell->whole = fragment;
    else if (cell->split || gap <= tilt)
        samples_put_each(buffer, cell, fragment, mask);
}

/* The mean of a split cell's samples or, with `solid`, of those that are covered. The depth is that
 * of the central sample, and infinite if nothing covers that. */
ShadeFragment samples_mix(const SampleBuffer *buffer, const SampleCell *cell, bool solid);
