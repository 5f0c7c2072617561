/* Curves are flattened into many short segments at equal steps of t. Each of 256 scanlines per
 * row of pixels is intersected with every segment, and the intervals inside are summed exactly. */
#include "cairo/area.h"

#include <stdlib.h>

#define LINES_PER_ROW 256
#define CURVE_STEPS 256

typedef struct LineSegment {
    Point from, to;
} LineSegment;

typedef struct ScanlineCrossing {
    double x;
    int winding;
} ScanlineCrossing;

typedef struct ReferenceOutline {
    ARRAY(LineSegment) segments;
    ARRAY(ScanlineCrossing) crossings;
    Point start, current;
    double radius; /* Half the stroke's width, or 0 for a fill. */
    int inside;    /* The bits of a winding number that the fill rule tests. */
} ReferenceOutline;

static void add_segment(ReferenceOutline *outline, Point to)
{
    require(ARRAY_PUSH(NULL, &outline->segments, (LineSegment){outline->current, to}), "memory");
    outline->current = to;
}

static void add_command(void *user, spanvg_verb verb, const spanvg_point *points)
{
    ReferenceOutline *const outline = user;
    const Point from = outline->current;
    if (verb == SPANVG_VERB_CLOSE || (verb == SPANVG_VERB_MOVE && outline->radius == 0))
        add_segment(outline, outline->start);
    if (verb == SPANVG_VERB_MOVE)
        outline->start = outline->current = points[0];
    if (verb == SPANVG_VERB_LINE)
        add_segment(outline, points[0]);
    for (int i = 1; verb == SPANVG_VERB_CUBIC && i <= CURVE_STEPS; i++) {
        const double t = (double)i / CURVE_STEPS;
        const Point a = point_lerp(from, points[0], t), b = point_lerp(points[0], points[1], t);
        const Point c = point_lerp(points[1], points[2], t);
        add_segment(outline, point_lerp(point_lerp(a, b, t), point_lerp(b, c, t), t));
    }
}

static void add_crossing(ReferenceOutline *outline, double x, int winding)
{
    require(ARRAY_PUSH(NULL, &outline->crossings, (ScanlineCrossing){x, winding}), "memory");
}

/* Returns NaN if the segment does not cross the scanline. */
static double crossing_x(Point from, Point to, double y)
{
    return (from.y <= y) == (to.y <= y) ? NAN
                                        : from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x);
}

/* The points near a segment form a capsule, which is convex, so a scanline meets it in one
 * interval. That ends on the circle around an end point or on one of the two straight sides. */
static void intersect_capsule(ReferenceOutline *outline, LineSegment segment, double y)
{
    const double radius = outline->radius;
    const Point along = point_sub(segment.to, segment.from);
    const Point normal =
        point_scale((Point){-along.y, along.x}, radius / fmax(point_length(along), 1e-300));
    double left = INFINITY, right = -INFINITY;
    for (int side = -1; side <= 1; side += 2) {
        const Point end = side < 0 ? segment.from : segment.to, shift = point_scale(normal, side);
        const double half_chord = sqrt(radius * radius - (y - end.y) * (y - end.y));
        const double x =
            crossing_x(point_add(segment.from, shift), point_add(segment.to, shift), y);
        left = fmin(left, fmin(x, end.x - half_chord));
        right = fmax(right, fmax(x, end.x + half_chord));
    }
    if (left < right) {
        add_crossing(outline, left, 1);
        add_crossing(outline, right, -1);
    }
}

static void intersect_segment(ReferenceOutline *outline, LineSegment segment, double y)
{
    if (y < MIN(segment.from.y, segment.to.y) - outline->radius ||
        y > MAX(segment.from.y, segment.to.y) + outline->radius)
        return;
    const double x = crossing_x(segment.from, segment.to, y);
    if (outline->radius > 0)
        intersect_capsule(outline, segment, y);
    else if (!isnan(x))
        add_crossing(outline, x, segment.to.y > segment.from.y ? 1 : -1);
}

static int compare_crossings(const void *a, const void *b)
{
    const double first = ((const ScanlineCrossing *)a)->x,
                 second = ((const ScanlineCrossing *)b)->x;
    return (first > second) - (first < second);
}

static void measure_line(ReferenceOutline *outline, double y, double lengths[SIDE])
{
    outline->crossings.count = 0;
    for (size_t i = 0; i < outline->segments.count; i++)
        intersect_segment(outline, outline->segments.items[i], y);
    if (!outline->crossings.count)
        return;
    ScanlineCrossing *const crossings = outline->crossings.items;
    qsort(crossings, outline->crossings.count, sizeof *crossings, compare_crossings);
    int winding = 0;
    for (size_t i = 0; i + 1 < outline->crossings.count; i++) {
        winding += crossings[i].winding;
        const double left = CLAMP(crossings[i].x, 0, SIDE),
                     right = CLAMP(crossings[i + 1].x, 0, SIDE);
        for (int x = (int)left; winding & outline->inside && x < right; x++)
            lengths[x] += MIN(right, x + 1) - MAX(left, x);
    }
}

static Picture measure(const spanvg_path *path, ReferenceOutline outline)
{
    spanvg_path_walk(path, add_command, &outline);
    add_command(&outline, SPANVG_VERB_MOVE, &(Point){0, 0});
    Picture picture;
    for (int y = 0; y < SIDE; y++) {
        double lengths[SIDE] = {0};
        for (int line = 0; line < LINES_PER_ROW; line++)
            measure_line(&outline, y + (line + 0.5) / LINES_PER_ROW, lengths);
        for (int x = 0; x < SIDE; x++)
            picture.at[y][x] = (Pixel)lround(255 * lengths[x] / LINES_PER_ROW) << 24;
    }
    ARRAY_FREE(NULL, &outline.segments);
    ARRAY_FREE(NULL, &outline.crossings);
    return picture;
}

Picture area_of_fill(const spanvg_path *path, spanvg_fill_rule rule)
{
    return measure(path, (ReferenceOutline){.inside = rule == SPANVG_FILL_EVENODD ? 1 : ~0});
}

Picture area_near_path(const spanvg_path *path, double radius)
{
    return measure(path, (ReferenceOutline){.radius = radius, .inside = ~0});
}
