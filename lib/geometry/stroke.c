/* The outline runs out along the left of the spine and back along its right.
 *
 * Think of a stroke as a sum of pieces that all wind the same way: a quadrilateral for each
 * segment, a wedge outside each join, and the caps. The outline is that sum with the shared edges
 * cancelled, so the nonzero rule gives their union. Two places need care to keep it so. Inside a
 * join the outline passes through the spine, unless both segments are long enough to cut the corner
 * instead. Inside a curve tighter than the pen, a quadrilateral folds over, and its far triangle is
 * turned the right way round.
 *
 * All is worked out in the path's coordinates, where the pen is a circle, and then transformed. */
#include "geometry/stroke.h"

/* A round cap strays by at most this part of its radius, so that small dots keep their weight. A
 * round join may stray further. */
#define CAP_ERROR 0.02
#define JOIN_ERROR 0.4

/* The cosine of a turn that is hardly one. Its negative is that of a reversal. */
#define ALIGNED 0.99

typedef struct Stroker {
    SegmentSink sink;
    const Stroke *stroke;
    Matrix transform;
    double radius, tolerance;
    double flat_join, flat_cap; /* an arc is flat once the cosine of its angle is this much */
    Polygon *left, *right;
    Segment first, last;
    bool started;
    bool crowded; /* a cut corner has taken more than half of a segment */
} Stroker;

/* One side of the spine at one vertex. */
typedef struct Side {
    Polygon *out;
    Point center;
    double offset; /* the radius on the left, and its negative on the right */
} Side;

static Point normal(Point heading)
{
    return (Point){heading.y, -heading.x};
}

ALWAYS_INLINE void put(const Stroker *stroker, const Side *side, Point direction)
{
    const Point point = point_add(side->center, point_scale(direction, side->offset));
    polygon_add(side->out, matrix_apply(&stroker->transform, point));
}

static Side side_of(const Stroker *stroker, bool left, Point center)
{
    return (Side){left ? stroker->left : stroker->right, center,
                  left ? stroker->radius : -stroker->radius};
}

/* The points strictly between two unit directions, by halving; `middle` points between them. */
static void put_arc(const Stroker *stroker, const Side *side, Point from, Point middle, Point to,
                    double flat)
{
    middle = point_scale(middle, 1 / point_length(middle));
    const bool more = point_dot(from, middle) < flat;
    if (more)
        put_arc(stroker, side, from, point_add(from, middle), middle, flat);
    put(stroker, side, middle);
    if (more)
        put_arc(stroker, side, middle, point_add(middle, to), to, flat);
}

/* Where the offsets of two segments meet, in radii. */
static Point miter(Point a, Point b)
{
    return point_scale(normal(point_add(a, b)), 1 / (1 + point_dot(a, b)));
}

/* The miter cut across at the limit. */
static void put_clipped_miter(const Stroker *stroker, const Side *side, Point a, Point b)
{
    const double cosine = point_dot(a, b);
    const double onward = (stroker->stroke->miter_limit - sqrt(fmax(1 + cosine, 0) / 2)) /
                          copysign(sqrt((1 - cosine) / 2), side->offset);
    put(stroker, side, point_add(normal(a), point_scale(a, onward)));
    put(stroker, side, point_sub(normal(b), point_scale(b, onward)));
}

static void join_outside(const Stroker *stroker, const Side *side, const Segment *next)
{
    const Point a = stroker->last.end_heading, b = next->heading;
    const spanvg_join join = next->corner ? stroker->stroke->join : SPANVG_JOIN_ROUND;
    const double cosine = point_dot(a, b), limit = stroker->stroke->miter_limit;
    const bool flat = cosine >= stroker->flat_join;
    const bool pointed = join == SPANVG_JOIN_ROUND
                             ? flat && stroker->last.straight && next->straight
                             : join != SPANVG_JOIN_BEVEL && (1 + cosine) * limit * limit >= 2;
    if (!pointed || !stroker->last.straight)
        put(stroker, side, normal(a));
    if (pointed)
        put(stroker, side, miter(a, b));
    else if (join == SPANVG_JOIN_MITER_CLIP)
        put_clipped_miter(stroker, side, a, b);
    else if (join == SPANVG_JOIN_ROUND && !flat)
        put_arc(stroker, side, normal(a), side->offset > 0 ? point_sub(a, b) : point_sub(b, a),
                normal(b), stroker->flat_join);
    if (!pointed || !next->straight)
        put(stroker, side, normal(b));
}

/* How much of a segment a cut corner may take. */
static double room(const Stroker *stroker, const Segment *segment)
{
    if (segment->straight)
        return segment->length;
    const double fold = stroker->radius * fabs(point_cross(segment->heading, segment->end_heading));
    return (segment->length - fold) / 4;
}

/* Cutting a corner takes one winding from an area that both segments cover. That leaves a hole only
 * if every corner of a closed subpath takes from one place, so the last corner is wary. */
static void join_inside(Stroker *stroker, const Side *side, const Segment *next, bool closing)
{
    const Point a = stroker->last.end_heading, b = next->heading;
    const double cosine = point_dot(a, b), room_a = room(stroker, &stroker->last),
                 room_b = room(stroker, next);
    const double needed = stroker->radius * fabs(point_cross(a, b));
    const double available = MIN(room_a, room_b) * MIN(1 + cosine, 1);
    stroker->crowded |= 2 * needed > available;
    if (cosine > -ALIGNED && needed <= available && !(closing && stroker->crowded)) {
        put(stroker, side, miter(a, b));
        return;
    }
    put(stroker, side, normal(a));
    put(stroker, side, (Point){0, 0});
    put(stroker, side, normal(b));
}

static void add_join(Stroker *stroker, const Segment *next, bool closing)
{
    const Point a = stroker->last.end_heading, b = next->heading;
    const double sine = point_cross(a, b);
    const Side outside = side_of(stroker, sine >= 0, next->from);
    const Side inside = side_of(stroker, !(sine >= 0), next->from);
    if (stroker->radius * fabs(sine) < stroker->tolerance / 16 && point_dot(a, b) > ALIGNED) {
        const Point both = miter(a, b);
        put(stroker, &outside, both);
        put(stroker, &inside, both);
        return;
    }
    join_outside(stroker, &outside, next);
    join_inside(stroker, &inside, next, closing);
}

/* If the normals at the segment's ends cross within the pen, goes round the triangle beyond. */
static void unfold(const Stroker *stroker, const Segment *segment)
{
    const Point a = segment->heading, b = segment->end_heading;
    const double sine = point_cross(a, b),
                 across = point_dot(point_sub(segment->to, segment->from), b);
    if (!(across < stroker->radius * fabs(sine)))
        return;
    const Side start = side_of(stroker, sine < 0, segment->from);
    const Side end = side_of(stroker, sine < 0, segment->to);
    const Point crossing = point_scale(normal(a), fmax(across / (stroker->radius * fabs(sine)), 0));
    put(stroker, &start, crossing);
    put(stroker, &end, normal(b));
    put(stroker, &start, normal(a));
    put(stroker, &start, crossing);
}

static void add_segment(SegmentSink *sink, const Segment *segment)
{
    Stroker *const stroker = (Stroker *)sink;
    if (stroker->started)
        add_join(stroker, segment, false);
    else
        stroker->first = *segment;
    if (!segment->straight)
        unfold(stroker, segment);
    stroker->last = *segment;
    stroker->started = true;
}

/* From the left of `heading` to its right. */
static void add_cap(const Stroker *stroker, Point center, Point heading)
{
    const Side side = side_of(stroker, true, center);
    const Point left = normal(heading), right = point_scale(left, -1);
    put(stroker, &side, left);
    if (stroker->stroke->cap == SPANVG_CAP_ROUND) {
        put_arc(stroker, &side, left, heading, right, stroker->flat_cap);
    } else if (stroker->stroke->cap == SPANVG_CAP_SQUARE) {
        put(stroker, &side, point_add(left, heading));
        put(stroker, &side, point_add(right, heading));
    }
    put(stroker, &side, right);
}

static void end_subpath(SegmentSink *sink, bool closed)
{
    Stroker *const stroker = (Stroker *)sink;
    Polygon *const out = stroker->left, *const right = stroker->right;
    if (closed) {
        add_join(stroker, &stroker->first, true);
        polygon_close(out);
    } else {
        add_cap(stroker, stroker->last.to, stroker->last.end_heading);
    }
    if (ARRAY_RESERVE(out->task, &out->points, right->points.count))
        for (size_t i = right->points.count; i > 0; i--)
            out->points.items[out->points.count++] = right->points.items[i - 1];
    if (!closed)
        add_cap(stroker, stroker->first.from, point_scale(stroker->first.heading, -1));
    polygon_close(out);
    polygon_reset(right);
    stroker->started = stroker->crowded = false;
}

/* The cosine of the widest arc whose chord, and whose miter, stray by at most `error` radii. */
static double flat_cosine(double error)
{
    const double half = 1 / (1 + error);
    return 2 * half * half - 1;
}

bool stroke_outline(const Stroking *stroking, Polygon *polygon, Polygon *scratch)
{
    const double radius = stroking->stroke->width / 2, tolerance = stroking_tolerance(stroking);
    Stroker stroker = {
        .sink = {add_segment, end_subpath},
        .stroke = stroking->stroke,
        .transform = *stroking->transform,
        .radius = radius,
        .tolerance = tolerance,
        .flat_join = flat_cosine(fmin(tolerance / radius, JOIN_ERROR)),
        .flat_cap = flat_cosine(fmin(tolerance / radius, CAP_ERROR)),
        .left = polygon,
        .right = scratch,
    };
    polygon_reset(scratch);
    return spine_trace(stroking, &stroker.sink);
}
