/* A box filter with fractional weights at its ends, first down the columns and then along the
 * row. */
#include "paint/reduce.h"

#include "paint/reduce_kernel.h"

/* One axis of a reduction of the original's pixels from `start` to `end`. */
typedef struct ReducedAxis {
    int start, end, block, to_size;
} ReducedAxis;

/* Positions are in units of 1 / to_size of an original pixel, which makes them whole numbers. */
static Footprint footprint(ReducedAxis axis, int index)
{
    const int64_t size = axis.end - axis.start, step = (int64_t)axis.block * axis.to_size;
    const int64_t start = (int64_t)axis.start * axis.to_size + index * size, end = start + size;
    const int first = (int)(start / step), last = (int)((end - 1) / step);
    return (Footprint){first, last, 1 - (float)(start % step) / (float)step,
                       (float)(end - last * step) / (float)step};
}

bool surface_reduce_part(Task *task, const Surface *part, Box whole, const Surface *from, int block,
                         Box original)
{
    const ReduceKernels *const kernels = KERNEL_SELECT(reduce_kernels);
    const ReducedAxis across = {original.x0, original.x1, block, box_width(whole)};
    const ReducedAxis down = {original.y0, original.y1, block, box_height(whole)};
    const Box box = box_translate(part->box, -whole.x0, -whole.y0);
    const int width = box_width(box), left = footprint(across, box.x0).first;
    const size_t span = (size_t)(footprint(across, box.x1 - 1).last + 1 - left);
    const float scale = (float)box_area(whole) / (float)box_area(original) * (float)(block * block);
    PixelFloats *const sums = memory_alloc(task, span, sizeof *sums);
    Footprint *const columns = memory_alloc(task, (size_t)width, sizeof *columns);
    for (int x = 0; columns && x < width; x++) {
        columns[x] = footprint(across, box.x0 + x);
        columns[x].first -= left;
        columns[x].last -= left;
    }
    for (int y = 0; sums && columns && y < box_height(box) && task_poll(task); y++) {
        kernels->sum_columns(sums, from->pixels + left, from->stride, span,
                             footprint(down, box.y0 + y));
        kernels->sum_across(part->pixels + y * part->stride, sums, columns, (size_t)width, scale);
    }
    memory_free(task, sums);
    memory_free(task, columns);
    return !task_failed(task);
}

bool surface_reduce(Task *task, const Surface *to, const Surface *from)
{
    return surface_reduce_part(task, to, to->box, from, 1,
                               box_translate(from->box, -from->box.x0, -from->box.y0));
}
