/* The first choice is the moment at which all that ends has ended. It is then drawn as a thumbnail,
 * as are a few moments across the duration, and gives way to the fullest of those if it shows only
 * a small part as much. How much a picture shows is the sum of the differences between neighbouring
 * pixels, so that a plain background counts for next to nothing. Pixels are the same on every
 * machine, and so is the choice. */
#include "api/default_moment.h"

#include <stdlib.h>

#include "render/render.h"
#include "svg/root.h"

#define TRIAL_SIDE 128
#define TRIAL_MOMENTS 8

/* The first choice gives way to a moment that shows this many times as much. */
#define FULLER_FACTOR 3

/* An opaque pixel counts this many times less than an edge from black to white. */
#define COVERAGE_DIVISOR 256

/* No further moment is tried once this part of any allowance of work is spent. */
#define ALLOWANCE_DIVISOR 16

static unsigned pixel_distance(Pixel a, Pixel b)
{
    int most = 0;
    for (int shift = 0; a != b && shift < 32; shift += 8)
        most = MAX(most, abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)));
    return (unsigned)most;
}

static uint64_t surface_detail(const Surface *surface)
{
    uint64_t edges = 0, coverage = 0;
    for (int y = 0; y < surface->box.y1; y++) {
        const Pixel *const row = surface_at(surface, 0, y);
        const Pixel *const above = surface_at(surface, 0, MAX(y - 1, 0));
        for (int x = 0; x < surface->box.x1; x++) {
            edges += pixel_distance(row[x], row[MAX(x - 1, 0)]) + pixel_distance(row[x], above[x]);
            coverage += row[x] >> 24;
        }
    }
    return edges + coverage / COVERAGE_DIVISOR;
}

static bool measure_detail(Task *task, const Scene *scene, uint64_t *detail)
{
    static const Color transparent = {0};
    const double scale = TRIAL_SIDE / fmax(scene->width, scene->height);
    const Box box = {0, 0, (int)CLAMP(scene->width * scale, 1, TRIAL_SIDE),
                     (int)CLAMP(scene->height * scale, 1, TRIAL_SIDE)};
    const RenderSettings settings = {matrix_scaling(box.x1 / scene->width, box.y1 / scene->height),
                                     .threads = 1, .whole = true, .budgeted = true};
    Surface surface;
    if (!surface_create(task, &surface, box))
        return false;
    const bool drawn = render_node(task, scene->root, &settings,
                                   &(Output){box, &surface, .background = &transparent});
    *detail = surface_detail(&surface);
    surface_free(task, &surface);
    return drawn;
}

static bool can_afford_trial(const Task *task)
{
    for (WorkStage stage = 0; stage < STAGE_COUNT; stage++)
        if (task->spent[stage] > task->allowed[stage] / ALLOWANCE_DIVISOR)
            return false;
    return true;
}

static Ticks settled_time(const TimeExtent *extent)
{
    return fmin(extent->end, extent->horizon - 1);
}

/* Building a scene reads the files that it links to, whose animations may end later still. */
static bool build_settled(DocumentSource *source, Moment *moment)
{
    if (!source_build_moment(source, settled_time(&source->extent), moment))
        return false;
    source->extent = svg_document_extent(source->parsed);
    if (settled_time(&source->extent) == moment->time)
        return true;
    arena_free(&moment->scene.arena);
    return source_build_moment(source, settled_time(&source->extent), moment);
}

/* Replaces the moment by the fullest of the trials that show more than `least`. */
static void try_other_moments(DocumentSource *source, Moment *moment, uint64_t least)
{
    const Ticks duration = extent_duration(&source->extent);
    for (int i = 0; i < TRIAL_MOMENTS && can_afford_trial(&source->task); i++) {
        Moment trial;
        uint64_t detail;
        if (!source_build_moment(source, floor(duration * (i + 0.5) / TRIAL_MOMENTS), &trial))
            return;
        const bool ok = measure_detail(&source->task, &trial.scene, &detail);
        if (ok && detail > least) {
            const Moment beaten = *moment;
            *moment = trial;
            trial = beaten;
            least = detail;
        }
        arena_free(&trial.scene.arena);
    }
}

bool default_moment_build(DocumentSource *source, Moment *moment)
{
    Task *const task = &source->task;
    uint64_t detail;
    if (!build_settled(source, moment))
        return false;
    if (can_afford_trial(task) && measure_detail(task, &moment->scene, &detail)) {
        try_other_moments(source, moment, detail * FULLER_FACTOR);
    }
    if (task_failed(task))
        arena_free(&moment->scene.arena);
    return !task_failed(task);
}
