/* Flood fill. The region is found first; then its bounds are painted a band at a time, and only the
 * region's pixels are stored. */
#include "raster/flood.h"

#include "api/canvas.h"
#include "api/style.h"
#include "base/options.h"
#include "base/workers.h"
#include "spanvg/primitives.h"

typedef struct FloodJob {
    const PlacedBuffer *target;
    Flood region;
} FloodJob;

static void load_flood_band(void *context, const Surface *band)
{
    buffer_load(((const FloodJob *)context)->target, band);
}

static void store_flood_band(void *context, const Surface *band, unsigned worker)
{
    (void)worker;
    const FloodJob *const job = context;
    for (int y = band->box.y0; y < band->box.y1; y++)
        for (int x = band->box.x0; x < band->box.x1; x++) {
            const int start = x;
            while (x < band->box.x1 && flood_has(&job->region, x, y))
                x++;
            if (x > start) {
                const Surface run = surface_view(band, (Box){start, y, x, y + 1});
                buffer_store(job->target, &run);
            }
        }
}

static void paint_flood(Task *task, const spanvg_canvas *canvas, FloodJob *job, Paint paint,
                        Arena *arena)
{
    PaintServer server;
    if (paint.server) {
        server = *paint.server;
        server.transform = matrix_multiply(canvas->transform, server.transform);
        paint.server = &server;
    }
    const Node *const node = scene_rect(arena, rect_from_box(job->region.bounds), paint);
    const RenderSettings settings = {MATRIX_IDENTITY, SPANVG_ANTIALIAS_EXACT,
                                     workers_count(canvas->options.threads), .whole = true};
    const Output output = {job->region.bounds, .load = load_flood_band, .store = store_flood_band,
                           .context = job};
    if (node)
        render_node(task, node, &settings, &output);
}

static bool find_flood(Task *task, const spanvg_canvas *canvas, const spanvg_flood *flood,
                       Flood *region)
{
    const Point at = matrix_apply(&canvas->transform, flood->seed);
    const FloodSeed seed = {floor_to_int(at.x), floor_to_int(at.y),
                            (int)lround(255 * flood->tolerance), flood->diagonal};
    const Box box = canvas->target.box;
    Surface pixels;
    if (!box_contains(box, (Box){seed.x, seed.y, seed.x + 1, seed.y + 1}) ||
        !buffer_open(task, &canvas->target, box, &pixels))
        return false;
    const bool found = flood_find(task, &pixels, seed, region);
    buffer_close(task, &canvas->target, &pixels, false);
    return found;
}

spanvg_status spanvg_canvas_flood(spanvg_canvas *canvas, const spanvg_flood *flood,
                                  const spanvg_paint *paint)
{
    spanvg_flood read;
    OPTIONS_READ(&read, flood);
    if (!canvas || !(read.tolerance >= 0 && read.tolerance <= 1))
        return SPANVG_ERROR_ARGUMENT;
    const spanvg_status status = spanvg_canvas_flush(canvas, NULL);
    if (status != SPANVG_OK)
        return status;
    Task task;
    task_init(&task, canvas->options.monitor);
    Arena arena = {.task = &task};
    FloodJob job = {.target = &canvas->target};
    Paint converted;
    paint_read(&arena, paint, &converted);
    if (!task_failed(&task) && find_flood(&task, canvas, &read, &job.region))
        paint_flood(&task, canvas, &job, converted, &arena);
    flood_free(&task, &job.region);
    arena_free(&arena);
    return task_finish(&task, NULL);
}
