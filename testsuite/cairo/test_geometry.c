/* Fills, strokes and dashes against cairo.
 *
 * cairo samples 15 rows a pixel, so an edge is off by up to 255 / 15 = 17 levels. Drawn 16 times as
 * large, that is 1.1 levels for each edge through a pixel. Two edges, cairo's rounding of points to
 * 1/256, and the rounding of both pictures make STRAIGHT.
 *
 * Curves add the flattening of both: cairo's 0.1 of its small pixels is 1.6 levels, and our 0.05 of
 * a pixel is 12.8 levels along a pixel's side and 18 along its diagonal. */
#include "cairo/picture.h"
#include "support/test.h"

#define ZOOM 16
#define STRAIGHT 3
#define CURVED (STRAIGHT + 2 + 18)
#define ROUNDS 40

#define STAR "M24 2.3L37.1 44.6L2.2 18.4H45.7L10.6 44.6Z"
#define ZIGZAG "M7.3 40.2L15.6 14.4L27.2 36.5L40.4 12.7"

static void check_step(Step step, int tolerance, const char *name, int number)
{
    Figure figure = {0};
    step.paint = BLACK;
    figure_add(&figure, step);
    assert_like_cairo(&figure, ZOOM, tolerance, name, number);
}

static int stroke_tolerance(spanvg_stroke stroke)
{
    return stroke.cap == SPANVG_CAP_ROUND || stroke.join == SPANVG_JOIN_ROUND ? CURVED : STRAIGHT;
}

/* Enumerates the caps and the joins that cairo has. */
static spanvg_stroke stroke_style(int index, double width)
{
    static const spanvg_join joins[] = {SPANVG_JOIN_MITER, SPANVG_JOIN_BEVEL, SPANVG_JOIN_ROUND};
    return (spanvg_stroke){
        .width = width, .cap = (spanvg_cap)(index % 3), .join = joins[index / 3 % 3]};
}

static void fixed_fills(void **state)
{
    (void)state;
    static const char *const outlines[] = {
        STAR,
        "M4.25 4.75h39.5v38.5h-39.5z",
        "M1 9.1L47 10.4V30.6L1 30.3Z",
        "M4.5 4.5h39v39h-39zM14.2 14.2h20v20h-20z",
        "M4.5 4.5h39v39h-39zM14.2 14.2v20h20v-20z",
        "M3 5L44 9L20 45ZM3 5L44 9L20 45Z",
        "M2 2L46 45.7L46 46Z",
        "M-900 -700L1000 820L-900 830Z",
    };
    for (int i = 0; i < 2 * (int)COUNT_OF(outlines); i++)
        check_step((Step){.path = shape_from_data(outlines[i / 2]), .rule = i % 2}, STRAIGHT,
                   "fixed-fill", i);
}

static void random_polygons(void **state)
{
    (void)state;
    Random random = {1};
    for (int i = 0; i < ROUNDS; i++) {
        const Matrix transform = random_transform(&random, CENTRE);
        spanvg_path *const path = random_polyline(&random, AROUND, 3 + i / 2, true);
        check_step((Step){.path = path, .rule = i % 2, .transform = &transform}, STRAIGHT,
                   "polygon", i);
    }
}

static void random_curved_fills(void **state)
{
    (void)state;
    Random random = {2};
    for (int i = 0; i < ROUNDS; i++)
        check_step((Step){.path = random_curves(&random, AROUND, 1 + i / 8), .rule = i % 2}, CURVED,
                   "curves", i);
}

static void fixed_strokes(void **state)
{
    (void)state;
    static const char *const lines[] = {ZIGZAG, STAR, "M10.2 10.4h27v27h-27z", "M8 24.3H40H20",
                                        "M20 20l1.5 .5l-.5 1.5l12 3"};
    for (int i = 0; i < 9 * (int)COUNT_OF(lines); i++) {
        const spanvg_stroke stroke = stroke_style(i, 5.5);
        check_step((Step){STEP_STROKE, .path = shape_from_data(lines[i / 9]), .stroke = stroke},
                   stroke_tolerance(stroke), "fixed-stroke", i);
    }
}

/* cairo tests the miter limit on the transformed angle, where SVG takes the path's own. So a stroke
 * gets either a random limit or a transform that changes angles. */
static Matrix vary_limit_or_transform(Random *random, spanvg_stroke *stroke)
{
    const bool skewed = random_int(random, 0, 1);
    stroke->miter_limit = skewed ? 1000 : random_real(random, 1, 6);
    return skewed ? random_transform(random, CENTRE) : MATRIX_IDENTITY;
}

static void random_strokes(void **state)
{
    (void)state;
    Random random = {3};
    for (int i = 0; i < 2 * ROUNDS; i++) {
        spanvg_stroke stroke = stroke_style(i, random_real(&random, 0.3, 9));
        const Matrix transform = vary_limit_or_transform(&random, &stroke);
        spanvg_path *const path = random_polyline(&random, AROUND, 3 + i % 5, i % 2);
        check_step((Step){STEP_STROKE, .path = path, .stroke = stroke, .transform = &transform},
                   stroke_tolerance(stroke), "stroke", i);
    }
}

/* cairo is inaccurate where a curve is tighter than its stroke, so test_area.c has those. */
static void stroked_curves(void **state)
{
    (void)state;
    static const char *const curves[] = {
        "M6 38C14 8 34 8 42 38",
        "M5 30C20 5 28 43 43 18",
        "M24 7a17 17 0 0 1 0 34a17 17 0 0 1 0 -34z",
        "M8 36Q12 14 24 12Q30 28 41 30",
    };
    for (int i = 0; i < 9 * (int)COUNT_OF(curves); i++)
        check_step((Step){STEP_STROKE, .path = shape_from_data(curves[i / 9]),
                          .stroke = stroke_style(i, i % 2 ? 1 : 6)},
                   CURVED, "stroked-curve", i);
}

static void random_dashes(void **state)
{
    (void)state;
    Random random = {4};
    for (int i = 0; i < 2 * ROUNDS; i++) {
        double dashes[4];
        for (size_t k = 0; k < COUNT_OF(dashes); k++)
            dashes[k] = random_real(&random, 1, 12);
        spanvg_stroke stroke = stroke_style(i, random_real(&random, 0.5, 5));
        const Matrix transform = vary_limit_or_transform(&random, &stroke);
        stroke.dashes = dashes;
        stroke.dash_count = 1 + (size_t)i % 4;
        stroke.dash_offset = random_real(&random, 0, 30);
        spanvg_path *const path = random_polyline(&random, AROUND, 4, i % 5 < 2);
        check_step((Step){STEP_STROKE, .path = path, .stroke = stroke, .transform = &transform},
                   stroke_tolerance(stroke), "dashes", i);
    }
}

static void dashed_curves_and_dots(void **state)
{
    (void)state;
    const spanvg_stroke dashed = {.width = 4, .dashes = (const double[]){7, 3}, .dash_count = 2};
    const spanvg_stroke dotted = {
        .width = 5, .cap = SPANVG_CAP_ROUND, .dashes = (const double[]){0, 8}, .dash_count = 2};
    const char *const arch = "M6 38C14 8 34 8 42 38";
    check_step((Step){STEP_STROKE, .path = shape_from_data(arch), .stroke = dashed}, CURVED,
               "dashed-curve", 0);
    check_step((Step){STEP_STROKE, .path = shape_from_data(ZIGZAG), .stroke = dotted}, CURVED,
               "dots", 0);
    check_step((Step){STEP_STROKE, .path = shape_from_data("M14 14zM30 30h0"),
                      .stroke = stroke_style(1, 11)},
               CURVED, "dots", 1);
}

/* How far our picture of one step is from cairo's picture of another. */
static int mismatch(const char *data, Step ours, Step theirs)
{
    Figure figures[2] = {0};
    ours.path = shape_from_data(data);
    theirs.path = shape_from_data(data);
    ours.paint = theirs.paint = BLACK;
    figure_add(&figures[0], ours);
    figure_add(&figures[1], theirs);
    const Picture a = picture_of_figure(&figures[0], SPANVG_ANTIALIAS_EXACT),
                  b = picture_by_cairo(&figures[1], ZOOM);
    figure_free(&figures[0]);
    figure_free(&figures[1]);
    return picture_distance(&a, &b);
}

static void a_wrong_rule_cap_or_join_is_caught(void **state)
{
    (void)state;
    assert_true(mismatch(STAR, (Step){.rule = SPANVG_FILL_EVENODD},
                         (Step){.rule = SPANVG_FILL_NONZERO}) > CURVED);
    for (int ours = 0; ours < 9; ours++)
        for (int theirs = 0; theirs < ours; theirs++)
            assert_true(mismatch(ZIGZAG, (Step){STEP_STROKE, .stroke = stroke_style(ours, 5.5)},
                                 (Step){STEP_STROKE, .stroke = stroke_style(theirs, 5.5)}) >
                        CURVED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fixed_fills),
        cmocka_unit_test(random_polygons),
        cmocka_unit_test(random_curved_fills),
        cmocka_unit_test(fixed_strokes),
        cmocka_unit_test(random_strokes),
        cmocka_unit_test(stroked_curves),
        cmocka_unit_test(random_dashes),
        cmocka_unit_test(dashed_curves_and_dots),
        cmocka_unit_test(a_wrong_rule_cap_or_join_is_caught),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
