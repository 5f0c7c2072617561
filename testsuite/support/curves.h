/* Plain, slow geometry to hold the library's against. */
#pragma once

#include "geometry/polygon.h"

/* Writes parts + 1 points. */
static inline void sample_cubic(const Point p[4], Point *out, size_t parts)
{
    for (size_t i = 0; i <= parts; i++) {
        const double t = (double)i / (double)parts, s = 1 - t;
        const double w[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
        out[i] = (Point){w[0] * p[0].x + w[1] * p[1].x + w[2] * p[2].x + w[3] * p[3].x,
                         w[0] * p[0].y + w[1] * p[1].y + w[2] * p[2].y + w[3] * p[3].y};
    }
}

static inline double distance_to_polyline(Point p, const Point *line, size_t count)
{
    double best = INFINITY;
    for (size_t i = 1; i < count; i++) {
        const Point edge = point_sub(line[i], line[i - 1]);
        const double t =
            point_dot(point_sub(p, line[i - 1]), edge) / (point_dot(edge, edge) + 1e-300);
        const Point away = point_sub(p, point_lerp(line[i - 1], line[i], CLAMP(t, 0, 1)));
        best = MIN(best, point_dot(away, away));
    }
    return sqrt(best);
}

static inline int winding_number(const Polygon *polygon, Point p)
{
    int winding = 0;
    for (size_t k = 0, start = 0; k < polygon->ends.count; start = polygon->ends.items[k++]) {
        const size_t end = polygon->ends.items[k];
        for (size_t i = start; i < end; i++) {
            const Point a = polygon->points.items[i],
                        b = polygon->points.items[i + 1 < end ? i + 1 : start];
            if ((a.y <= p.y) != (b.y <= p.y) && a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x) < p.x)
                winding += a.y < b.y ? 1 : -1;
        }
    }
    return winding;
}
