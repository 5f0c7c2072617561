/* Clipping is Sutherland and Hodgman's, a side at a time. Each crossing is measured from the end
 * of its edge that is nearer the side, so the other end may be as far away as a double allows. */
#include "geometry/polygon.h"

/* Far beyond any picture, yet differences of two coordinates stay finite. */
#define FARTHEST 1e300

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

/* Turns by a right angle, so that each side in its turn is the left one. */
static Point quarter_turn(Point p)
{
    return (Point){CLAMP(p.y, -FARTHEST, FARTHEST), CLAMP(-p.x, -FARTHEST, FARTHEST)};
}

static void clip_contour_left(Polygon *out, const Point *points, size_t count, double left)
{
    Point a = quarter_turn(points[count - 1]);
    for (size_t i = 0; i < count; i++) {
        const Point b = quarter_turn(points[i]);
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
