/* Flattening stays within its tolerance in both directions: no point of the curve is far from
 * the polygon, and no point of the polygon is far from the curve. */
#include "support/test.h"

#include "geometry/cubic.h"
#include "geometry/flatten.h"
#include "support/curves.h"
#include "support/random.h"

#define SAMPLES 2000

static const Rect everywhere = {-1e5, -1e5, 1e5, 1e5};

static Polygon flatten(Task *task, const Point p[4], Rect visible)
{
    PathBuilder builder = {.task = task};
    /* The far point keeps a curve that became one line from being dropped as having no area. */
    path_move_to(&builder, (Point){-9e4, 0});
    path_line_to(&builder, p[0]);
    path_cubic_to(&builder, p[1], p[2], p[3]);
    const Path path = path_view(&builder);
    Polygon polygon = {.task = task};
    assert_true(flatten_path(&path, &MATRIX_IDENTITY, visible, &polygon));
    path_free(&builder);
    return polygon;
}

static void assert_within_bound(const Point p[4])
{
    Task task;
    task_init(&task, NULL);
    Polygon polygon = flatten(&task, p, everywhere);
    const Point *line = polygon.points.items + 1;
    const size_t count = polygon.points.count - 1;
    static Point curve[SAMPLES + 1];
    sample_cubic(p, curve, SAMPLES);
    for (size_t i = 0; i <= SAMPLES; i += 3)
        assert_near(distance_to_polyline(curve[i], line, count), 0, FLATNESS);
    for (size_t i = 1; i < count; i++)
        assert_near(distance_to_polyline(point_middle(line[i - 1], line[i]), curve, SAMPLES + 1), 0,
                    FLATNESS);
    polygon_free(&polygon);
}

static void awkward_curves(void **state)
{
    (void)state;
    static const Point curves[][4] = {
        {{0, 0}, {100, 100}, {0, -100}, {100, 0}},   /* an S whose midpoint is on its chord */
        {{0, 0}, {100, 100}, {0, 100}, {100, 0}},    /* a cusp */
        {{0, 0}, {200, 100}, {-100, 100}, {100, 0}}, /* a loop */
        {{0, 0}, {100, 100}, {-100, 100}, {0, 0}},   /* closed */
        {{0, 0}, {300, 0}, {-200, 0}, {100, 0}},     /* straight, but overshooting its ends */
        {{5, 5}, {5, 5}, {5, 5}, {5, 5}},
    };
    for (size_t i = 0; i < COUNT_OF(curves); i++)
        assert_within_bound(curves[i]);
}

static void random_curves(void **state)
{
    (void)state;
    Random random = {7};
    for (int i = 0; i < 120; i++) {
        const double size = pow(10, i % 4);
        Point p[4];
        for (int k = 0; k < 4; k++)
            p[k] = (Point){random_real(&random, 0, size), random_real(&random, 0, size)};
        assert_within_bound(p);
    }
}

/* Chords alone would lose two thirds of up to FLATNESS along the whole circumference. */
static void discs_keep_their_area(void **state)
{
    (void)state;
    Task task;
    task_init(&task, NULL);
    for (int radius = 3; radius < 500; radius += radius / 3) {
        PathBuilder builder = {.task = &task};
        path_add_ellipse(&builder, (Point){0, 0}, (Point){radius, radius});
        const Path path = path_view(&builder);
        Polygon polygon = {.task = &task};
        assert_true(flatten_path(&path, &MATRIX_IDENTITY, everywhere, &polygon));
        double area = 0;
        for (size_t i = 1; i < polygon.points.count; i++)
            area += point_cross(polygon.points.items[i - 1], polygon.points.items[i]) / 2;
        assert_near(sqrt(area / M_PI), radius, FLATNESS / 5);
        polygon_free(&polygon);
        path_free(&builder);
    }
}

static void far_geometry_costs_few_points(void **state)
{
    (void)state;
    Task task;
    task_init(&task, NULL);
    const Point vast[] = {{10, 10}, {1e12, 0}, {0, 1e12}, {20, 20}};
    Polygon polygon = flatten(&task, vast, (Rect){0, 0, 100, 100});
    assert_in_range(polygon.points.count, 10, 200);
    polygon_free(&polygon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(awkward_curves),
        cmocka_unit_test(random_curves),
        cmocka_unit_test(discs_keep_their_area),
        cmocka_unit_test(far_geometry_costs_few_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
