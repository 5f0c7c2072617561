/* Points, which serve as vectors too. */
#pragma once

#include <math.h>

#include "spanvg/core.h"

typedef spanvg_point Point;

static inline Point point_add(Point a, Point b)
{
    return (Point){a.x + b.x, a.y + b.y};
}

static inline Point point_sub(Point a, Point b)
{
    return (Point){a.x - b.x, a.y - b.y};
}

static inline Point point_scale(Point a, double factor)
{
    return (Point){a.x * factor, a.y * factor};
}

static inline Point point_lerp(Point a, Point b, double t)
{
    return (Point){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

static inline Point point_middle(Point a, Point b)
{
    return (Point){(a.x + b.x) * 0.5, (a.y + b.y) * 0.5};
}

static inline double point_dot(Point a, Point b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double point_cross(Point a, Point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double point_length(Point a)
{
    return sqrt(point_dot(a, a));
}

static inline bool point_equals(Point a, Point b)
{
    return a.x == b.x && a.y == b.y;
}

/* Returns whether a point is so close to integer pixel coordinates that the difference is
 * invisible. */
static inline bool point_is_whole(Point a)
{
    return fabs(a.x - round(a.x)) < 1e-3 && fabs(a.y - round(a.y)) < 1e-3;
}

static inline double radians(double degrees)
{
    return degrees * (M_PI / 180);
}
