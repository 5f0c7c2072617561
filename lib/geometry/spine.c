/* Curves are halved until both edges of the stroke, not only its middle, are flat: a piece that
 * turns by an angle bulges the more, the wider the pen is. At a cusp that never happens, so a piece
 * too small to see is left as a turn on the spot, which the stroker rounds. */
#include "geometry/spine.h"

#include "geometry/cubic.h"
#include "geometry/dash.h"

#define STEPS_PER_POLL 1024

/* Dashes need the true length of what comes before them, so they skip only curves this far away. */
#define FAR_PIXELS 1e6

/* In pixels. Holding a wider pen to the tolerance would take endless pieces, few in sight. */
#define WIDEST_EXACT_PEN 65536

/* As a part of its curve. A shorter handle is an editor's rounding, and browsers do not swing a cap
 * or join round to follow it. */
#define SHORTEST_HANDLE (1.0 / 256)

/* The cosine of the widest angle between a flat piece and its tangents: about 45 degrees. */
#define STRAIGHT_ENOUGH 0.7

typedef struct Tracer {
    SegmentSink *sink;
    double half_width, tolerance;
    Rect relevant; /* a pen outside this leaves no visible mark */
    size_t splits; /* of the curve in hand */
    bool corner;   /* the next segment starts at one */
    bool started;  /* the subpath has a segment */
} Tracer;

static void emit(Tracer *tracer, Segment *segment)
{
    segment->corner = tracer->corner;
    tracer->corner = false;
    tracer->started = true;
    tracer->sink->add(tracer->sink, segment);
}

static void trace_line(Tracer *tracer, Point from, Point to)
{
    const Point chord = point_sub(to, from);
    double length = point_length(chord);
    if (UNLIKELY(isinf(length)))
        length = hypot(chord.x, chord.y);
    if (!(length > 0 && isfinite(length)))
        return;
    const Point heading = {chord.x / length, chord.y / length};
    emit(tracer, &(Segment){from, to, heading, heading, length, .straight = true});
}

/* The direction from `end` to the first of the other control points that is clearly apart. */
static Point leaving(Point end, Point a, Point b, Point c, double size)
{
    const Point others[] = {a, b, c};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        const Point direction = point_sub(others[i], end);
        const double length = point_length(direction);
        if (length > size * SHORTEST_HANDLE)
            return point_scale(direction, 1 / length);
    }
    return (Point){1, 0};
}

static double control_size(const Cubic *c)
{
    return fabs(c->p1.x - c->p0.x) + fabs(c->p1.y - c->p0.y) + fabs(c->p2.x - c->p1.x) +
           fabs(c->p2.y - c->p1.y) + fabs(c->p3.x - c->p2.x) + fabs(c->p3.y - c->p2.y);
}

/* Emits a curve whose middle is within `error` of its chord, unless its edges need more pieces. */
static bool trace_piece(Tracer *tracer, const Cubic *c, double error)
{
    const double size = control_size(c);
    if (!(size > 0))
        return true;
    const Point chord = point_sub(c->p3, c->p0);
    const Point first = leaving(c->p0, c->p1, c->p2, c->p3, size);
    const Point last = point_scale(leaving(c->p3, c->p2, c->p1, c->p0, size), -1);
    const double length = point_length(chord);
    const double along = MIN(point_dot(first, chord), point_dot(last, chord));
    if (along > STRAIGHT_ENOUGH * length &&
        error + tracer->half_width * (1 - along / length) <= tracer->tolerance) {
        emit(tracer, &(Segment){c->p0, c->p3, first, last, length, .straight = false});
        return true;
    }
    if (size > tracer->tolerance / 16)
        return false;
    emit(tracer, &(Segment){c->p0, c->p0, first, first, .straight = true});
    emit(tracer, &(Segment){c->p3, c->p3, last, last, .straight = true});
    return true;
}

static void trace_cubic(Tracer *tracer, Cubic curve, int depth)
{
    for (;;) {
        const double error = cubic_error_squared(&curve);
        if (error <= tracer->tolerance * tracer->tolerance &&
            trace_piece(tracer, &curve, sqrt(error)))
            return;
        if (!isfinite(error) || ++depth > DEEPEST_SUBDIVISION ||
            ++tracer->splits > MAX_CURVE_SPLITS || cubic_misses(&curve, &tracer->relevant)) {
            trace_line(tracer, curve.p0, curve.p3);
            return;
        }
        const Cubic second = cubic_split(&curve);
        trace_cubic(tracer, curve, depth);
        curve = second;
    }
}

/* A subpath that goes nowhere still gets its caps, if it has any command after its move. */
static void end_subpath(Tracer *tracer, Point start, size_t commands, bool closed)
{
    if (!tracer->started && commands > 0) {
        emit(tracer, &(Segment){start, start, {1, 0}, {1, 0}, .straight = true});
        closed = false;
    }
    if (tracer->started)
        tracer->sink->end(tracer->sink, closed);
    tracer->started = false;
}

static void trace_path(Tracer *tracer, const Path *path, Task *task)
{
    const Point *next = path->points;
    Point start = {0, 0};
    size_t commands = 0, steps = 0;
    for (size_t i = 0; i < path->verb_count; i++) {
        const uint8_t verb = path->verbs[i];
        tracer->corner |= i == 0 || path->verbs[i - 1] != VERB_ARC_PART;
        if (verb == VERB_MOVE) {
            end_subpath(tracer, start, commands, false);
            start = *next;
        } else if (verb == VERB_LINE) {
            trace_line(tracer, next[-1], next[0]);
        } else if (verb == VERB_CLOSE) {
            /* Relative commands leave a gap of rounding error, whose direction means nothing. */
            if (point_length(point_sub(start, next[-1])) > tracer->tolerance * 1e-6)
                trace_line(tracer, next[-1], start);
            end_subpath(tracer, start, 1, true);
        } else {
            trace_cubic(tracer, (Cubic){next[-1], next[0], next[1], next[2]}, 0);
        }
        commands = verb == VERB_MOVE || verb == VERB_CLOSE ? 0 : commands + 1;
        next += verb_point_count(verb);
        steps += 1 + tracer->splits;
        tracer->splits = 0;
        if (steps >= STEPS_PER_POLL && !task_poll(task))
            return;
        steps %= STEPS_PER_POLL;
    }
    end_subpath(tracer, start, commands, false);
}

double stroking_tolerance(const Stroking *stroking)
{
    const double pixel = 1 / matrix_max_scale(stroking->transform);
    return FLATNESS * MAX(pixel, stroking->stroke->width / WIDEST_EXACT_PEN);
}

bool spine_trace(const Stroking *stroking, SegmentSink *sink)
{
    const Stroke *const stroke = stroking->stroke;
    Matrix to_path;
    if (!matrix_invert(stroking->transform, &to_path))
        return true;
    const double pixel = 1 / matrix_max_scale(stroking->transform), reach = stroke_reach(stroke);
    const Rect relevant = rect_grow(matrix_apply_rect(&to_path, stroking->visible), reach, reach);
    Tracer tracer = {sink, stroke->width / 2, stroking_tolerance(stroking), relevant,
                     .corner = true};
    if (stroke->dash_count == 0) {
        trace_path(&tracer, stroking->path, stroking->task);
    } else {
        Dasher dasher;
        dasher_init(&dasher, stroking, relevant, sink);
        tracer.sink = &dasher.sink;
        tracer.relevant = rect_grow(relevant, FAR_PIXELS * pixel, FAR_PIXELS * pixel);
        trace_path(&tracer, stroking->path, stroking->task);
        dasher_free(&dasher);
    }
    return !task_failed(stroking->task);
}
