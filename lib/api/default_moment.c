/* The first choice is the moment at which all that ends has ended. It is then drawn as a thumbnail,
 * as are a few moments across the duration, and gives way to the fullest of those if it shows only
 * under a third as much. How much a picture shows is the sum of the differences between
 * neighbouring pixels, so that a plain background counts for next to nothing. Pixels are the same
 * on every machine, and so is the choice. */
#include "api/default_moment.h"

#include <stdlib.h>

#include "render/render.h"
#include "svg/root.h"

#define TRIAL_SIDE 128

/* A picture that shows as much as four edges from black to white across it needs no trials. */
#define AMPLE_DETAIL ((uint64_t)4 * 255 * TRIAL_SIDE)

/* The first choice gives way to a moment that shows this many times as much. */
#define FULLER_FACTOR 3

/* An opaque pixel counts this many times less than an edge from black to white. */
#define COVERAGE_DIVISOR 4096

/* Each trial has allowances of its own. No further one starts once all together have spent this
 * part of an allowance of work, or have built scenes of this part of the memory limit. */
#define WORK_DIVISOR 4
#define MEMORY_DIVISOR 16

typedef struct Trials {
    DocumentSource *source;
    uint64_t spent[STAGE_COUNT];
    size_t scene_bytes;
} Trials;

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

/* Moves what has been spent from the task to the trials. The size of a scene counts shared content
 * in full, so its memory is the better measure of the time that it took. */
static bool can_afford_more(Trials *trials)
{
    Task *const task = &trials->source->task;
    bool can_afford = trials->scene_bytes <= task->limits.memory_bytes / MEMORY_DIVISOR;
    for (WorkStage stage = 0; stage < STAGE_COUNT; stage++) {
        trials->spent[stage] += atomic_exchange(&task->spent[stage], 0);
        can_afford &=
            stage == STAGE_SCENE || trials->spent[stage] <= task->allowed[stage] / WORK_DIVISOR;
    }
    return can_afford;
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

/* Replaces the moment by the fullest of the trials that show more than `least`. They are in an
 * order that covers the duration well even if not all are made. */
static void try_other_moments(Trials *trials, Moment *moment, uint64_t least)
{
    static const double sixteenths[] = {9, 13, 5, 1, 11, 15, 7, 3};
    DocumentSource *const source = trials->source;
    const Ticks duration = extent_duration(&source->extent);
    for (size_t i = 0; i < COUNT_OF(sixteenths) && can_afford_more(trials); i++) {
        Moment trial;
        uint64_t detail;
        if (!source_build_moment(source, floor(duration * sixteenths[i] / 16), &trial))
            return;
        trials->scene_bytes += trial.scene.arena.total;
        if (measure_detail(&source->task, &trial.scene, &detail) && detail > least) {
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
    if (!build_settled(source, moment))
        return false;
    Trials trials = {source, .scene_bytes = moment->scene.arena.total};
    uint64_t detail;
    if (measure_detail(task, &moment->scene, &detail) && detail < AMPLE_DETAIL)
        try_other_moments(&trials, moment, detail * FULLER_FACTOR);
    if (task_failed(task))
        arena_free(&moment->scene.arena);
    return !task_failed(task);
}
