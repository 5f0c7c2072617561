/* Flood fill. The region is found first; then its bounds are painted a band at a time, and only the
 * region's pixels are stored. */
#include "raster/flood.h"
#include "render/primitives.h"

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

static void paint_flood(Task *task, const PrimitiveTarget *target, FloodJob *job, Paint paint)
{
    PaintServer server;
    if (paint.server) {
        server = *paint.server;
        server.transform = matrix_multiply(target->transform, server.transform);
        paint.server = &server;
    }
    Arena arena = {.task = task};
    const Node *const node = scene_rect(&arena, rect_from_box(job->region.bounds), paint);
    const RenderSettings settings = {MATRIX_IDENTITY, SPANVG_ANTIALIAS_EXACT, target->threads,
                                     .whole = true};
    const Output output = {job->region.bounds, .load = load_flood_band, .store = store_flood_band,
                           .context = job};
    if (node)
        render_node(task, node, &settings, &output);
    arena_free(&arena);
}

static bool find_flood(Task *task, const PrimitiveTarget *target, const spanvg_flood *flood,
                       Flood *region)
{
    const Point at = matrix_apply(&target->transform, flood->seed);
    const FloodSeed seed = {floor_to_int(at.x), floor_to_int(at.y),
                            (int)lround(255 * flood->tolerance), flood->diagonal};
    const Box box = target->buffer->box;
    Surface pixels;
    if (!box_contains(box, (Box){seed.x, seed.y, seed.x + 1, seed.y + 1}) ||
        !buffer_open(task, target->buffer, box, &pixels))
        return false;
    const bool found = flood_find(task, &pixels, seed, region);
    buffer_close(task, target->buffer, &pixels, false);
    return found;
}

void render_flood(Task *task, const PrimitiveTarget *target, const spanvg_flood *flood, Paint paint)
{
    FloodJob job = {.target = target->buffer};
    if (find_flood(task, target, flood, &job.region))
        paint_flood(task, target, &job, paint);
    flood_free(task, &job.region);
}
