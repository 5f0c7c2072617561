/* Coverage against the true area. */
#include "cairo/area.h"
#include "support/test.h"

/* Half a level in the reference, and the rounding of both pictures. */
#define EXACT 2
/* Flattening moves an edge by at most 0.05 px, over the length of a pixel's diagonal. */
#define FLATTENED (EXACT + 18)
/* A row with very many crossings may be sampled on 16 lines. */
#define SAMPLED (EXACT + 16)

static Picture draw(Step step, spanvg_antialias antialias)
{
    Figure figure = {0};
    step.paint = BLACK;
    figure_add(&figure, step);
    const Picture picture = picture_of_figure(&figure, antialias);
    figure_free(&figure);
    return picture;
}

static void check_fill(spanvg_path *path, int tolerance, const char *name, int number)
{
    const Picture reference = area_of_fill(path, number % 2);
    const Picture ours = draw((Step){.path = path, .rule = number % 2}, SPANVG_ANTIALIAS_EXACT);
    assert_pictures_agree(&ours, &reference, tolerance, name, number);
}

static void check_stroke(spanvg_path *path, double width, const char *name, int number)
{
    const spanvg_stroke stroke = {
        .width = width, .cap = SPANVG_CAP_ROUND, .join = SPANVG_JOIN_ROUND};
    const Picture reference = area_near_path(path, width / 2);
    const Picture ours =
        draw((Step){STEP_STROKE, .path = path, .stroke = stroke}, SPANVG_ANTIALIAS_EXACT);
    assert_pictures_agree(&ours, &reference, FLATTENED, name, number);
}

static void polygons(void **state)
{
    (void)state;
    Random random = {1};
    for (int i = 0; i < 60; i++)
        check_fill(random_polyline(&random, AROUND, 3 + i / 2, true), EXACT, "area-polygon", i);
}

/* Corners on a coarse grid make edges that coincide, are horizontal, and meet at pixel borders. */
static void polygons_on_a_grid(void **state)
{
    (void)state;
    Random random = {2};
    for (int i = 0; i < 60; i++) {
        Point points[14];
        for (size_t k = 0; k < COUNT_OF(points); k++) {
            points[k].x = 10.5 * random_int(&random, 0, 4);
            points[k].y = 9.25 * random_int(&random, 0, 5);
        }
        check_fill(shape_polyline(points, COUNT_OF(points), true), EXACT, "area-grid", i);
    }
}

static void polygons_within_a_few_pixels(void **state)
{
    (void)state;
    Random random = {3};
    for (int i = 0; i < 60; i++)
        check_fill(random_polyline(&random, (Rect){20.2, 20.2, 22.6, 21.9}, 3 + i / 6, true), EXACT,
                   "area-tiny", i);
}

static void overlaps_that_defeat_signed_area(void **state)
{
    (void)state;
    static const char *const outlines[] = {
        "M4.5 4.5h30v30h-30zM4.5 4.5h30v30h-30z",
        "M4.5 4.5h20v30h-20zM24.5 4.5v30h20v-30z",
        "M3 5L44 9L20 45ZM3 5L20 45L44 9Z",
        "M3 5L44 9L20 45ZM3.3 5.2L44.3 9.2L20.3 45.2ZM3.6 5.4L44.6 9.4L20.6 45.4Z",
        "M-1e7 -1e7L1e7 1.000001e7L-1e7 1e7ZM1e9 20.3L-1e9 30.3V33.7H1e9Z",
    };
    for (int i = 0; i < 2 * (int)COUNT_OF(outlines); i++)
        check_fill(shape_from_data(outlines[i / 2]), EXACT, "area-overlap", i);
}

static void scribbles(void **state)
{
    (void)state;
    Random random = {4};
    for (int i = 0; i < 4; i++)
        check_fill(random_polyline(&random, AROUND, i < 2 ? 80 : 400, true), SAMPLED,
                   "area-scribble", i);
}

static void curves(void **state)
{
    (void)state;
    Random random = {5};
    for (int i = 0; i < 16; i++)
        check_fill(random_curves(&random, AROUND, 1 + i / 4), FLATTENED, "area-curves", i);
}

static void strokes(void **state)
{
    (void)state;
    Random random = {6};
    for (int i = 0; i < 24; i++) {
        const double width = random_real(&random, 0.2, i % 4 < 2 ? 2 : 14);
        const Rect area = i % 3 ? AROUND : (Rect){18, 18, 30, 30};
        check_stroke(i % 2 ? random_curves(&random, area, 1)
                           : random_polyline(&random, area, 9, i % 4),
                     width, "area-stroke", i);
    }
}

static void strokes_wider_than_their_curves(void **state)
{
    (void)state;
    static const char *const lines[] = {
        "M10 38C38 10 10 10 38 38",  /* a cusp */
        "M12 36C50 6 -2 6 36 36",    /* a loop */
        "M12 24C60 24 -12 24 36 24", /* back and forth along a line */
        "M14 30C40 12 40 13 14 32",  /* a hairpin */
        "M24 22a2 2 0 1 1 -.01 0z",  /* a circle that its stroke fills */
        "M14 14C14 14 34 34 34 34",  /* handles of no length */
    };
    for (int i = 0; i < (int)COUNT_OF(lines); i++)
        check_stroke(shape_from_data(lines[i]), 13, "area-tight", i);
}

static void fast_mode_is_exact_without_overlap(void **state)
{
    (void)state;
    Random random = {7};
    for (int i = 0; i < 30; i++) {
        spanvg_path *const path = random_polyline(&random, AROUND, 3, true);
        const Picture reference = area_of_fill(path, i % 2);
        const Picture ours = draw((Step){.path = path, .rule = i % 2}, SPANVG_ANTIALIAS_FAST);
        assert_pictures_agree(&ours, &reference, EXACT, "area-fast", i);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polygons),
        cmocka_unit_test(polygons_on_a_grid),
        cmocka_unit_test(polygons_within_a_few_pixels),
        cmocka_unit_test(overlaps_that_defeat_signed_area),
        cmocka_unit_test(scribbles),
        cmocka_unit_test(curves),
        cmocka_unit_test(strokes),
        cmocka_unit_test(strokes_wider_than_their_curves),
        cmocka_unit_test(fast_mode_is_exact_without_overlap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
