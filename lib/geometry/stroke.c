/* Converting a stroke to a fill. The outline runs forwards along the left side of the spine (the
 * centre line), and back along its right side.
 *
 * Think of a stroke as a sum of pieces that all wind the same way: a quadrilateral for each
 * segment, a wedge outside each join, and the caps. The outline is that sum with the shared
 * edges cancelled, so the nonzero rule fills their union. Two places need care to keep this
 * true:
 *  - On the inner side of a join, the outline passes through the spine, unless both segments
 *    are long enough for their offsets to meet in an inner miter.
 *  - Where a curve's radius is less than half the stroke's width, a quadrilateral folds over
 *    itself, and the winding of its far triangle is reversed to match the rest.
 *
 * Everything is computed in the path's coordinates, where the pen is a circle, and then
 * transformed. */
#include "geometry/stroke.h"

/* The maximum error of a round cap, as a fraction of its radius, which keeps small dots from
 * losing area. A round join may have a larger error. */
#define CAP_ERROR 0.02
#define JOIN_ERROR 0.4

/* Directions count as nearly parallel above this cosine, and as nearly opposite below its
 * negative. */
#define PARALLEL_COSINE 0.99

typedef struct Stroker {
    SegmentSink sink;
    const Stroke *stroke;
    Matrix transform;
    double radius, tolerance;
    /* An arc needs no subdivision once the cosine of its angle reaches these. */
    double join_flat_cosine, cap_flat_cosine;
    Polygon *left, *right;
    Segment first, last;
    bool started;
    bool has_deep_inner_miter; /* An inner miter has needed more than half of a segment. */
} Stroker;

/* One side of the spine at one vertex. */
typedef struct StrokeSide {
    Polygon *out;
    Point center;
    double offset; /* The radius on the left side, and its negative on the right. */
} StrokeSide;

static Point normal(Point heading)
{
    return (Point){heading.y, -heading.x};
}

ALWAYS_INLINE void emit_point(const Stroker *stroker, const StrokeSide *side, Point direction)
{
    const Point point = point_add(side->center, point_scale(direction, side->offset));
    polygon_add(side->out, matrix_apply(&stroker->transform, point));
}

static StrokeSide side_of(const Stroker *stroker, bool left, Point center)
{
    return (StrokeSide){left ? stroker->left : stroker->right, center,
                        left ? stroker->radius : -stroker->radius};
}

/* Emits the points of an arc strictly between two unit directions, by recursive bisection.
 * `middle` is a vector along their bisector. */
static void emit_arc(const Stroker *stroker, const StrokeSide *side, Point from, Point middle,
                     Point to, double flat)
{
    middle = point_scale(middle, 1 / point_length(middle));
    const bool more = point_dot(from, middle) < flat;
    if (more)
        emit_arc(stroker, side, from, point_add(from, middle), middle, flat);
    emit_point(stroker, side, middle);
    if (more)
        emit_arc(stroker, side, middle, point_add(middle, to), to, flat);
}

/* Returns the point where the offset lines of two directions meet, in units of the radius. */
static Point miter(Point a, Point b)
{
    return point_scale(normal(point_add(a, b)), 1 / (1 + point_dot(a, b)));
}

/* Emits a miter that is truncated at the miter limit, for `miter-clip`. */
static void emit_clipped_miter(const Stroker *stroker, const StrokeSide *side, Point a, Point b)
{
    const double cosine = point_dot(a, b);
    const double extension = (stroker->stroke->miter_limit - sqrt(fmax(1 + cosine, 0) / 2)) /
                             copysign(sqrt((1 - cosine) / 2), side->offset);
    emit_point(stroker, side, point_add(normal(a), point_scale(a, extension)));
    emit_point(stroker, side, point_sub(normal(b), point_scale(b, extension)));
}

static void join_outside(const Stroker *stroker, const StrokeSide *side, const Segment *next)
{
    const Point a = stroker->last.end_heading, b = next->heading;
    const spanvg_join join = next->corner ? stroker->stroke->join : SPANVG_JOIN_ROUND;
    const double cosine = point_dot(a, b), limit = stroker->stroke->miter_limit;
    const bool flat = cosine >= stroker->join_flat_cosine;
    const bool mitered = join == SPANVG_JOIN_ROUND
                             ? flat && stroker->last.straight && next->straight
                             : join != SPANVG_JOIN_BEVEL && (1 + cosine) * limit * limit >= 2;
    if (!mitered || !stroker->last.straight)
        emit_point(stroker, side, normal(a));
    if (mitered)
        emit_point(stroker, side, miter(a, b));
    else if (join == SPANVG_JOIN_MITER_CLIP)
        emit_clipped_miter(stroker, side, a, b);
    else if (join == SPANVG_JOIN_ROUND && !flat)
        emit_arc(stroker, side, normal(a), side->offset > 0 ? point_sub(a, b) : point_sub(b, a),
                 normal(b), stroker->join_flat_cosine);
    if (!mitered || !next->straight)
        emit_point(stroker, side, normal(b));
}

/* Returns how much of a segment's length an inner miter may use. */
static double available_length(const Stroker *stroker, const Segment *segment)
{
    if (segment->straight)
        return segment->length;
    const double fold = stroker->radius * fabs(point_cross(segment->heading, segment->end_heading));
    return (segment->length - fold) / 4;
}

/* An inner miter subtracts 1 from the winding number of an area that both segments cover. That
 * leaves a hole only if every corner of a closed subpath subtracts from the same place, so the
 * closing corner passes through the spine whenever there is that risk. */
static void join_inside(Stroker *stroker, const StrokeSide *side, const Segment *next, bool closing)
{
    const Point a = stroker->last.end_heading, b = next->heading;
    const double cosine = point_dot(a, b), room_a = available_length(stroker, &stroker->last),
                 room_b = available_length(stroker, next);
    const double needed = stroker->radius * fabs(point_cross(a, b));
    const double available = MIN(room_a, room_b) * MIN(1 + cosine, 1);
    stroker->has_deep_inner_miter |= 2 * needed > available;
    if (cosine > -PARALLEL_COSINE && needed <= available &&
        !(closing && stroker->has_deep_inner_miter)) {
        emit_point(stroker, side, miter(a, b));
        return;
    }
    emit_point(stroker, side, normal(a));
    emit_point(stroker, side, (Point){0, 0});
    emit_point(stroker, side, normal(b));
}

static void add_join(Stroker *stroker, const Segment *next, bool closing)
{
    const Point a = stroker->last.end_heading, b = next->heading;
    const double sine = point_cross(a, b);
    const StrokeSide outside = side_of(stroker, sine >= 0, next->from);
    const StrokeSide inside = side_of(stroker, !(sine >= 0), next->from);
    if (stroker->radius * fabs(sine) < stroker->tolerance / 16 &&
        point_dot(a, b) > PARALLEL_COSINE) {
        const Point both = miter(a, b);
        emit_point(stroker, &outside, both);
        emit_point(stroker, &inside, both);
        return;
    }
    join_outside(stroker, &outside, next);
    join_inside(stroker, &inside, next, closing);
}

/* If the normals at the segment's ends intersect within the stroke, traces the triangle beyond
 * that point, so that it winds like the rest. */
static void fix_inverted_offset(const Stroker *stroker, const Segment *segment)
{
    const Point a = segment->heading, b = segment->end_heading;
    const double sine = point_cross(a, b),
                 across = point_dot(point_sub(segment->to, segment->from), b);
    if (!(across < stroker->radius * fabs(sine)))
        return;
    const StrokeSide start = side_of(stroker, sine < 0, segment->from);
    const StrokeSide end = side_of(stroker, sine < 0, segment->to);
    const Point crossing = point_scale(normal(a), fmax(across / (stroker->radius * fabs(sine)), 0));
    emit_point(stroker, &start, crossing);
    emit_point(stroker, &end, normal(b));
    emit_point(stroker, &start, normal(a));
    emit_point(stroker, &start, crossing);
}

static void add_segment(SegmentSink *sink, const Segment *segment)
{
    Stroker *const stroker = (Stroker *)sink;
    if (stroker->started)
        add_join(stroker, segment, false);
    else
        stroker->first = *segment;
    if (!segment->straight)
        fix_inverted_offset(stroker, segment);
    stroker->last = *segment;
    stroker->started = true;
}

/* Adds a cap, from the left of `heading` to its right. */
static void add_cap(const Stroker *stroker, Point center, Point heading)
{
    const StrokeSide side = side_of(stroker, true, center);
    const Point left = normal(heading), right = point_scale(left, -1);
    emit_point(stroker, &side, left);
    if (stroker->stroke->cap == SPANVG_CAP_ROUND) {
        emit_arc(stroker, &side, left, heading, right, stroker->cap_flat_cosine);
    } else if (stroker->stroke->cap == SPANVG_CAP_SQUARE) {
        emit_point(stroker, &side, point_add(left, heading));
        emit_point(stroker, &side, point_add(right, heading));
    }
    emit_point(stroker, &side, right);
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
    stroker->started = stroker->has_deep_inner_miter = false;
}

/* Returns the cosine of the widest arc whose chord and miter are both within `error` radii of
 * it. */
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
        .join_flat_cosine = flat_cosine(fmin(tolerance / radius, JOIN_ERROR)),
        .cap_flat_cosine = flat_cosine(fmin(tolerance / radius, CAP_ERROR)),
        .left = polygon,
        .right = scratch,
    };
    polygon_reset(scratch);
    return spine_trace(stroking, &stroker.sink);
}
