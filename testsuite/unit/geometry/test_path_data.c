#include "geometry/measure.h"
#include "geometry/path_data.h"
#include "support/test.h"

static PathBuilder builder;

static Path parse(const char *data, bool is_valid)
{
    path_reset(&builder);
    assert_int_equal(path_parse_data(&builder, slice_of(data)), is_valid);
    return path_view(&builder);
}

static void assert_same_path(const char *data, bool is_valid, const char *plain)
{
    Arena arena = {0};
    const Path view = parse(data, is_valid), *const actual = path_copy(&view, &arena);
    const Path expected = parse(plain, true);
    assert_int_equal(actual->verb_count, expected.verb_count);
    assert_memory_equal(actual->verbs, expected.verbs, expected.verb_count);
    for (size_t i = 0; i < expected.point_count; i++)
        assert_near(point_length(point_sub(actual->points[i], expected.points[i])), 0, 1e-9);
    arena_free(&arena);
}

static void reads_every_command(void **state)
{
    (void)state;
    const Path path = parse("M1 2L3 4C5 6 7 8 9 10Z", true);
    const uint8_t verbs[] = {VERB_MOVE, VERB_LINE, VERB_CUBIC, VERB_CLOSE};
    assert_memory_equal(path.verbs, verbs, sizeof verbs);
    assert_true(point_equals(path.points[4], (Point){9, 10}));
    assert_same_path("m1 1 2 2h3v4H0V1z l1 1", true, "M1 1L3 3L6 3L6 7L0 7L0 1Z M1 1L2 2");
    assert_same_path("M0 0c1 1 2 1 3 0s2-1 3 0", true, "M0 0C1 1 2 1 3 0C4 -1 5 -1 6 0");
    assert_same_path("M0 0Q3 3 6 0T12 0", true, "M0 0C2 2 4 2 6 0C8 -2 10 -2 12 0");
    assert_same_path("M0 0Q3 3 6 0S7 1 8 0", true, "M0 0Q3 3 6 0C6 0 7 1 8 0");
}

static void reads_packed_numbers(void **state)
{
    (void)state;
    assert_same_path("M.5.5-1e1+2.L3.,4", true, "M0.5 0.5L-10 2L3 4");
    assert_same_path("M0 0a5 5 0 0110 0", true, "M0 0A5 5 0 0 1 10 0");
}

static void stops_at_the_first_error(void **state)
{
    (void)state;
    assert_same_path("M0 0L1 1 2", false, "M0 0L1 1");
    assert_same_path("M0 0L1 1Z 2 2", false, "M0 0L1 1Z");
    assert_same_path("M0 0L1 1A1 1 0 2 0 5 5L9 9", false, "M0 0L1 1");
    assert_same_path("M0 0L1 1#L9 9", false, "M0 0L1 1");
    assert_int_equal(parse("L1 1", false).verb_count, 0);
    assert_int_equal(parse(" ", true).verb_count, 0);
}

static void measures_lines_and_arcs(void **state)
{
    (void)state;
    Path path = parse("M0 0h3v4z M50 50h1", true);
    assert_near(path_length(&path), 13, 1e-12);
    path = parse("M10 0A10 10 0 0 1-10 0", true);
    Arena arena = {0};
    PathMeasure measure;
    assert_true(path_measure(&path, &arena, &measure));
    assert_near(measure.length, 10 * M_PI, 1e-3);
    const PathPosition at = measure_locate(&measure, 10), beyond = measure_locate(&measure, -2);
    assert_near(at.point.x, 10 * cos(1), 1e-3);
    assert_near(at.tangent.x, -sin(1), 1e-3);
    assert_near(beyond.point.y, -2, 1e-9);
    arena_free(&arena);
}

static void bad_data_leaves_the_current_point(void **state)
{
    (void)state;
    PathBuilder builder = {0};
    assert_true(path_parse_data(&builder, slice_of("M1 2L3 4")));
    assert_false(path_parse_data(&builder, slice_of("m5")));
    assert_true(point_equals(builder.current, (Point){3, 4}));
    assert_true(path_parse_data(&builder, slice_of("m5 6 1 1")));
    assert_true(point_equals(builder.current, (Point){6, 7}));
    path_free(&builder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_data_leaves_the_current_point),
        cmocka_unit_test(reads_every_command),
        cmocka_unit_test(reads_packed_numbers),
        cmocka_unit_test(stops_at_the_first_error),
        cmocka_unit_test(measures_lines_and_arcs),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    path_free(&builder);
    return failures;
}
