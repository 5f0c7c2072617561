/* A render has four stages, and one team of threads. One thread builds the display list, while the
 * others start to flatten its outlines and resolve their fill rules. Then all finish those, compute
 * the filters, and paint the bands and pass them to the output. Where the filter results would not
 * fit in memory at once, the last two stages alternate, one slab (a run of bands) at a time.
 * Threads share only what an earlier stage has finished, so they need no locks. */
#include "render/render.h"

#include "render/bins.h"
#include "render/filter_layer.h"
#include "render/outliner.h"
#include "render/painter.h"
#include "render/zones.h"

/* A band, with its cells and a layer or two, should fit the second-level cache. */
#define BAND_PIXELS (128 << 10)
#define MIN_BAND_ROWS 8
#define MAX_BAND_ROWS 64

/* On one thread, a narrow output has taller bands, up to this size. */
#define TALL_BAND_PIXELS (64 << 10)

/* A slab ends once its filter results reach this many pixels. */
#define SLAB_FILTER_PIXELS ((uint64_t)16 << 20)

/* Less work than this is done before another thread could start. */
#define PIXELS_PER_THREAD 400000
#define FILTER_PIXELS_PER_THREAD 20000

/* Converting or encoding a pixel takes as long as painting it this many times. */
#define STORED_PIXEL_WEIGHT 4

#define BANDS_PER_THREAD 2

typedef struct RenderWorker {
    Outliner outliner;
    Painter painter;
    PaintLayer band;
    char padding[CACHE_LINE_BYTES]; /* keeps the next worker out of this one's cache lines */
} RenderWorker;

typedef struct Renderer {
    Task *task;
    const Output *output;
    Box box; /* the output's box, minus the shift */
    int shift_x, shift_y;
    unsigned threads;
    Team team;
    RenderWorker *workers;
    DisplayList list;
    atomic_size_t dashes_made;
    Bins bins;
    size_t first_band; /* the first band of the current slab */
    ARRAY(FilterPiece) pieces;
} Renderer;

static unsigned threads_for(const Renderer *renderer, uint64_t work, uint64_t work_per_thread)
{
    return (unsigned)MIN(renderer->threads, work / work_per_thread + 1);
}

static bool run_loop(Renderer *renderer, Job *job, size_t count, unsigned threads, bool is_last)
{
    team_begin_loop(&renderer->team, job, renderer);
    team_add_jobs(&renderer->team, count, (unsigned)MIN(threads, count));
    return team_finish_loop(&renderer->team, is_last);
}

static void prepare_outlines(void *context, size_t job, unsigned worker)
{
    (void)job;
    Renderer *const renderer = context;
    const OutlineBatch *const batch = outline_queue_take(&renderer->list.outlines);
    Outline *const *const outlines = batch->outlines;
    for (size_t i = 0; i < batch->count && task_poll(renderer->task); i++) {
        if (i + 3 < batch->count) {
            __builtin_prefetch(outlines[i + 3]->shape);
            __builtin_prefetch(outlines[i + 2]->shape->path);
            __builtin_prefetch(outlines[i + 1]->shape->path->points);
        }
        outline_prepare(&renderer->workers[worker].outliner, outlines[i]);
    }
}

static bool finish_outlines(Renderer *renderer)
{
    team_finish_loop(&renderer->team, false);
    for (unsigned i = 0; i < renderer->threads; i++)
        outliner_finish(&renderer->workers[i].outliner);
    return !task_failed(renderer->task);
}

static void compute_piece(void *context, size_t piece, unsigned worker)
{
    (void)worker;
    const Renderer *const renderer = context;
    filter_piece_compute(&renderer->list.context, &renderer->pieces.items[piece]);
}

/* A nested render has one thread, and splitting at every depth would multiply the overlap. */
static bool plan_pieces(Renderer *renderer, const Op *op, Box box)
{
    const BlockGrid grid = renderer->list.context.depth > 0
                               ? (BlockGrid){box, box_width(box), box_height(box)}
                               : filter_layer_pieces(op->filter, box);
    const Box range = blocks_meeting(&grid, box);
    op->filter->piece_count = (size_t)box_area(range);
    for (size_t i = 0; i < op->filter->piece_count; i++) {
        const Box piece = box_intersect(block_at(&grid, range, i), box);
        if (!ARRAY_PUSH(renderer->task, &renderer->pieces, (FilterPiece){op, .box = piece}))
            return false;
    }
    return true;
}

/* Filters that do not fit are left for each band to compute as it comes to them. */
static bool compute_filters(Renderer *renderer, Box slab)
{
    uint64_t pixels = 0;
    for (size_t i = 0; i < renderer->list.ops.count; i++) {
        const Op *const op = &renderer->list.ops.items[i];
        if (op->kind != OP_FILTER)
            continue;
        const Box box = box_intersect(op->box, slab);
        op->filter->piece_count = 0;
        if (!box_is_empty(box) && pixels < 2 * SLAB_FILTER_PIXELS &&
            !plan_pieces(renderer, op, box))
            return false;
        pixels += box_area(box);
    }
    for (size_t i = renderer->pieces.count; i-- > 0;)
        renderer->pieces.items[i].op->filter->pieces = &renderer->pieces.items[i];
    return run_loop(renderer, compute_piece, renderer->pieces.count,
                    threads_for(renderer, pixels, FILTER_PIXELS_PER_THREAD), false);
}

/* Sets `band` to the pixels to draw over, in the output's own coordinates. */
static bool begin_band(const Renderer *renderer, RenderWorker *worker, Box box, Surface *band)
{
    const Output *const output = renderer->output;
    if (output->direct)
        *band = surface_view(output->direct, box);
    else if (layer_allocate(renderer->task, &worker->band, box))
        *band = worker->band.surface;
    else
        return false;
    if (output->background)
        surface_fill(band, pixel_from_color(*output->background));
    else if (output->load)
        output->load(output->context, band);
    else if (!output->direct)
        surface_fill(band, 0);
    return true;
}

static void draw_band(void *context, size_t job, unsigned worker_index)
{
    Renderer *const renderer = context;
    RenderWorker *const worker = &renderer->workers[worker_index];
    const Bins *const bins = &renderer->bins;
    const size_t index = renderer->first_band + job;
    const Box box = bins_band(bins, index);
    Surface band;
    if (!begin_band(renderer, worker, box_translate(box, renderer->shift_x, renderer->shift_y),
                    &band))
        return;
    if (!worker->painter.layers &&
        !painter_init(&worker->painter, &renderer->list, &worker->outliner))
        return;
    const Surface unshifted = {band.pixels, band.stride, box};
    if (!painter_draw(&worker->painter, &unshifted, bins->numbers + bins->starts[index],
                      bins->starts[index + 1] - bins->starts[index]))
        return;
    if (renderer->output->store)
        renderer->output->store(renderer->output->context, &band, worker_index);
    if (worker_index == 0 && renderer->list.context.depth == 0) /* A later zone starts again. */
        renderer->task->done =
            fmax(renderer->task->done, (double)(index + 1) / (double)bins->band_count);
}

static bool draw_slabs(Renderer *renderer)
{
    const Bins *const bins = &renderer->bins;
    const uint64_t work = renderer->list.local_points * (PIXELS_PER_THREAD / POINTS_PER_THREAD) +
                          bins->pixels +
                          box_area(bins->box) * (renderer->output->store ? STORED_PIXEL_WEIGHT : 0);
    const bool nested = renderer->list.context.depth > 0;
    for (size_t end = 0; end < bins->band_count && !task_failed(renderer->task);) {
        renderer->first_band = end;
        uint64_t filter_pixels = 0;
        while (end < bins->band_count && (nested || filter_pixels < SLAB_FILTER_PIXELS))
            filter_pixels += bins->filter_pixels[end++];
        const Box slab = box_union(bins_band(bins, renderer->first_band), bins_band(bins, end - 1));
        if (filter_pixels == 0 || compute_filters(renderer, slab))
            run_loop(renderer, draw_band, end - renderer->first_band,
                     threads_for(renderer, work, PIXELS_PER_THREAD), end == bins->band_count);
        for (size_t i = 0; i < renderer->pieces.count; i++)
            filter_piece_free(renderer->task, &renderer->pieces.items[i]);
        renderer->pieces.count = 0;
    }
    return !task_failed(renderer->task);
}

static int band_height(const Renderer *renderer)
{
    const Output *const output = renderer->output;
    const int width = box_width(output->box);
    int rows = MAX_BAND_ROWS;
    while (rows > MIN_BAND_ROWS && width > BAND_PIXELS / rows)
        rows /= 2;
    while (renderer->threads == 1 && width <= TALL_BAND_PIXELS / (2 * rows))
        rows *= 2;
    return output->band_height > 0 ? output->band_height : rows;
}

static bool build_list(Renderer *renderer, const Node *node, RenderSettings settings)
{
    settings.transform.e -= renderer->shift_x;
    settings.transform.f -= renderer->shift_y;
    const int rows = band_height(renderer);
    const bool bands_keep_threads_busy =
        (unsigned)(box_height(renderer->box) / rows) >= BANDS_PER_THREAD * (renderer->threads - 1);
    renderer->list.band_y = renderer->box.y0;
    renderer->list.band_height = renderer->task->shortcuts && bands_keep_threads_busy ? rows : 0;
    renderer->list.outlines.team = &renderer->team;
    renderer->list.outlines.threads = renderer->threads;
    team_begin_loop(&renderer->team, prepare_outlines, renderer);
    return display_list_build(&renderer->list, node, &settings, renderer->box);
}

static void renderer_free(Renderer *renderer)
{
    team_free(&renderer->team);
    for (unsigned i = 0; i < renderer->threads; i++) {
        RenderWorker *const worker = &renderer->workers[i];
        outliner_free(&worker->outliner);
        painter_free(&worker->painter);
        ARRAY_FREE(renderer->task, &worker->band.memory);
    }
    memory_free(renderer->task, renderer->workers);
    ARRAY_FREE(renderer->task, &renderer->pieces);
    display_list_free(&renderer->list);
}

static bool render_zone(const RenderContext *context, const Node *node,
                        const RenderSettings *settings, const Output *output, int x, int y)
{
    Renderer renderer = {.task = context->task,
                         .output = output,
                         .box = box_translate(output->box, -x, -y),
                         .shift_x = x,
                         .shift_y = y,
                         .threads = settings->threads,
                         .list.context = *context};
    renderer.list.context.threads = settings->threads;
    renderer.workers = memory_zeroed(context->task, renderer.threads, sizeof *renderer.workers);
    if (!renderer.workers)
        return false;
    for (unsigned i = 0; i < renderer.threads; i++)
        outliner_init(&renderer.workers[i].outliner, context, &renderer.dashes_made);
    team_init(&renderer.team, context->task);
    const bool drawn =
        build_list(&renderer, node, *settings) && finish_outlines(&renderer) &&
        bins_build(&renderer.bins, &renderer.list, renderer.box, band_height(&renderer)) &&
        draw_slabs(&renderer);
    renderer_free(&renderer);
    return drawn;
}

static bool render(const RenderContext *context, const Node *node, const RenderSettings *settings,
                   const Output *output)
{
    return box_is_empty(output->box) || zones_draw(context, render_zone, node, settings, output);
}

bool render_node(Task *task, const Node *node, const RenderSettings *settings, const Output *output)
{
    task_set_output_area(task, box_area(output->box));
    Reuse reuse;
    const bool cached = reuse_begin(&reuse, task, &settings->cache);
    const RenderContext context = {task, settings->budgeted, settings->antialias,
                                   .reuse = cached ? &reuse : NULL};
    /* What a cache keeps would hold on to the whole pool. */
    const bool drawn =
        (cached || memory_begin_pool(task)) && render(&context, node, settings, output);
    memory_end_pool(task);
    reuse_end(&reuse);
    return drawn;
}

bool render_nested(const RenderContext *context, const Node *node, const Matrix *transform,
                   const Surface *target)
{
    if (context->depth == MAX_NESTED_RENDERS)
        return task_exceed(context->task, SPANVG_LIMIT_FIXED, NOWHERE,
                           "patterns and filters are nested deeper than the fixed limit of %d",
                           MAX_NESTED_RENDERS);
    const RenderSettings settings = {*transform, context->antialias, .threads = 1};
    const Output output = {target->box, .direct = target};
    RenderContext inner = *context;
    inner.depth++;
    return !node || render(&inner, node, &settings, &output);
}
