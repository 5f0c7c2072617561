#include "cairo/shapes.h"

static spanvg_path *empty_path(void)
{
    spanvg_path *path = NULL;
    require(spanvg_path_create(&path) == SPANVG_OK, "memory");
    return path;
}

spanvg_path *shape_from_data(const char *data)
{
    spanvg_path *const path = empty_path();
    require(spanvg_path_add_data(path, data) == SPANVG_OK, data);
    return path;
}

spanvg_path *shape_polyline(const Point *points, size_t count, bool closed)
{
    spanvg_path *const path = empty_path();
    for (size_t i = 0; i < count; i++)
        (i ? spanvg_path_line_to : spanvg_path_move_to)(path, points[i].x, points[i].y);
    if (closed)
        spanvg_path_close(path);
    return path;
}

/* Four cubics, as most drawing programs make it. */
spanvg_path *shape_disc(Point centre, double radius)
{
    const double handle = 4 * (M_SQRT2 - 1) / 3;
    spanvg_path *const path = empty_path();
    Point from = {radius, 0};
    spanvg_path_move_to(path, centre.x + radius, centre.y);
    for (int quarter = 0; quarter < 4; quarter++) {
        const Point to = {-from.y, from.x};
        const Point start = point_add(centre, from), end = point_add(centre, to);
        spanvg_path_cubic_to(path, start.x + to.x * handle, start.y + to.y * handle,
                             end.x + from.x * handle, end.y + from.y * handle, end.x, end.y);
        from = to;
    }
    spanvg_path_close(path);
    return path;
}

Point random_point(Random *random, Rect area)
{
    const double x = random_real(random, area.x0, area.x1);
    return (Point){x, random_real(random, area.y0, area.y1)};
}

spanvg_path *random_polyline(Random *random, Rect area, int count, bool closed)
{
    spanvg_path *const path = empty_path();
    for (int i = 0; i < count; i++) {
        const Point point = random_point(random, area);
        (i ? spanvg_path_line_to : spanvg_path_move_to)(path, point.x, point.y);
    }
    if (closed)
        spanvg_path_close(path);
    return path;
}

spanvg_path *random_curves(Random *random, Rect area, int count)
{
    spanvg_path *const path = random_polyline(random, area, 1, false);
    for (int i = 0; i < count; i++) {
        const Point a = random_point(random, area), b = random_point(random, area);
        const Point to = random_point(random, area);
        spanvg_path_cubic_to(path, a.x, a.y, b.x, b.y, to.x, to.y);
    }
    return path;
}

Matrix random_transform(Random *random, Point centre)
{
    const Point scale = random_point(random, (Rect){0.6, 0.6, 1.6, 1.6});
    const double mirror = random_int(random, 0, 1) ? 1 : -1, skew = random_real(random, -0.4, 0.4);
    Matrix m = matrix_multiply(matrix_rotation(random_real(random, 0, 360)),
                               (Matrix){scale.x * mirror, 0, skew, scale.y, 0, 0});
    const Point moved = matrix_apply(&m, centre);
    m.e = centre.x - moved.x;
    m.f = centre.y - moved.y;
    return m;
}

spanvg_color random_color(Random *random, double min_alpha, double max_alpha)
{
    const float r = (float)random_unit(random), g = (float)random_unit(random),
                b = (float)random_unit(random);
    return (spanvg_color){r, g, b, (float)random_real(random, min_alpha, max_alpha)};
}
