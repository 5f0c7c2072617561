/* Flattening a stroke's spine, which is its centre line.
 *
 * Curves are halved until both offset curves are flat, and not only the centre line: the wider
 * the stroke, the more its edges bulge for a given change of direction. At a cusp they never
 * become flat, so a piece too small to see is emitted as a change of direction with no length,
 * which the stroker joins with an arc. */
#include "geometry/spine.h"

#include "geometry/cubic.h"
#include "geometry/dash.h"

#define STEPS_PER_POLL 1024

/* Dashes depend on the true length of everything before them, so a dashed path culls only curves
 * that are this many pixels out of view. */
#define DASH_CULL_PIXELS 1e6

/* The tolerance grows for strokes wider than this many pixels. They would otherwise need a vast
 * number of pieces, few of them visible. */
#define MAX_EXACT_WIDTH 65536

/* A control handle shorter than this fraction of its curve is an editor's rounding error, and
 * browsers do not rotate a cap or join to follow it. */
#define MIN_HANDLE_FRACTION (1.0 / 256)

/* The cosine of the widest angle between a flat piece and its tangents: about 45 degrees. */
#define MIN_TANGENT_COSINE 0.7

typedef struct SpineTracer {
    SegmentSink *sink;
    double half_width, tolerance;
    Rect cull_rect; /* Parts of the spine outside this have no visible effect. */
    size_t splits;  /* The number of subdivisions of the current curve. */
    bool corner;    /* Whether the next segment starts at a corner. */
    bool started;   /* Whether the subpath has a segment yet. */
} SpineTracer;

static void emit(SpineTracer *tracer, Segment *segment)
{
    segment->corner = tracer->corner;
    tracer->corner = false;
    tracer->started = true;
    tracer->sink->add(tracer->sink, segment);
}

static void trace_line(SpineTracer *tracer, Point from, Point to)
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

/* Returns the unit vector from `end` to the first other control point that is distinct from it. */
static Point end_tangent(Point end, Point a, Point b, Point c, double size)
{
    const Point others[] = {a, b, c};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        const Point direction = point_sub(others[i], end);
        const double length = point_length(direction);
        if (length > size * MIN_HANDLE_FRACTION)
            return point_scale(direction, 1 / length);
    }
    return (Point){1, 0};
}

static double control_polygon_length(const Cubic *c)
{
    return fabs(c->p1.x - c->p0.x) + fabs(c->p1.y - c->p0.y) + fabs(c->p2.x - c->p1.x) +
           fabs(c->p2.y - c->p1.y) + fabs(c->p3.x - c->p2.x) + fabs(c->p3.y - c->p2.y);
}

/* Emits a curve that is within `error` of its chord. Returns false, emitting nothing, if its
 * offset curves need further subdivision. */
static bool trace_piece(SpineTracer *tracer, const Cubic *c, double error)
{
    const double size = control_polygon_length(c);
    if (!(size > 0))
        return true;
    const Point chord = point_sub(c->p3, c->p0);
    const Point first = end_tangent(c->p0, c->p1, c->p2, c->p3, size);
    const Point last = point_scale(end_tangent(c->p3, c->p2, c->p1, c->p0, size), -1);
    const double length = point_length(chord);
    const double along = MIN(point_dot(first, chord), point_dot(last, chord));
    if (along > MIN_TANGENT_COSINE * length &&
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

static void trace_cubic(SpineTracer *tracer, Cubic curve, int depth)
{
    for (;;) {
        const double error = cubic_error_squared(&curve);
        if (error <= tracer->tolerance * tracer->tolerance &&
            trace_piece(tracer, &curve, sqrt(error)))
            return;
        if (!isfinite(error) || ++depth > MAX_SUBDIVISION_DEPTH ||
            ++tracer->splits > MAX_CURVE_SPLITS || cubic_is_outside(&curve, &tracer->cull_rect)) {
            trace_line(tracer, curve.p0, curve.p3);
            return;
        }
        const Cubic second = cubic_split(&curve);
        trace_cubic(tracer, curve, depth);
        curve = second;
    }
}

/* A subpath of zero length still gets its caps, if it has any command after its move. */
static void end_subpath(SpineTracer *tracer, Point start, size_t commands, bool closed)
{
    if (!tracer->started && commands > 0) {
        emit(tracer, &(Segment){start, start, {1, 0}, {1, 0}, .straight = true});
        closed = false;
    }
    if (tracer->started)
        tracer->sink->end(tracer->sink, closed);
    tracer->started = false;
}

static void trace_path(SpineTracer *tracer, const Path *path, Task *task)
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
    return FLATNESS * MAX(pixel, stroking->stroke->width / MAX_EXACT_WIDTH);
}

bool spine_trace(const Stroking *stroking, SegmentSink *sink)
{
    const Stroke *const stroke = stroking->stroke;
    Matrix to_path;
    if (!matrix_invert(stroking->transform, &to_path))
        return true;
    const double pixel = 1 / matrix_max_scale(stroking->transform), reach = stroke_reach(stroke);
    const Rect cull_rect = rect_grow(matrix_apply_rect(&to_path, stroking->visible), reach, reach);
    SpineTracer tracer = {sink, stroke->width / 2, stroking_tolerance(stroking), cull_rect,
                          .corner = true};
    if (stroke->dash_count == 0) {
        trace_path(&tracer, stroking->path, stroking->task);
    } else {
        Dasher dasher;
        dasher_init(&dasher, stroking, cull_rect, sink);
        tracer.sink = &dasher.sink;
        tracer.cull_rect = rect_grow(cull_rect, DASH_CULL_PIXELS * pixel, DASH_CULL_PIXELS * pixel);
        trace_path(&tracer, stroking->path, stroking->task);
        dasher_free(&dasher);
    }
    return !task_failed(stroking->task);
}
