/* With round caps and joins, a stroke is exactly the points within half its width of the path. The
 * other styles are checked at points whose answer follows from their definition. */
#include "support/test.h"

#include "geometry/cubic.h"
#include "geometry/path_data.h"
#include "geometry/stroke.h"
#include "support/curves.h"
#include "support/random.h"

#define SAMPLES 400

static Task task;

static Polygon outline_of(PathBuilder *builder, Stroke stroke, Matrix transform)
{
    const Path path = path_view(builder);
    atomic_size_t dashes = 0;
    const Stroking stroking = {&task, &path, &stroke, &transform, {-1e3, -1e3, 1e3, 1e3}, &dashes};
    Polygon polygon = {.task = &task}, scratch = {.task = &task};
    assert_true(stroke_outline(&stroking, &polygon, &scratch));
    polygon_free(&scratch);
    path_free(builder);
    return polygon;
}

static void assert_round_stroke(Random *random, PathBuilder *builder, const Point *line,
                                size_t count, double width, Matrix transform)
{
    Polygon polygon = outline_of(
        builder, (Stroke){width, 4, SPANVG_CAP_ROUND, .join = SPANVG_JOIN_ROUND}, transform);
    for (int i = 0; i < 400; i++) {
        const Point near = line[(size_t)random_real(random, 0, (double)count)];
        const Point p = {near.x + random_real(random, -0.6, 0.6) * width,
                         near.y + random_real(random, -0.6, 0.6) * width};
        const double outside = distance_to_polyline(p, line, count) - width / 2;
        const bool painted = winding_number(&polygon, matrix_apply(&transform, p)) != 0;
        if (fabs(outside) > 1.2 * FLATNESS && painted != (outside < 0))
            fail_msg("(%g, %g) is %g outside a stroke %g wide", p.x, p.y, outside, width);
    }
    polygon_free(&polygon);
}

/* Every other case is on a coarse grid, which makes cusps, reversals and repeated points. */
static Point random_point(Random *random, int round)
{
    const Point p = {random_real(random, 0, 40), random_real(random, 0, 40)};
    return round % 2 ? (Point){floor(p.x / 10) * 10, floor(p.y / 10) * 10} : p;
}

static void round_strokes_of_curves_match_the_distance(void **state)
{
    (void)state;
    Random random = {1};
    for (int round = 0; round < 400; round++) {
        Point p[4], line[SAMPLES + 1];
        for (int k = 0; k < 4; k++)
            p[k] = random_point(&random, round);
        sample_cubic(p, line, SAMPLES);
        PathBuilder builder = {.task = &task};
        path_move_to(&builder, p[0]);
        path_cubic_to(&builder, p[1], p[2], p[3]);
        const Matrix transform = round % 3 ? MATRIX_IDENTITY : (Matrix){3, 1, 0.5, -1.5, 7, 9};
        assert_round_stroke(&random, &builder, line, SAMPLES + 1, random_real(&random, 0.5, 60),
                            transform);
    }
}

static void round_strokes_of_polygons_match_the_distance(void **state)
{
    (void)state;
    Random random = {2};
    for (int round = 0; round < 1000; round++) {
        Point line[8];
        size_t count = 3 + round % 5;
        PathBuilder builder = {.task = &task};
        for (size_t k = 0; k < count; k++)
            (k ? path_line_to : path_move_to)(&builder, line[k] = random_point(&random, round));
        if (round % 3) {
            path_close(&builder);
            line[count++] = line[0];
        }
        assert_round_stroke(&random, &builder, line, count, random_real(&random, 0.5, 60),
                            MATRIX_IDENTITY);
    }
}

static void styles_reach_where_they_should(void **state)
{
    (void)state;
    static const double even[] = {10, 10}, dots[] = {0, 20}, odd[] = {10}, around[] = {30, 20};
    static const struct {
        const char *path;
        Stroke stroke;
        Point inside, outside;
    } cases[] = {
        {"M0 0H50", {10, 4, .cap = SPANVG_CAP_BUTT}, {49.9, 4.9}, {50.1, 0}},
        {"M0 0H50", {10, 4, .cap = SPANVG_CAP_SQUARE}, {54.9, 4.9}, {55.1, 0}},
        {"M0 0Z", {10, 4, .cap = SPANVG_CAP_SQUARE}, {4.9, -4.9}, {5.1, 0}},
        {"M0 0h0M20 0", {10, 4, .cap = SPANVG_CAP_ROUND}, {3.4, 3.4}, {20, 0}},
        {"M0 0H50V50", {10, 4, .join = SPANVG_JOIN_MITER}, {54.9, -4.9}, {55.1, -4.9}},
        {"M0 0H50V50", {10, 1.4, .join = SPANVG_JOIN_MITER}, {52.4, -2.4}, {52.6, -2.6}},
        {"M0 0H50V50", {10, 4, .join = SPANVG_JOIN_BEVEL}, {52.4, -2.4}, {52.6, -2.6}},
        /* Cut 1.2 * 5 from the corner, which is 4.243 along each axis. */
        {"M0 0H50V50", {10, 1.2, .join = SPANVG_JOIN_MITER_CLIP}, {54.2, -4.2}, {54.3, -4.3}},
        {"M0 0H50V-50", {10, 1.2, .join = SPANVG_JOIN_MITER_CLIP}, {54.2, 4.2}, {54.3, 4.3}},
        {"M0 0H50H0", {10, 3, .join = SPANVG_JOIN_MITER_CLIP}, {64.9, 4.9}, {65.1, 0}},
        /* A butt end is perpendicular to the curve's tangent, not to its last chord. */
        {"M0 0Q100 0 100 100", {100, .miter_limit = 4}, {0.02, -49}, {-0.02, -49}},
        {"M0 0H100", {2, 4, .dashes = even, 2, 5}, {4.9, 0}, {5.1, 0}},
        {"M0 0H100", {2, 4, .dashes = even, 2, -5}, {5.1, 0}, {4.9, 0}},
        {"M0 0H100", {2, 4, .dashes = odd, 1, 0}, {25, 0}, {15, 0}},
        {"M0 0H100", {4, 4, SPANVG_CAP_ROUND, .dashes = dots, 2, 0}, {-1.9, 0}, {17.9, 0}},
        {"M-1e9 0H100", {2, 4, .dashes = even, 2, 0}, {29.9, 0}, {30.1, 0}},
        /* The last dash runs into the first, so they are joined. */
        {"M0 0H30V30H0Z", {4, 4, .dashes = around, 2, 0}, {-1.9, -1.9}, {30, 10}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        PathBuilder builder = {.task = &task};
        assert_true(path_parse_data(&builder, slice_of(cases[i].path)));
        Polygon polygon = outline_of(&builder, cases[i].stroke, MATRIX_IDENTITY);
        if (!winding_number(&polygon, cases[i].inside) ||
            winding_number(&polygon, cases[i].outside))
            fail_msg("case %zu, %s", i, cases[i].path);
        polygon_free(&polygon);
    }
}

/* Each segment is out of sight and passes almost the whole pattern. */
static void skipping_a_long_pattern_counts_as_dashes(void **state)
{
    (void)state;
    static double lengths[4096];
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        lengths[i] = 1;
    const spanvg_limits limits = {.size = sizeof limits, .elements = 1000};
    Task limited;
    task_init(&limited, &(spanvg_monitor){.size = sizeof(spanvg_monitor), .limits = &limits});
    PathBuilder builder = {.task = &limited};
    for (int i = 0; i < 100; i++)
        path_line_to(&builder, (Point){i % 2 ? 0 : 4000, 0});
    const Path path = path_view(&builder);
    const Stroke stroke = {1, 4, .dashes = lengths, .dash_count = COUNT_OF(lengths)};
    atomic_size_t dashes = 0;
    const Stroking stroking = {&limited, &path, &stroke, &MATRIX_IDENTITY, {0, 50, 9, 59}, &dashes};
    Polygon polygon = {.task = &limited}, scratch = {.task = &limited};
    assert_false(stroke_outline(&stroking, &polygon, &scratch));
    assert_non_null(strstr(limited.error.message, "dashes"));
    polygon_free(&polygon);
    polygon_free(&scratch);
    path_free(&builder);
}

int main(void)
{
    task_init(&task, NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(round_strokes_of_curves_match_the_distance),
        cmocka_unit_test(round_strokes_of_polygons_match_the_distance),
        cmocka_unit_test(styles_reach_where_they_should),
        cmocka_unit_test(skipping_a_long_pattern_counts_as_dashes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
