/* Multisampling that stores individual samples only in pixels where they differ.
 *
 * A pixel that one triangle covers holds one colour and the triangle's plane. It is split into
 * samples when an edge runs through it, or when two planes cross inside it. A sample has one
 * owner, so triangles that share an edge neither leave a gap nor blend twice. */
#include "paint/shade_samples.h"

bool samples_reset(SampleBuffer *buffer, Box box)
{
    const size_t area = (size_t)box_area(box);
    buffer->box = box;
    buffer->cells.count = buffer->blocks.count = 0;
    if (!ARRAY_RESERVE(buffer->task, &buffer->cells, area))
        return false;
    while (buffer->cells.count < area)
        buffer->cells.items[buffer->cells.count++] = (SampleCell){.whole.depth = INFINITY};
    for (int i = 0; i < buffer->pattern->count; i++) {
        const Point offset = sample_offset(buffer->pattern, i);
        buffer->offsets_x[i] = (float)offset.x;
        buffer->offsets_y[i] = (float)offset.y;
    }
    return true;
}

void samples_free(SampleBuffer *buffer)
{
    ARRAY_FREE(buffer->task, &buffer->cells);
    ARRAY_FREE(buffer->task, &buffer->blocks);
}

static float sample_depth(const SampleBuffer *buffer, ShadeFragment fragment, int index)
{
    return fragment.depth + fragment.depth_dx * buffer->offsets_x[index] +
           fragment.depth_dy * buffer->offsets_y[index];
}

static SampleBlock *cell_split(SampleBuffer *buffer, SampleCell *cell)
{
    if (!cell->block) {
        if (!ARRAY_RESERVE(buffer->task, &buffer->blocks, 1))
            return NULL;
        cell->block = (uint32_t)++buffer->blocks.count;
    }
    SampleBlock *const block = &buffer->blocks.items[cell->block - 1];
    if (!cell->split) {
        for (int i = 0; i < MAX_SAMPLES; i++) {
            block->colors[i] = cell->whole.color;
            block->depths[i] = sample_depth(buffer, cell->whole, i);
        }
        cell->split = true;
    }
    return block;
}

void samples_write_each(SampleBuffer *buffer, SampleCell *cell, ShadeFragment fragment,
                        unsigned mask)
{
    SampleBlock *const block = cell_split(buffer, cell);
    if (!block)
        return;
    int taken = 0;
    for (; mask; mask &= mask - 1) {
        const int i = __builtin_ctz(mask);
        const float depth = sample_depth(buffer, fragment, i);
        if (depth <= block->depths[i]) {
            block->colors[i] = fragment.color;
            block->depths[i] = depth;
            taken++;
        }
    }
    if (taken == buffer->pattern->count) {
        cell->whole = fragment;
        cell->split = false;
    }
}

ShadeFragment samples_resolve(const SampleBuffer *buffer, const SampleCell *cell, bool solid)
{
    const SampleBlock *const block = &buffer->blocks.items[cell->block - 1];
    uint32_t low = 0, high = 0, count = 0; /* Each sum holds two channels. */
    for (int i = 0; i < buffer->pattern->count; i++) {
        low += block->colors[i] & 0x00ff00ff;
        high += block->colors[i] >> 8 & 0x00ff00ff;
        count += !solid || block->depths[i] < INFINITY;
    }
    const uint32_t sums[] = {low & 0xffff, high & 0xffff, low >> 16, high >> 16};
    ShadeFragment mean = {.depth = block->depths[buffer->pattern->count / 2]};
    for (int channel = 0; count && channel < 4; channel++)
        mean.color |= (sums[channel] + count / 2) / count << 8 * channel;
    return mean;
}
