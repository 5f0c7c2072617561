/* Polygons are clipped by the Sutherland-Hodgman algorithm, one side at a time. Each
 * intersection is measured from the end of its edge that is nearer to that side, so the other
 * end may be as far away as a double allows. */
#include "geometry/polygon.h"

/* This is far beyond any picture, yet differences of two coordinates stay finite. */
#define MAX_POLYGON_COORDINATE 1e300

void polygon_close(Polygon *polygon)
{
    const size_t start = polygon->ends.count ? polygon->ends.items[polygon->ends.count - 1] : 0;
    if (polygon->points.count - start < 3 ||
        !ARRAY_PUSH(polygon->task, &polygon->ends, polygon->points.count))
        polygon->points.count = start;
}

void polygon_add_rect(Polygon *polygon, Rect rect)
{
    polygon_add(polygon, (Point){rect.x0, rect.y0});
    polygon_add(polygon, (Point){rect.x1, rect.y0});
    polygon_add(polygon, (Point){rect.x1, rect.y1});
    polygon_add(polygon, (Point){rect.x0, rect.y1});
    polygon_close(polygon);
}

static bool has_nan(const Point *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (isnan(points[i].x) || isnan(points[i].y))
            return true;
    return false;
}

/* Rotates by 90 degrees, so that each side of the clip in turn becomes the left side. */
static Point rotate_90(Point p)
{
    return (Point){CLAMP(p.y, -MAX_POLYGON_COORDINATE, MAX_POLYGON_COORDINATE),
                   CLAMP(-p.x, -MAX_POLYGON_COORDINATE, MAX_POLYGON_COORDINATE)};
}

static void clip_contour_left(Polygon *out, const Point *points, size_t count, double left)
{
    Point a = rotate_90(points[count - 1]);
    for (size_t i = 0; i < count; i++) {
        const Point b = rotate_90(points[i]);
        if ((a.x < left) != (b.x < left)) {
            const bool from_a = fabs(a.x - left) < fabs(b.x - left);
            const Point near = from_a ? a : b, far = from_a ? b : a;
            polygon_add(out,
                        (Point){left, point_lerp(near, far, (left - near.x) / (far.x - near.x)).y});
        }
        if (b.x >= left)
            polygon_add(out, b);
        a = b;
    }
    polygon_close(out);
}

bool polygon_clip(Polygon *polygon, Rect rect)
{
    const double sides[] = {rect.y0, -rect.x1, -rect.y1, rect.x0};
    Polygon other = {.task = polygon->task};
    for (size_t side = 0; side < COUNT_OF(sides); side++) {
        const Polygon in = *polygon;
        *polygon = other;
        polygon_reset(polygon);
        for (size_t i = 0, start = 0; i < in.ends.count; start = in.ends.items[i++]) {
            const size_t count = in.ends.items[i] - start;
            if (!has_nan(in.points.items + start, count))
                clip_contour_left(polygon, in.points.items + start, count, sides[side]);
        }
        other = in;
    }
    polygon_free(&other);
    return !task_failed(polygon->task);
}

void polygon_reset(Polygon *polygon)
{
    polygon->points.count = polygon->ends.count = 0;
}

void polygon_free(Polygon *polygon)
{
    ARRAY_FREE(polygon->task, &polygon->points);
    ARRAY_FREE(polygon->task, &polygon->ends);
}
