/* A box filter with fractional weights at its ends, first down the columns and then along the
 * row. */
#include "paint/reduce.h"

#include <math.h>

#include "paint/channel.h"

/* The source rows or columns that one output pixel covers, and the weights of the first and
 * last. */
typedef struct Footprint {
    int first, last;
    float head, tail;
} Footprint;

static Footprint footprint(int index, int to_size, int from_size)
{
    const int64_t start = (int64_t)index * from_size, end = start + from_size;
    const int first = (int)(start / to_size), last = (int)((end - 1) / to_size);
    return (Footprint){first, last, 1 - (float)(start % to_size) / (float)to_size,
                       (float)(end - (int64_t)last * to_size) / (float)to_size};
}

static float weight_at(const Footprint *footprint, int index)
{
    return index == footprint->first  ? footprint->head
           : index == footprint->last ? footprint->tail
                                      : 1;
}

static void add_row(float *restrict sums, const uint8_t *restrict bytes, size_t count, float weight)
{
    for (size_t i = 0; i < count; i++)
        sums[i] += weight * (float)bytes[i];
}

static void reduce_row(uint8_t *out, const PixelFloats *sums, const Footprint *columns, int width,
                       float scale)
{
    for (int x = 0; x < width; x++) {
        PixelFloats sum = {0};
        for (int column = columns[x].first; column <= columns[x].last; column++)
            sum += sums[column] * weight_at(&columns[x], column);
        sum = sum * scale + 0.5f;
        for (int channel = 0; channel < 4; channel++)
            *out++ = (uint8_t)MIN(sum[channel], 255);
    }
}

bool surface_reduce_part(Task *task, const Surface *part, Box whole, const Surface *from)
{
    const Box box = box_translate(part->box, -whole.x0, -whole.y0);
    const int width = box_width(box), from_width = box_width(from->box);
    const int left = footprint(box.x0, box_width(whole), from_width).first;
    const size_t span =
        (size_t)(footprint(box.x1 - 1, box_width(whole), from_width).last + 1 - left);
    const float scale = (float)box_area(whole) / (float)box_area(from->box);
    PixelFloats *const sums = memory_alloc(task, span, sizeof *sums);
    Footprint *const columns = memory_alloc(task, (size_t)width, sizeof *columns);
    for (int x = 0; columns && x < width; x++) {
        columns[x] = footprint(box.x0 + x, box_width(whole), from_width);
        columns[x].first -= left;
        columns[x].last -= left;
    }
    for (int y = 0; sums && columns && y < box_height(box) && task_poll(task); y++) {
        const Footprint rows = footprint(box.y0 + y, box_height(whole), box_height(from->box));
        memset(sums, 0, span * sizeof *sums);
        for (int row = rows.first; row <= rows.last; row++)
            add_row((float *)sums, (const uint8_t *)(from->pixels + row * from->stride + left),
                    4 * span, weight_at(&rows, row));
        reduce_row((uint8_t *)(part->pixels + y * part->stride), sums, columns, width, scale);
    }
    memory_free(task, sums);
    memory_free(task, columns);
    return !task_failed(task);
}

bool surface_reduce(Task *task, const Surface *to, const Surface *from)
{
    return surface_reduce_part(task, to, to->box, from);
}
