/* The multisample buffer into which a mesh's triangles are drawn. Each sample shows the nearest
 * triangle that covers it, or the last one drawn if depths are equal. */
#pragma once

#include "base/array.h"
#include "base/surface.h"
#include "raster/triangle.h"

/* A triangle within one pixel. */
typedef struct ShadeFragment {
    Pixel color;
    float depth, depth_dx, depth_dy; /* The depth and its slopes at the pixel's centre. */
} ShadeFragment;

typedef struct SampleCell {
    ShadeFragment whole; /* The value of the whole pixel, unless `split` is set. */
    uint32_t block;      /* The index of its SampleBlock plus 1, or 0 until it is first split. */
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

/* Clears the buffer and sizes it for `box`. Returns false if memory runs out. */
bool samples_reset(SampleBuffer *buffer, Box box);
void samples_free(SampleBuffer *buffer);

static inline SampleCell *samples_at(const SampleBuffer *buffer, int x, int y)
{
    return buffer->cells.items + (ptrdiff_t)(y - buffer->box.y0) * box_width(buffer->box) +
           (x - buffer->box.x0);
}

/* Depth-tests and writes each sample in `mask`. Running out of memory fails the task. */
void samples_write_each(SampleBuffer *buffer, SampleCell *cell, ShadeFragment fragment,
                        unsigned mask);

/* As samples_write_each(), but avoids splitting the cell when the fragment replaces all of it or
 * is wholly hidden. */
static inline void samples_write(SampleBuffer *buffer, SampleCell *cell, ShadeFragment fragment,
                                 unsigned mask)
{
    const float depth_difference = fragment.depth - cell->whole.depth;
    const float max_variation = 0.5f * (fabsf(fragment.depth_dx - cell->whole.depth_dx) +
                                        fabsf(fragment.depth_dy - cell->whole.depth_dy));
    if (!cell->split && depth_difference <= -max_variation &&
        mask == sample_mask_full(buffer->pattern))
        cell->whole = fragment;
    else if (cell->split || depth_difference <= max_variation)
        samples_write_each(buffer, cell, fragment, mask);
}

/* Returns the mean of a split cell's samples or, with `solid`, of its covered samples. The depth
 * is that of the central sample, and is infinite if that sample is not covered. */
ShadeFragment samples_resolve(const SampleBuffer *buffer, const SampleCell *cell, bool solid);
