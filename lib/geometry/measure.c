/* The length of a cubic is its speed integrated by five-point Gauss-Legendre quadrature over equal
 * intervals. The parameter at a given distance is found by Newton's method, kept inside a bracket
 * that bisection narrows whenever a step would leave it, as near a cusp. */
#include "geometry/measure.h"

#define INTERVALS 8
#define MAX_NEWTON_STEPS 40

/* The tolerance, as a fraction of a segment's length. */
#define RELATIVE_TOLERANCE 1e-9

static Point first_nonzero(Point a, Point b, Point c)
{
    const Point zero = {0, 0};
    return !point_equals(a, zero) ? a : !point_equals(b, zero) ? b : c;
}

Point segment_start_direction(const Cubic *segment)
{
    const Cubic c = *segment;
    return first_nonzero(point_sub(c.p1, c.p0), point_sub(c.p2, c.p0), point_sub(c.p3, c.p0));
}

Point segment_end_direction(const Cubic *segment)
{
    const Cubic c = *segment;
    return first_nonzero(point_sub(c.p3, c.p2), point_sub(c.p3, c.p1), point_sub(c.p3, c.p0));
}

static Cubic line_segment(Point from, Point to)
{
    return (Cubic){from, point_lerp(from, to, 1.0 / 3), point_lerp(to, from, 1.0 / 3), to};
}

bool path_walk(PathWalk *walk)
{
    if (walk->verb_index == walk->path->verb_count)
        return false;
    const Point *const p = walk->path->points + walk->point_index;
    walk->verb = walk->path->verbs[walk->verb_index++];
    walk->point_index += verb_point_count((uint8_t)walk->verb);
    switch (walk->verb) {
    case VERB_MOVE:
        walk->start = p[0];
        walk->segment = line_segment(p[0], p[0]);
        break;
    case VERB_LINE: walk->segment = line_segment(p[-1], p[0]); break;
    case VERB_CLOSE: walk->segment = line_segment(p[-1], walk->start); break;
    default: walk->segment = (Cubic){p[-1], p[0], p[1], p[2]};
    }
    return true;
}

static Point quadratic_at(Point a, Point b, Point c, double t)
{
    return point_lerp(point_lerp(a, b, t), point_lerp(b, c, t), t);
}

static Point velocity_at(const Cubic *segment, double t)
{
    const Cubic c = *segment;
    return point_scale(
        quadratic_at(point_sub(c.p1, c.p0), point_sub(c.p2, c.p1), point_sub(c.p3, c.p2), t), 3);
}

static double length_up_to(const Cubic *segment, double t)
{
    static const struct {
        double node, weight;
    } rule[] = {{0, 0.5688888888888889},
                {-0.5384693101056831, 0.4786286704993665},
                {0.5384693101056831, 0.4786286704993665},
                {-0.9061798459386640, 0.2369268850561891},
                {0.9061798459386640, 0.2369268850561891}};
    const double half = t / (2 * INTERVALS);
    double sum = 0;
    for (int i = 0; i < INTERVALS; i++)
        for (size_t k = 0; k < COUNT_OF(rule); k++)
            sum += rule[k].weight *
                   point_length(velocity_at(segment, half * (2 * i + 1 + rule[k].node)));
    return sum * half;
}

static double current_segment_length(const PathWalk *walk)
{
    if (walk->verb == VERB_CUBIC || walk->verb == VERB_ARC_PART)
        return length_up_to(&walk->segment, 1);
    return point_length(point_sub(walk->segment.p3, walk->segment.p0));
}

double path_length(const Path *path)
{
    double length = 0;
    for (PathWalk walk = {.path = path}; path_walk(&walk);)
        length += current_segment_length(&walk);
    return length;
}

bool path_measure(const Path *path, Arena *arena, PathMeasure *measure)
{
    MeasuredSegment *const segments = arena_alloc(arena, path->verb_count + 1, sizeof *segments);
    *measure = (PathMeasure){.segments = segments};
    if (!segments)
        return false;
    for (PathWalk walk = {.path = path}; path_walk(&walk);) {
        const double length = current_segment_length(&walk);
        if (length > 0) {
            segments[measure->count++] = (MeasuredSegment){walk.segment, measure->length, length};
            measure->length += length;
        }
    }
    return true;
}

static double parameter_at(const MeasuredSegment *measured, double distance)
{
    double low = 0, high = 1, t = distance / measured->length;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        const double excess = length_up_to(&measured->segment, t) - distance;
        if (fabs(excess) <= measured->length * RELATIVE_TOLERANCE)
            break;
        if (excess > 0)
            high = t;
        else
            low = t;
        t -= excess / point_length(velocity_at(&measured->segment, t));
        if (!(t > low && t < high))
            t = (low + high) / 2;
    }
    return t;
}

/* Returns the last segment that starts at or before the distance, or else the first. */
static const MeasuredSegment *segment_at(const PathMeasure *measure, double distance)
{
    size_t low = 0, high = measure->count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (measure->segments[middle].start <= distance)
            low = middle;
        else
            high = middle;
    }
    return &measure->segments[low];
}

PathPosition measure_locate(const PathMeasure *measure, double distance)
{
    if (measure->count == 0)
        return (PathPosition){{0, 0}, {1, 0}};
    const MeasuredSegment *const measured = segment_at(measure, distance);
    const Cubic *const segment = &measured->segment;
    const double wanted = distance - measured->start, inside = CLAMP(wanted, 0, measured->length);
    const double t = parameter_at(measured, inside);
    Point tangent = velocity_at(segment, t);
    if (!(point_length(tangent) > measured->length * RELATIVE_TOLERANCE))
        tangent = t < 0.5 ? segment_start_direction(segment) : segment_end_direction(segment);
    tangent = point_scale(tangent, 1 / point_length(tangent));
    const Cubic c = *segment;
    const Point point =
        point_lerp(quadratic_at(c.p0, c.p1, c.p2, t), quadratic_at(c.p1, c.p2, c.p3, t), t);
    return (PathPosition){point_add(point, point_scale(tangent, wanted - inside)), tangent};
}
