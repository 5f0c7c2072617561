/* Midpoint subdivision, in pixels.
 *
 * A curve is halved until its control points show that its chord is close enough; testing its
 * midpoint alone would take an S-curve for a line. Every vertex lies on the curve. A piece outside
 * the visible area becomes its chord at once, which changes no winding number inside.
 *
 * Halving is known to quarter the error, so the last three levels need no tests: their points,
 * at eighths of the piece, come straight from a table. */
#include "geometry/flatten.h"

#include "geometry/cubic.h"

#define TABLE_PARTS 8
#define VERBS_PER_POLL 4096

/* The weights of the four control points at t = k / 8. */
#define BERNSTEIN(k)                                                                        \
    {                                                                                       \
        (8 - (k)) * (8 - (k)) * (8 - (k)) / 512.0, 3 * (k) * (8 - (k)) * (8 - (k)) / 512.0, \
            3 * (k) * (k) * (8 - (k)) / 512.0, (k) * (k) * (k) / 512.0                      \
    }

static const double weights[TABLE_PARTS][4] = {BERNSTEIN(0), BERNSTEIN(1), BERNSTEIN(2),
                                               BERNSTEIN(3), BERNSTEIN(4), BERNSTEIN(5),
                                               BERNSTEIN(6), BERNSTEIN(7)};

/* How many equal parts flatten the curve: 1, 2, 4 or 8, or 0 if it needs more. */
static size_t parts_needed(const Cubic *curve)
{
    const double enough = FLATNESS * FLATNESS, bend = cubic_bend_squared(curve);
    if (!(bend > enough && cubic_error_squared(curve) > enough))
        return 1;
    return bend <= 16 * enough ? 2 : bend <= 256 * enough ? 4 : bend <= 4096 * enough ? 8 : 0;
}

static void add_parts(Polygon *polygon, const Cubic *curve, size_t parts)
{
    if (!ARRAY_RESERVE(polygon->task, &polygon->points, TABLE_PARTS))
        return;
    const Cubic c = *curve;
    Point *out = polygon->points.items + polygon->points.count;
    const size_t step = TABLE_PARTS >> __builtin_ctzl(parts);
    for (size_t k = step; k < TABLE_PARTS; k += step) {
        const double *const w = weights[k];
        /* Summed so that the reversed curve gives the very same points. */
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
        if (++depth > DEEPEST_SUBDIVISION || cubic_misses(&curve, visible)) {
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
        if (i % VERBS_PER_POLL == VERBS_PER_POLL - 1 && !task_poll(polygon->task))
            return false;
    }
    polygon_close(polygon);
    return !task_failed(polygon->task);
}
