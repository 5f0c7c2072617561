/* The pattern is walked along each segment, and starts afresh with each subpath. Whole periods are
 * skipped by division where a segment is not visible, so the work follows the visible length. */
#include "geometry/dash.h"

#define DASHES_PER_POLL 1024

/* Skipping this many entries of the pattern takes as long as making a dash or a gap does. */
#define ENTRIES_PER_DASH 64

/* This many points of wide round caps take as much memory as a plain dash. */
#define CAP_POINTS_PER_DASH 10

/* Adds `count` dashes or gaps to the total that all the strokes of a render share. */
static bool count_dashes(const Stroking *stroking, size_t count)
{
    if (count == 0)
        return true;
    Task *const task = stroking->task;
    const size_t before =
        atomic_fetch_add_explicit(stroking->dashes_made, count, memory_order_relaxed);
    return task_charge(task, WORK_DASHES_AND_GAPS, before + count - 1) &&
           (before % DASHES_PER_POLL + count < DASHES_PER_POLL || task_poll(task));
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
    count_dashes(dasher->stroking, passed / ENTRIES_PER_DASH);
    phase.remaining -= distance > 0 ? distance : 0;
    return phase;
}

static Point tangent_at(const Segment *segment, double t)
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
        part.heading = tangent_at(segment, t0);
        part.end_heading = tangent_at(segment, t1);
        part.length = to - from;
    }
    dasher->drawing = true;
    if (dasher->at_start)
        (void)ARRAY_PUSH(dasher->stroking->task, &dasher->first_dash, part);
    else
        dasher->out->add(dasher->out, &part);
}

static bool end_entry(Dasher *dasher)
{
    if (dasher->drawing && !dasher->at_start)
        dasher->out->end(dasher->out, false);
    dasher->drawing = dasher->at_start = false;
    return count_dashes(dasher->stroking, dasher->weight);
}

/* Narrows [*enter, *leave] to where start + t * delta lies from `low` to `high`. */
static void clip_interval(double start, double delta, double low, double high, double *enter,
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
            end_entry(dasher);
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
        if (!end_entry(dasher))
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
    clip_interval(segment->from.x, segment->to.x - segment->from.x, rect->x0, rect->x1, &enter,
                  &leave);
    clip_interval(segment->from.y, segment->to.y - segment->from.y, rect->y0, rect->y1, &enter,
                  &leave);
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
    const bool joins_first = closed && waiting && dasher->phase.remaining > 0;
    if (dasher->drawing && !dasher->at_start && !joins_first)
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

/* Round caps take points in proportion to the square root of the stroke's width. */
static size_t dash_weight(const Stroking *stroking)
{
    const Stroke *const stroke = stroking->stroke;
    const double points = 2 * sqrt(stroke->width / stroking_tolerance(stroking));
    const double weight = stroke->cap == SPANVG_CAP_ROUND ? points / CAP_POINTS_PER_DASH : 1;
    return (size_t)CLAMP(weight, 1, DASHES_PER_POLL);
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
    count_dashes(stroking, entry_count(stroke) / ENTRIES_PER_DASH);
    dasher->initial = advance(dasher, (DashPhase){0, stroke->dashes[0]}, stroke->dash_offset);
    dasher->phase = dasher->initial;
}

void dasher_free(Dasher *dasher)
{
    ARRAY_FREE(dasher->stroking->task, &dasher->first_dash);
}
