/* Erosion and dilation by a rectangle, in constant time per pixel, by van Herk's algorithm.
 *
 * Rows are grouped into blocks as tall as the window, and each block stores its running minimum or
 * maximum from the top down and from the bottom up. A window overlaps at most two blocks, so its
 * result combines just two of those rows. The other axis is filtered the same way on the transposed
 * plane. */
#include "filter/kernels.h"
#include "filter/operations.h"

typedef struct MorphologyWindow {
    int radius;
    bool dilate;
} MorphologyWindow;

Box morphology_needs(const Operation *operation)
{
    const Point radius = operation->primitive->radius;
    return box_grow(operation->box, round_to_pixels(radius.x), round_to_pixels(radius.y));
}

static int block_of(const Plane *plane, MorphologyWindow window, int y)
{
    return (y - plane->box.y0) / (2 * window.radius + 1);
}

/* `step` is 1 to run down the blocks and -1 to run up them. */
static bool running_extrema(Task *task, const Plane *input, MorphologyWindow window, int step,
                            Plane *result)
{
    const Box box = input->box;
    if (!plane_create(task, result, box))
        return false;
    const int start = step > 0 ? box.y0 : box.y1 - 1;
    for (int y = start; y >= box.y0 && y < box.y1 && poll_row(task, box, y); y += step) {
        const PlaneSample *const row = plane_at(input, box.x0, y);
        const bool continues =
            y != start && block_of(input, window, y) == block_of(input, window, y - step);
        KERNEL_SELECT(plane_kernels)
            ->min_or_max(plane_at(result, box.x0, y), row,
                         continues ? plane_at(result, box.x0, y - step) : row, window.dilate,
                         box_width(box));
    }
    return !task_failed(task);
}

static void combine_row(const Plane *down, const Plane *up, MorphologyWindow window, int y,
                        PlaneSample *row)
{
    const Box box = down->box;
    const int top = MAX(y - window.radius, box.y0), bottom = MIN(y + window.radius, box.y1 - 1);
    const PlaneSample *upper = plane_at(up, box.x0, top), *lower = plane_at(down, box.x0, bottom);
    /* Within one block, a window starts at its top or ends at its bottom. */
    if (block_of(down, window, top) == block_of(down, window, bottom))
        upper = lower = (top - box.y0) % (2 * window.radius + 1) == 0 ? lower : upper;
    KERNEL_SELECT(plane_kernels)->min_or_max(row, upper, lower, window.dilate, box_width(box));
}

/* Computes the part of `wanted` that can be nonzero. */
static bool filter_columns(Task *task, const Plane *input, MorphologyWindow window, Box wanted,
                           Plane *result)
{
    Plane used = *input, down = {0}, up = {0};
    plane_crop(&used, box_grow(wanted, 0, window.radius));
    const int growth = window.dilate ? window.radius : -window.radius;
    const Box box = box_intersect(wanted, box_grow(used.box, 0, growth));
    if (plane_create(task, result, box) && result->samples &&
        running_extrema(task, &used, window, 1, &down) &&
        running_extrema(task, &used, window, -1, &up))
        for (int y = box.y0; y < box.y1 && poll_row(task, box, y); y++)
            combine_row(&down, &up, window, y, plane_at(result, box.x0, y));
    plane_free(task, &down);
    plane_free(task, &up);
    return !task_failed(task);
}

static bool filter_plane(const Operation *operation, const Plane *input, Plane *result)
{
    Task *const task = operation->task;
    const bool dilate = operation->primitive->kind == PRIMITIVE_DILATE;
    const MorphologyWindow along = {round_to_pixels(operation->primitive->radius.x), dilate};
    const MorphologyWindow down = {round_to_pixels(operation->primitive->radius.y), dilate};
    Plane filtered = {0}, transposed = {0};
    bool done =
        filter_columns(task, input, down, box_grow(operation->box, along.radius, 0), &filtered) &&
        plane_transpose(task, &filtered, &transposed);
    plane_free(task, &filtered);
    done = done &&
           filter_columns(task, &transposed, along, box_transpose(operation->box), &filtered) &&
           plane_transpose(task, &filtered, result);
    plane_free(task, &filtered);
    plane_free(task, &transposed);
    return done;
}

bool morphology_run(const Operation *operation, Bitmap *result)
{
    return operation_map_planes(operation, operation->primitive->space, filter_plane, result);
}
