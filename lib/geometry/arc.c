/* Elliptical arcs as cubics. An arc is computed on the unit circle, split into equal parts of at
 * most 45 degrees, and mapped onto its ellipse. Its last point is exactly the requested end
 * point. */
#include "geometry/path.h"

#define MAX_PART_ANGLE (M_PI / 4)

/* Multiplies as complex numbers, so a `rotation` of (cos a, sin a) rotates by the angle a. */
static Point rotate(Point p, Point rotation)
{
    return (Point){p.x * rotation.x - p.y * rotation.y, p.x * rotation.y + p.y * rotation.x};
}

/* Adds an arc of `angle` radians. `from` is on the unit circle, which `ellipse` maps to the
 * path's coordinates, and `to` is the end point in those coordinates. */
static void add_arc(PathBuilder *builder, const Matrix *ellipse, Point from, double angle, Point to)
{
    const double needed = ceil(fabs(angle) / MAX_PART_ANGLE - 1e-9);
    const int parts = (int)CLAMP(needed, 1, 8);
    const double part = angle / parts, handle = 4.0 / 3 * tan(part / 4);
    const Point rotation = {cos(part), sin(part)};
    for (int i = 1; i <= parts; i++) {
        const Point next = rotate(from, rotation);
        path_cubic_to(builder, matrix_apply(ellipse, rotate(from, (Point){1, handle})),
                      matrix_apply(ellipse, rotate(next, (Point){1, -handle})),
                      i < parts ? matrix_apply(ellipse, next) : to);
        if (i < parts && !builder->failed)
            builder->verbs.items[builder->verbs.count - 1] = VERB_ARC_PART;
        from = next;
    }
}

void path_arc_to(PathBuilder *builder, Point radii, double degrees, bool large_arc, bool sweep,
                 Point to)
{
    const Point from = builder->current;
    if (point_equals(from, to))
        return;
    Matrix ellipse =
        matrix_multiply(matrix_rotation(degrees), matrix_scaling(fabs(radii.x), fabs(radii.y)));
    Matrix to_circle;
    Point half_chord = {0, 0};
    if (matrix_invert(&ellipse, &to_circle))
        half_chord = matrix_apply(&to_circle, point_scale(point_sub(to, from), 0.5));
    double sine = hypot(half_chord.x, half_chord.y);
    if (!(sine > 0 && isfinite(sine))) {
        path_line_to(builder, to);
        return;
    }
    const Point along = point_scale(half_chord, 1 / sine);
    if (sine > 1) {
        ellipse = matrix_multiply(ellipse, matrix_scaling(sine, sine));
        sine = 1;
    }
    const double cosine = sqrt(1 - sine * sine) * (large_arc == sweep ? -1 : 1);
    const Point start = rotate(along, (Point){-sine, -cosine});
    const Point center = point_sub(from, matrix_apply(&ellipse, start));
    ellipse.e = center.x;
    ellipse.f = center.y;
    const double angle = large_arc ? 2 * (M_PI - asin(sine)) : 2 * asin(sine);
    add_arc(builder, &ellipse, start, sweep ? angle : -angle, to);
}

/* The directions from the centre at which the four quarters of an ellipse start. */
static const Point quarters[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 0}};

static void add_quarter(PathBuilder *builder, Point center, Point radii, int quarter)
{
    const Matrix ellipse = {radii.x, 0, 0, radii.y, center.x, center.y};
    add_arc(builder, &ellipse, quarters[quarter], M_PI / 2,
            matrix_apply(&ellipse, quarters[quarter + 1]));
}

void path_add_ellipse(PathBuilder *builder, Point center, Point radii)
{
    path_move_to(builder, (Point){center.x + radii.x, center.y});
    for (int quarter = 0; quarter < 4; quarter++)
        add_quarter(builder, center, radii, quarter);
    path_close(builder);
}

void path_add_rounded_rect(PathBuilder *builder, Rect rect, Point radii)
{
    if (!(radii.x > 0 && radii.y > 0)) {
        path_add_rect(builder, rect);
        return;
    }
    const Rect inner = rect_grow(rect, -radii.x, -radii.y);
    const Point centers[] = {
        {inner.x1, inner.y0}, {inner.x1, inner.y1}, {inner.x0, inner.y1}, {inner.x0, inner.y0}};
    path_move_to(builder, (Point){inner.x0, inner.y0 - radii.y});
    for (int corner = 0; corner < 4; corner++) {
        const int quarter = (corner + 3) % 4;
        const Point offset = {quarters[quarter].x * radii.x, quarters[quarter].y * radii.y};
        path_line_to(builder, point_add(centers[corner], offset));
        add_quarter(builder, centers[corner], radii, quarter);
    }
    path_close(builder);
}
