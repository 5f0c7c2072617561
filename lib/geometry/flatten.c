/* Flattening by midpoint subdivision, in pixel coordinates.
 *
 * A curve is halved until its control points show that its chord is close enough; testing its
 * midpoint alone would mistake an S-curve for a line. A piece outside the visible area is
 * replaced by its chord at once, which changes no winding number inside that area.
 *
 * Each halving divides the error by 4, so the last three levels need no tests, and their points
 * come directly from a table. Chords between points on a curve all lie on its concave side,
 * which would make discs too small and letters too thin. So the table moves its points outwards,
 * just enough to preserve the area, and never by more than the chords' own error. */
#include "geometry/flatten.h"

#include "geometry/cubic.h"

#define TABLE_PARTS 8
#define VERBS_PER_POLL 4096

/* The weights of the four control points in the curve at t, minus `bias` times its second
 * derivative. */
#define WEIGHTS(t, bias)                                                                         \
    {                                                                                            \
        (1 - (t)) * ((1 - (t)) * (1 - (t)) - 6 * (bias)),                                        \
            3 * (t) * (1 - (t)) * (1 - (t)) - 6 * (bias) * (3 * (t)-2),                          \
            3 * (t) * (t) * (1 - (t)) - 6 * (bias) * (1 - 3 * (t)), (t) * ((t) * (t)-6 * (bias)) \
    }

/* The maximum error of each of n chords is the second derivative divided by 8 n², and the mean
 * error is two thirds of that. The n - 1 inner points compensate for all n chords. */
#define HALF(k) WEIGHTS((k) / 2.0, 1 / 32.0)
#define QUARTER(k) WEIGHTS((k) / 4.0, 1 / 144.0)
#define EIGHTH(k) WEIGHTS((k) / 8.0, 1 / 672.0)

/* Inner point k of n parts is entry n + k. */
static const double weights[2 * TABLE_PARTS][4] = {
    [3] = HALF(1), [5] = QUARTER(1), QUARTER(2), QUARTER(3), [9] = EIGHTH(1), EIGHTH(2),
    EIGHTH(3),     EIGHTH(4),        EIGHTH(5),  EIGHTH(6),  EIGHTH(7),
};

/* Returns how many equal parts flatten the curve: 1, 2, 4 or 8, or 0 if it needs more. Each
 * halving divides the squared deviation by 16. */
static size_t parts_needed(const Cubic *curve)
{
    const double tolerance_squared = FLATNESS * FLATNESS,
                 deviation = cubic_deviation_squared(curve);
    if (!(deviation > tolerance_squared && cubic_error_squared(curve) > tolerance_squared))
        return 1;
    return deviation <= 16 * tolerance_squared     ? 2
           : deviation <= 256 * tolerance_squared  ? 4
           : deviation <= 4096 * tolerance_squared ? 8
                                                   : 0;
}

static void add_parts(Polygon *polygon, const Cubic *curve, size_t parts)
{
    if (!ARRAY_RESERVE(polygon->task, &polygon->points, TABLE_PARTS))
        return;
    const Cubic c = *curve;
    Point *out = polygon->points.items + polygon->points.count;
    for (size_t k = 1; k < parts; k++) {
        const double *const w = weights[parts + k];
        *out++ = point_add(point_add(point_scale(c.p0, w[0]), point_scale(c.p3, w[3])),
                           point_add(point_scale(c.p1, w[1]), point_scale(c.p2, w[2])));
    }
    *out = c.p3;
    polygon->points.count += parts;
}

static void flatten_cubic(Polygon *polygon, Cubic curve, const Rect *visible, int depth)
{
    size_t parts;
    while ((parts = parts_needed(&curve)) == 0) {
        if (++depth > MAX_SUBDIVISION_DEPTH || cubic_is_outside(&curve, visible)) {
            parts = 1;
            break;
        }
        const Cubic second = cubic_split(&curve);
        flatten_cubic(polygon, curve, visible, depth);
        curve = second;
    }
    add_parts(polygon, &curve, parts);
}

bool flatten_path(const Path *path, const Matrix *transform, Rect visible, Polygon *polygon)
{
    const Matrix m = *transform;
    const Point *next = path->points;
    Point current = {0, 0};
    for (size_t i = 0; i < path->verb_count; i++) {
        const uint8_t verb = path->verbs[i];
        if (verb <= VERB_LINE) {
            if (verb == VERB_MOVE)
                polygon_close(polygon);
            current = matrix_apply(&m, *next++);
            polygon_add(polygon, current);
        } else if (verb != VERB_CLOSE) {
            const Cubic curve = {current, matrix_apply(&m, next[0]), matrix_apply(&m, next[1]),
                                 matrix_apply(&m, next[2])};
            flatten_cubic(polygon, curve, &visible, 0);
            current = curve.p3;
            next += 3;
        }
        if (!task_poll_every(polygon->task, i, VERBS_PER_POLL))
            return false;
    }
    polygon_close(polygon);
    return !task_failed(polygon->task);
}
