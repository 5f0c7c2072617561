/* Recording and resolving the fragments of seamless antialiasing.
 *
 * Shapes are painted as usual, but first each partly covered pixel gets a fragment: the shape's
 * colour there, its area and its sample mask. Opaque paint over a whole pixel discards that
 * pixel's fragments, so they are kept only along edges that are still visible. */
#include "paint/coverage.h"
#include "paint/fragments.h"

/* A stack this deep is resolved into one fragment, which bounds the memory per pixel. */
#define MAX_STACK_DEPTH 64

/* Fragments down to this area are kept. They are invisible alone, but a neighbour may need them
 * to complete the pixel. */
#define MIN_FRAGMENT_COVERAGE (COVER_ONE / 2048)

/* Fragments are queued a vector at a time and pushed onto their stacks in a separate loop, which
 * keeps both loops free of unpredictable branches. */
#define QUEUE_LENGTH 256

/* In a row of at most this many groups, looking for empty vectors costs more than it saves. */
#define DENSE_GROUPS 10

typedef struct FragmentQueue {
    uint32_t pixel_indices[QUEUE_LENGTH], colors[QUEUE_LENGTH], backdrops[QUEUE_LENGTH];
    uint32_t samples[QUEUE_LENGTH], areas[QUEUE_LENGTH];
    size_t count;
} FragmentQueue;

typedef struct FragmentRecorder {
    Task *task;
    Seams *seams;
    const Surface *surface;
    const PaintSource *source;
    Box box;
    FragmentQueue queue;
} FragmentRecorder;

/* Lengthens an array to `size` items, the new ones zero. */
#define ZEROED_RESERVE(task, array, size)                                                       \
    ((array)->count >= (size) || (ARRAY_RESERVE(task, array, (size) - (array)->count) &&        \
                                  memset((array)->items + (array)->count, 0,                    \
                                         ((size) - (array)->count) * sizeof *(array)->items) && \
                                  ((array)->count = (size))))

/* Returns a pixel's index in Seams.tops. Rows are padded on the right, so that whole vectors can
 * be read. */
static size_t top_index(const Surface *surface, int x, int y)
{
    const size_t pitch = (size_t)box_width(surface->box) + 2 * MAX_LANES;
    return (size_t)(y - surface->box.y0) * pitch + (size_t)(x - surface->box.x0);
}

ALWAYS_INLINE uint32_t allocate_fragment(Seams *seams, Fragment fragment)
{
    const uint32_t index = seams->free_list ? seams->free_list : (uint32_t)seams->fragments.count++;
    if (seams->free_list)
        seams->free_list = seams->fragments.items[index].below;
    seams->fragments.items[index] = fragment;
    return index;
}

static void free_stack(Seams *seams, uint32_t *top)
{
    uint32_t last = *top;
    while (seams->fragments.items[last].below)
        last = seams->fragments.items[last].below;
    seams->fragments.items[last].below = seams->free_list;
    seams->free_list = *top;
    *top = 0;
}

static void flush_queue(FragmentRecorder *recorder)
{
    Seams *const seams = recorder->seams;
    const FragmentQueue *const queue = &recorder->queue;
    const size_t count =
        ARRAY_RESERVE(recorder->task, &seams->fragments, queue->count) ? queue->count : 0;
    Fragment *const fragments = seams->fragments.items;
    recorder->queue.count = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t *const top = seams->tops.items + queue->pixel_indices[i];
        if ((queue->areas[i] == FRAGMENT_WHOLE) & (queue->colors[i] >> 24 == 255)) {
            free_stack(seams, top);
            continue;
        }
        fragments[0].backdrop = queue->backdrops[i];
        if (fragments[*top].depth == MAX_STACK_DEPTH) {
            const Pixel flattened = resolve_stack(fragments, *top);
            free_stack(seams, top);
            *top = allocate_fragment(seams,
                                     (Fragment){0, flattened, 0, ALL_SAMPLES, FRAGMENT_WHOLE, 1});
        }
        const Fragment *const below = &fragments[*top];
        *top = allocate_fragment(seams, (Fragment){*top, queue->colors[i], below->backdrop,
                                                   queue->samples[i], (uint16_t)queue->areas[i],
                                                   (uint16_t)(below->depth + 1)});
    }
}

static U32s shade_vector(const FragmentRecorder *recorder, int x, int y)
{
    Pixel shaded[LANES] = {0};
    const Surface row = {shaded, LANES, {x, y, x + LANES, y + 1}};
    KERNEL(fill_kernels).fill_box(&row, box_intersect(row.box, recorder->box), recorder->source);
    return simd_load(shaded);
}

/* Queues the fragments of one vector of pixels. If `samples` is NULL, partial coverage is
 * treated as translucency. */
ALWAYS_INLINE void queue_vector(FragmentRecorder *recorder, int x, int y, U32s cover, U32s alpha,
                                const U32s *samples)
{
    FragmentQueue *const queue = &recorder->queue;
    const size_t pixel_index = top_index(recorder->surface, x, y);
    const int valid_lanes = MIN(recorder->box.x1 - x, LANES);
    const I32s pending = simd_load(recorder->seams->tops.items + pixel_index) != 0;
    const I32s partial = samples ? alpha != 255 : (I32s){0};
    const I32s present = samples ? (I32s)cover > MIN_FRAGMENT_COVERAGE : alpha != 0;
    uint32_t lanes = simd_bits(present & (partial | pending) & (simd_iota() < valid_lanes));
    U32s colors = (U32s){0} + recorder->source->color;
    if (recorder->source->kind != SOURCE_SOLID && lanes)
        colors = shade_vector(recorder, x, y);
    if (!samples)
        colors = simd_scale_pixels(colors, alpha);
    lanes &= simd_bits(colors != 0);
    const I32s areas = simd_select(partial, (I32s)(cover >> (COVER_SHIFT - FRAGMENT_SHIFT)),
                                   (I32s){0} + FRAGMENT_WHOLE);
    lanes_compress_store(queue->pixel_indices + queue->count,
                         (U32s)simd_iota() + (uint32_t)pixel_index, lanes);
    lanes_compress_store(queue->colors + queue->count, colors, lanes);
    lanes_compress_store(queue->backdrops + queue->count,
                         simd_load_part(surface_at(recorder->surface, x, y), valid_lanes), lanes);
    lanes_compress_store(queue->samples + queue->count,
                         (samples ? *samples : (U32s){0}) | ~(U32s)partial, lanes);
    lanes_compress_store(queue->areas + queue->count, (U32s)areas, lanes);
    queue->count += (size_t)__builtin_popcount(lanes);
    if (queue->count > QUEUE_LENGTH - LANES)
        flush_queue(recorder);
}

/* Queues the fragments of one row of cells. `masks` may be NULL; otherwise it is reset to zero. */
ALWAYS_INLINE void queue_cells(FragmentRecorder *recorder, const Cells *cells, int y,
                               uint32_t *masks)
{
    const size_t start = (size_t)(y - cells->box.y0) * cells->groups * GROUP_CELLS;
    const bool sparse = cells->groups > DENSE_GROUPS;
    U32s sum = {0}, samples = {0};
    for (int x = cells->origin; x <= cells->box.x1; x += LANES) {
        const size_t at = start + (size_t)(x - cells->origin);
        const U32s values = simd_load(cells->values + at),
                   toggles = masks ? simd_load(masks + at) : (U32s){0};
        if (sparse && simd_is_zero(values | toggles | sum))
            continue;
        sum += prefix_sum(values);
        samples ^= prefix_xor(toggles);
        if (masks)
            simd_store(masks + at, (U32s){0});
        queue_vector(recorder, x, y, sum, to_alpha(sum, cells->evenodd), masks ? &samples : NULL);
        sum = lanes_broadcast_last(sum);
        samples = lanes_broadcast_last(samples);
    }
}

/* Prefetches the backdrop, so that it loads while the sample masks are computed. */
ALWAYS_INLINE void prefetch_backdrop(const Surface *surface, Box box)
{
    const int end = MIN(box.x1, box.x0 + DENSE_GROUPS * GROUP_CELLS);
    for (int y = box.y0; y < box.y1; y++)
        for (int x = box.x0; x < end + MAX_LANES; x += MAX_LANES)
            __builtin_prefetch(surface_at(surface, MIN(x, end - 1), y));
}

static bool record(Task *task, Seams *seams, const Surface *surface, const Painting *painting)
{
    const Cells *const cells = painting->cells;
    const Box box = painting->box;
    const bool sampled = cells && painting->edges->coverage == COVERAGE_AREA;
    if (!sampled && seams->fragments.count == 0)
        return true;
    if (!ZEROED_RESERVE(task, &seams->tops, top_index(surface, surface->box.x0, surface->box.y1)))
        return false;
    if (sampled) {
        if (!ZEROED_RESERVE(task, &seams->masks,
                            (size_t)box_height(box) * cells->groups * GROUP_CELLS))
            return false;
        prefetch_backdrop(surface, box);
        const RunList list = edges_in_strip(painting->edges, box.y0);
        KERNEL(sample_masks_add)(seams->masks.items, cells, &list, painting->offset);
    }
    if (seams->fragments.count == 0 && !ARRAY_PUSH(task, &seams->fragments, (Fragment){0}))
        return false;
    FragmentRecorder recorder; /* It is not zeroed, because the queue is large. */
    recorder.task = task;
    recorder.seams = seams;
    recorder.surface = surface;
    recorder.source = painting->source;
    recorder.box = box;
    recorder.queue.count = 0;
    for (int y = box.y0; y < box.y1; y++) {
        if (sampled)
            queue_cells(&recorder, cells, y, seams->masks.items);
        else if (cells)
            queue_cells(&recorder, cells, y, NULL);
        for (int x = box.x0; !cells && x < box.x1; x += LANES)
            queue_vector(&recorder, x, y, (U32s){0}, (U32s){0} + 255, NULL);
    }
    flush_queue(&recorder);
    return !task_failed(task);
}

/* Resolves up to QUEUE_LENGTH pixels of a row. */
static void resolve_pixels(const Fragment *fragments, uint32_t *tops, Pixel *pixels, int count)
{
    uint32_t columns[QUEUE_LENGTH + LANES], *end = columns;
    for (int x = 0; x < count; x += LANES) {
        const uint32_t lanes = simd_bits(simd_load(tops + x) != 0);
        lanes_compress_store(end, (U32s)(simd_iota() + x), lanes);
        end += __builtin_popcount(lanes);
    }
    for (const uint32_t *x = columns; x < end; x++) {
        /* A lone fragment has already been painted correctly. */
        if (fragments[tops[*x]].depth > 1) /* NOLINT(*ArraySubscript): it was just stored */
            pixels[*x] = fragments_resolve(fragments, tops[*x]);
        tops[*x] = 0;
    }
}

static void resolve(Seams *seams, const Surface *surface)
{
    const Box box = surface->box;
    for (int y = box.y0; y < box.y1 && seams->fragments.count > 1; y++)
        for (int x = box.x0; x < box.x1; x += QUEUE_LENGTH)
            resolve_pixels(seams->fragments.items, seams->tops.items + top_index(surface, x, y),
                           surface_at(surface, x, y), MIN(box.x1 - x, QUEUE_LENGTH));
    seams->fragments.count = seams->free_list = 0;
}

const SeamKernels KERNEL(seam_kernels) = {record, resolve};
