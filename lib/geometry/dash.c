/* The pattern is walked along each segment, and starts afresh with each subpath. Whole periods are
 * skipped by division where a segment is out of sight, so the work follows what can be seen. */
#include "geometry/dash.h"

#define DASH_STEPS_PER_POLL 1024

/* Passing this many entries of the pattern takes as long as making a dash or a gap does. */
#define ENTRIES_PER_STEP 64

/* A step is a dash or a gap. All the strokes of a picture share one allowance. */
static bool spend(const Stroking *stroking, size_t steps)
{
    if (steps == 0)
        return true;
    Task *const task = stroking->task;
    const size_t limit = task->limits.elements / ELEMENTS_PER_DASH;
    const size_t before =
        atomic_fetch_add_explicit(stroking->dashes_made, steps, memory_order_relaxed);
    if ((before + steps - 1) / 2 > limit)
        return task_exceed(
            task, SPANVG_LIMIT_ELEMENTS, NOWHERE,
            "more than the worth of %zu plain dashes, which is past the element limit", limit);
    return before % DASH_STEPS_PER_POLL + steps < DASH_STEPS_PER_POLL || task_poll(task);
}

static size_t entry_count(const Stroke *stroke)
{
    return stroke->dash_count * (1 + stroke->dash_count % 2);
}

static DashPhase next_entry(const Stroke *stroke, DashPhase phase)
{
    const size_t entry = (phase.entry + 1) % entry_count(stroke);
    return (DashPhase){entry, stroke->dashes[entry % stroke->dash_count]};
}

static DashPhase advance(const Dasher *dasher, DashPhase phase, double distance)
{
    distance = fmod(distance, dasher->period);
    if (distance < 0)
        distance += dasher->period;
    size_t passed = 0;
    for (; distance > 0 && distance >= phase.remaining; passed++) {
        distance -= phase.remaining;
        phase = next_entry(dasher->stroking->stroke, phase);
    }
    spend(dasher->stroking, passed / ENTRIES_PER_STEP);
    phase.remaining -= distance > 0 ? distance : 0;
    return phase;
}

static Point heading_at(const Segment *segment, double t)
{
    if (segment->straight || t == 0 || t == 1)
        return t == 1 ? segment->end_heading : segment->heading;
    const Point mixed = point_lerp(segment->heading, segment->end_heading, t);
    return point_scale(mixed, 1 / point_length(mixed));
}

static void draw(Dasher *dasher, const Segment *segment, double from, double to)
{
    Segment part = *segment;
    if (to - from < segment->length) {
        const double t0 = from / segment->length, t1 = to / segment->length;
        part.from = point_lerp(segment->from, segment->to, t0);
        part.to = point_lerp(segment->from, segment->to, t1);
        part.heading = heading_at(segment, t0);
        part.end_heading = heading_at(segment, t1);
        part.length = to - from;
    }
    dasher->drawing = true;
    if (dasher->at_start)
        (void)ARRAY_PUSH(dasher->stroking->task, &dasher->first_dash, part);
    else
        dasher->out->add(dasher->out, &part);
}

static bool lift_pen(Dasher *dasher)
{
    if (dasher->drawing && !dasher->at_start)
        dasher->out->end(dasher->out, false);
    dasher->drawing = dasher->at_start = false;
    return spend(dasher->stroking, dasher->weight);
}

/* Narrows [*enter, *leave] to where start + t * delta lies from `low` to `high`. */
static void narrow(double start, double delta, double low, double high, double *enter,
                   double *leave)
{
    if (delta == 0) {
        if (start < low || start > high)
            *leave = -1;
        return;
    }
    const double a = (low - start) / delta, b = (high - start) / delta;
    *enter = fmax(*enter, MIN(a, b));
    *leave = fmin(*leave, MAX(a, b));
}

static void skip(Dasher *dasher, double distance)
{
    if (distance > 0) {
        if (dasher->drawing || dasher->at_start)
            lift_pen(dasher);
        dasher->phase = advance(dasher, dasher->phase, distance);
    }
}

static void dash_between(Dasher *dasher, const Segment *segment, double at, double end)
{
    DashPhase *const phase = &dasher->phase;
    while (phase->remaining < end - at) {
        if (phase->entry % 2 == 0 && (phase->remaining > 0 || !dasher->drawing))
            draw(dasher, segment, at, at + phase->remaining);
        at += phase->remaining;
        *phase = next_entry(dasher->stroking->stroke, *phase);
        if (!lift_pen(dasher))
            return;
    }
    if (phase->entry % 2 == 0)
        draw(dasher, segment, at, end);
    phase->remaining -= end - at;
}

static void add_segment(SegmentSink *sink, const Segment *segment)
{
    Dasher *const dasher = (Dasher *)sink;
    const Rect *const rect = &dasher->relevant;
    if (task_failed(dasher->stroking->task))
        return;
    double enter = 0, leave = 1;
    narrow(segment->from.x, segment->to.x - segment->from.x, rect->x0, rect->x1, &enter, &leave);
    narrow(segment->from.y, segment->to.y - segment->from.y, rect->y0, rect->y1, &enter, &leave);
    if (enter > leave) {
        skip(dasher, segment->length);
        return;
    }
    skip(dasher, enter * segment->length);
    dash_between(dasher, segment, enter * segment->length, leave * segment->length);
    skip(dasher, (1 - leave) * segment->length);
}

static void end_subpath(SegmentSink *sink, bool closed)
{
    Dasher *const dasher = (Dasher *)sink;
    SegmentSink *const out = dasher->out;
    const size_t waiting = dasher->first_dash.count;
    const bool runs_on = closed && waiting && dasher->phase.remaining > 0;
    if (dasher->drawing && !dasher->at_start && !runs_on)
        out->end(out, false);
    for (size_t i = 0; i < waiting; i++)
        out->add(out, &dasher->first_dash.items[i]);
    if (waiting)
        out->end(out, closed && dasher->at_start);
    dasher->first_dash.count = 0;
    dasher->phase = dasher->initial;
    dasher->drawing = false;
    dasher->at_start = true;
}

/* Round caps take points in proportion to the root of the pen's width. */
static size_t dash_weight(const Stroking *stroking)
{
    const Stroke *const stroke = stroking->stroke;
    const double points = 2 * sqrt(stroke->width / stroking_tolerance(stroking));
    const double weight = stroke->cap == SPANVG_CAP_ROUND ? points / CAP_POINTS_PER_DASH : 1;
    return (size_t)CLAMP(weight, 1, DASH_STEPS_PER_POLL);
}

void dasher_init(Dasher *dasher, const Stroking *stroking, Rect relevant, SegmentSink *out)
{
    const Stroke *const stroke = stroking->stroke;
    *dasher = (Dasher){
        .sink = {add_segment, end_subpath},
        .out = out,
        .stroking = stroking,
        .relevant = relevant,
        .at_start = true,
        .weight = dash_weight(stroking),
    };
    for (size_t i = 0; i < entry_count(stroke); i++)
        dasher->period += stroke->dashes[i % stroke->dash_count];
    spend(stroking, entry_count(stroke) / ENTRIES_PER_STEP);
    dasher->initial = advance(dasher, (DashPhase){0, stroke->dashes[0]}, stroke->dash_offset);
    dasher->phase = dasher->initial;
}

void dasher_free(Dasher *dasher)
{
    ARRAY_FREE(dasher->stroking->task, &dasher->first_dash);
}
