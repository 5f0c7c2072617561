/* Cubic Bézier curves, and the operations that midpoint subdivision needs. */
#pragma once

#include "geometry/rect.h"

/* The flattening tolerance: no line is further than this many pixels from the curve that it
 * replaces. */
#define FLATNESS 0.05

/* Each subdivision divides the error by 4, so this depth flattens any curve whose coordinates
 * are small enough for a double to resolve its pixels. */
#define MAX_SUBDIVISION_DEPTH 48

typedef struct Cubic {
    Point p0, p1, p2, p3;
} Cubic;

/* Splits a curve at t = 0.5 by de Casteljau's algorithm. `curve` becomes the first half, and the
 * second half is returned. */
static inline Cubic cubic_split(Cubic *curve)
{
    const Point a = point_middle(curve->p0, curve->p1), b = point_middle(curve->p1, curve->p2),
                c = point_middle(curve->p2, curve->p3);
    const Point ab = point_middle(a, b), bc = point_middle(b, c), middle = point_middle(ab, bc);
    const Cubic second = {middle, bc, c, curve->p3};
    *curve = (Cubic){curve->p0, a, ab, middle};
    return second;
}

/* Returns the square of a bound on the distance from the curve to its chord. The bound is three
 * quarters of the larger second difference of the control points, and splitting the curve
 * divides it by at least 4. */
static inline double cubic_deviation_squared(const Cubic *curve)
{
    const Point side = point_sub(curve->p2, curve->p1);
    const Point first = point_sub(side, point_sub(curve->p1, curve->p0));
    const Point second = point_sub(point_sub(curve->p3, curve->p2), side);
    const double a = point_dot(first, first), b = point_dot(second, second);
    return 9.0 / 16 * MAX(a, b);
}

/* Returns the same squared bound, or a tighter one if both control points project onto the
 * chord. Uneven speed along a straight curve is no reason to split it. */
static inline double cubic_error_squared(const Cubic *curve)
{
    const Point chord = point_sub(curve->p3, curve->p0);
    const Point first = point_sub(curve->p1, curve->p0), second = point_sub(curve->p2, curve->p0);
    const double length = point_dot(chord, chord);
    const double along1 = point_dot(first, chord), along2 = point_dot(second, chord);
    if (!(length > 0 && MIN(along1, along2) >= 0 && MAX(along1, along2) <= length))
        return cubic_deviation_squared(curve);
    const double across1 = fabs(point_cross(first, chord)),
                 across2 = fabs(point_cross(second, chord));
    const double across = MAX(across1, across2);
    return 9.0 / 16 * across * across / length;
}

/* Returns whether the control points, and so the curve and its chord, lie beyond one side of
 * `rect`. */
static inline bool cubic_is_outside(const Cubic *curve, const Rect *rect)
{
    Rect hull = {curve->p0.x, curve->p0.y, curve->p0.x, curve->p0.y};
    hull = rect_include(rect_include(rect_include(hull, curve->p1), curve->p2), curve->p3);
    return hull.x1 < rect->x0 || hull.x0 > rect->x1 || hull.y1 < rect->y0 || hull.y0 > rect->y1;
}
