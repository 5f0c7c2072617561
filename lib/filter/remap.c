/* The primitives that take each pixel whole from somewhere else: extension and displacement. */
#include "filter/kernels.h"
#include "filter/operations.h"

/* One axis of the rectangle that is extended. */
typedef struct Side {
    double start, length;
    int low, high; /* the pixels that it touches */
    bool repeats;
} Side;

static Side side_of(const Primitive *primitive, bool vertical)
{
    const Rect tile = primitive->tile;
    const Box box = region_to_box(tile);
    const bool repeats = primitive->kind == PRIMITIVE_TILE;
    return vertical ? (Side){tile.y0, rect_height(tile), box.y0, box.y1, repeats}
                    : (Side){tile.x0, rect_width(tile), box.x0, box.x1, repeats};
}

/* The period need not be whole pixels, so that tiles do not drift from where they belong. */
static int side_source(Side side, int place)
{
    if (side.repeats && (place < side.low || place >= side.high)) {
        const double centre = place + 0.5;
        place = floor_to_int(centre - floor((centre - side.start) / side.length) * side.length);
    }
    return CLAMP(place, side.low, side.high - 1);
}

static void side_needs(Side side, int *low, int *high)
{
    const bool wraps = side.repeats && (*low < side.low || *high > side.high);
    *low = wraps ? side.low : side_source(side, *low);
    *high = wraps ? side.high : side_source(side, *high - 1) + 1;
}

Box extend_needs(const Operation *operation)
{
    Box box = operation->box;
    side_needs(side_of(operation->primitive, false), &box.x0, &box.x1);
    side_needs(side_of(operation->primitive, true), &box.y0, &box.y1);
    return box;
}

/* `columns` has the source of each of the row's samples; those within `kept` are their own. */
static void extend_row(const Plane *input, int y, const int *columns, Box kept, Box box,
                       Sample *row)
{
    const bool copies = kept.x0 < kept.x1 && y >= kept.y0 && y < kept.y1;
    const int start = copies ? kept.x0 - box.x0 : 0, end = copies ? kept.x1 - box.x0 : 0;
    for (int i = 0; i < start; i++)
        row[i] = plane_sample(input, columns[i], y);
    if (copies)
        memcpy(row + start, plane_at(input, kept.x0, y), (size_t)(end - start) * sizeof *row);
    for (int i = end; i < box_width(box); i++)
        row[i] = plane_sample(input, columns[i], y);
}

static bool extend_plane(const Operation *operation, const Plane *input, Plane *result)
{
    Task *const task = operation->task;
    const Box box = operation->box;
    const Side across = side_of(operation->primitive, false);
    const Side down = side_of(operation->primitive, true);
    int *const columns = memory_alloc(task, (size_t)box_width(box), sizeof *columns);
    if (columns && plane_create(task, result, box)) {
        for (int i = 0; i < box_width(box); i++)
            columns[i] = side_source(across, box.x0 + i);
        const Box kept = box_intersect(input->box, (Box){MAX(box.x0, across.low), down.low,
                                                         MIN(box.x1, across.high), down.high});
        for (int y = box.y0; y < box.y1 && poll_row(task, box, y); y++)
            extend_row(input, side_source(down, y), columns, kept, box,
                       plane_at(result, box.x0, y));
    }
    memory_free(task, columns);
    return !task_failed(task);
}

bool extend_run(const Operation *operation, Bitmap *result)
{
    return operation_map_planes(operation, operation->inputs[0]->space, extend_plane, result);
}

typedef struct Displacer {
    const Operation *operation;
    const Bitmap *image;
} Displacer;

static float bounded_scale(double scale)
{
    return (float)CLAMP(scale, -BOX_LIMIT, BOX_LIMIT);
}

Box displace_needs(const Operation *operation)
{
    const Point scale = operation->primitive->displacement.scale;
    return box_grow(operation->box, (int)(fabsf(bounded_scale(scale.x)) / 2) + 1,
                    (int)(fabsf(bounded_scale(scale.y)) / 2) + 1);
}

static void displace_span(const void *context, PixelRun run, Span *span)
{
    const Displacer *const displacer = context;
    const Primitive *const primitive = displacer->operation->primitive;
    const Displacement *const how = &primitive->displacement;
    const SpanKernels *const kernels = KERNEL_SELECT(span_kernels);
    int32_t dx[SPAN_LENGTH], dy[SPAN_LENGTH];
    bitmap_read(displacer->operation->inputs[1], run, primitive->space, span);
    kernels->unpremultiply(span, run.count);
    kernels->to_shifts(dx, span->of[how->x_channel], bounded_scale(how->scale.x), run.count);
    kernels->to_shifts(dy, span->of[how->y_channel], bounded_scale(how->scale.y), run.count);
    for (int channel = bitmap_first_plane(displacer->image); channel <= ALPHA; channel++) {
        const Plane plane = displacer->image->planes[channel];
        Sample samples[SPAN_LENGTH] = {0};
        for (int i = 0; i < run.count; i++)
            samples[i] = plane_sample(&plane, run.x + i + dx[i], run.y + dy[i]);
        kernels->load(span->of[channel], samples, run.count);
    }
}

bool displace_run(const Operation *operation, Bitmap *result)
{
    const Bitmap *const input = operation->inputs[0];
    Bitmap spare;
    const Bitmap *const image = bitmap_as_planes(operation->task, input, input->space,
                                                 operation_needs(operation, 0), &spare);
    if (image)
        *result = (Bitmap){image->form, image->space, operation->box, .tint = image->tint};
    const bool done = image && bitmap_generate(operation->task, result, image->space, displace_span,
                                               &(Displacer){operation, image});
    bitmap_free(operation->task, &spare);
    return done;
}
