/* The primitives that copy each pixel from another position without interpolation: pad, tile and
 * displacement. */
#include "filter/kernels.h"
#include "filter/operations.h"

/* One axis of the rectangle that is extended. */
typedef struct TileAxis {
    double start, length;
    int low, high; /* the pixels that it touches */
    bool repeats;
} TileAxis;

static TileAxis tile_axis(const Primitive *primitive, bool vertical)
{
    const Rect tile = primitive->tile;
    const Box box = region_to_box(tile);
    const bool repeats = primitive->kind == PRIMITIVE_TILE;
    return vertical ? (TileAxis){tile.y0, rect_height(tile), box.y0, box.y1, repeats}
                    : (TileAxis){tile.x0, rect_width(tile), box.x0, box.x1, repeats};
}

/* The period may be fractional, so that distant tiles do not drift from their true positions. */
static int source_coordinate(TileAxis axis, int position)
{
    if (axis.repeats && (position < axis.low || position >= axis.high)) {
        const double centre = position + 0.5;
        position = floor_to_int(centre - floor((centre - axis.start) / axis.length) * axis.length);
    }
    return CLAMP(position, axis.low, axis.high - 1);
}

static void source_range(TileAxis axis, int *low, int *high)
{
    const bool wraps = axis.repeats && (*low < axis.low || *high > axis.high);
    *low = wraps ? axis.low : source_coordinate(axis, *low);
    *high = wraps ? axis.high : source_coordinate(axis, *high - 1) + 1;
}

Box extend_needs(const Operation *operation)
{
    Box box = operation->box;
    source_range(tile_axis(operation->primitive, false), &box.x0, &box.x1);
    source_range(tile_axis(operation->primitive, true), &box.y0, &box.y1);
    return box;
}

/* `columns` holds the source column of each sample in the row. Samples within `unmoved` map to
 * themselves. */
static void extend_row(const Plane *input, int y, const int *columns, Box unmoved, Box box,
                       PlaneSample *row)
{
    const bool copies = unmoved.x0 < unmoved.x1 && y >= unmoved.y0 && y < unmoved.y1;
    const int start = copies ? unmoved.x0 - box.x0 : 0, end = copies ? unmoved.x1 - box.x0 : 0;
    for (int i = 0; i < start; i++)
        row[i] = plane_sample(input, columns[i], y);
    if (copies)
        memcpy(row + start, plane_at(input, unmoved.x0, y), (size_t)(end - start) * sizeof *row);
    for (int i = end; i < box_width(box); i++)
        row[i] = plane_sample(input, columns[i], y);
}

static bool extend_plane(const Operation *operation, const Plane *input, Plane *result)
{
    Task *const task = operation->task;
    const Box box = operation->box;
    const TileAxis across = tile_axis(operation->primitive, false);
    const TileAxis down = tile_axis(operation->primitive, true);
    int *const columns = memory_alloc(task, (size_t)box_width(box), sizeof *columns);
    if (columns && plane_create(task, result, box)) {
        for (int i = 0; i < box_width(box); i++)
            columns[i] = source_coordinate(across, box.x0 + i);
        const Box unmoved = box_intersect(input->box, (Box){MAX(box.x0, across.low), down.low,
                                                            MIN(box.x1, across.high), down.high});
        for (int y = box.y0; y < box.y1 && poll_row(task, box, y); y++)
            extend_row(input, source_coordinate(down, y), columns, unmoved, box,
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

static float clamp_scale(double scale)
{
    return (float)CLAMP(scale, -BOX_LIMIT, BOX_LIMIT);
}

Box displace_needs(const Operation *operation)
{
    const Point scale = operation->primitive->displacement.scale;
    return box_grow(operation->box, (int)(fabsf(clamp_scale(scale.x)) / 2) + 1,
                    (int)(fabsf(clamp_scale(scale.y)) / 2) + 1);
}

static void displace_span(const void *context, PixelRun run, FloatSpan *span)
{
    const Displacer *const displacer = context;
    const Primitive *const primitive = displacer->operation->primitive;
    const Displacement *const displacement = &primitive->displacement;
    const SpanKernels *const kernels = KERNEL_SELECT(span_kernels);
    int32_t dx[SPAN_LENGTH], dy[SPAN_LENGTH];
    bitmap_read(displacer->operation->inputs[1], run, primitive->space, span);
    kernels->unpremultiply(span, run.count);
    kernels->to_shifts(dx, span->of[displacement->x_channel], clamp_scale(displacement->scale.x),
                       run.count);
    kernels->to_shifts(dy, span->of[displacement->y_channel], clamp_scale(displacement->scale.y),
                       run.count);
    for (int channel = bitmap_first_plane(displacer->image); channel <= ALPHA; channel++) {
        const Plane plane = displacer->image->planes[channel];
        PlaneSample samples[SPAN_LENGTH] = {0};
        for (int i = 0; i < run.count; i++)
            samples[i] = plane_sample(&plane, run.x + i + dx[i], run.y + dy[i]);
        kernels->load(span->of[channel], samples, run.count);
    }
}

bool displace_run(const Operation *operation, Bitmap *result)
{
    const Bitmap *const input = operation->inputs[0];
    Bitmap converted;
    const Bitmap *const image = bitmap_as_planes(operation->task, input, input->space,
                                                 operation_needs(operation, 0), &converted);
    if (image)
        *result = (Bitmap){image->form, image->space, operation->box, .tint = image->tint};
    const bool done = image && bitmap_generate(operation->task, result, image->space, displace_span,
                                               &(Displacer){operation, image});
    bitmap_free(operation->task, &converted);
    return done;
}
