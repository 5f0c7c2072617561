/* Gradients, images, clips, masks, layers and blend modes against cairo. Paints are compared at
 * their own size over the whole picture, so that no edge adds its error. */
#include <stdio.h>

#include "cairo/picture.h"
#include "support/test.h"

/* Each side rounds to 8 bits once or twice. */
#define ROUNDING 2
/* Colours here change by at most 3 levels in 1/256 of the gradient, so a table of 256 entries is
 * within 1.5. */
#define GRADIENT (ROUNDING + 2)
/* pixman's bilinear weights have 7 bits, which is 2 levels on each axis between black and white. */
#define IMAGE (ROUNDING + 4)
/* cairo's 15 sample rows leave each edge within 17 levels, and two edges can share a pixel. Drawing
 * larger would not do, because clips and masks multiply coverage pixel by pixel. */
#define SAMPLED (ROUNDING + 2 * 17)
#define ROUNDS 36

static void fill_picture(Figure *figure, spanvg_paint paint)
{
    figure_add(figure, (Step){.path = shape_from_data(WHOLE_PICTURE), .paint = paint});
}

static void check_gradient(Random *random, spanvg_paint paint, const char *name, int number)
{
    spanvg_stop stops[4];
    for (int i = 0; i < 4; i++)
        stops[i] = (spanvg_stop){(float)i / 3, random_color(random, number % 2, 1)};
    paint.spread = (spanvg_spread)(number % 3);
    /* At a jump in colour, the last bit of a position would decide the pixel. */
    if (paint.spread == SPANVG_SPREAD_REPEAT)
        stops[3].color = stops[0].color;
    const Matrix transform = random_transform(random, CENTRE);
    paint.stops = stops;
    paint.stop_count = COUNT_OF(stops);
    paint.transform = number < ROUNDS / 2 ? NULL : &transform;
    Figure figure = {0};
    fill_picture(&figure, paint);
    assert_like_cairo(&figure, 1, GRADIENT, name, number);
}

static void linear_gradients(void **state)
{
    (void)state;
    Random random = {1};
    for (int i = 0; i < ROUNDS; i++) {
        const Point start = random_point(&random, (Rect){0, 0, 16, SIDE});
        const Point end = random_point(&random, (Rect){32, 0, SIDE, SIDE});
        check_gradient(&random,
                       (spanvg_paint){.kind = SPANVG_PAINT_LINEAR, .start = start, .end = end},
                       "linear", i);
    }
}

static void radial_gradients(void **state)
{
    (void)state;
    Random random = {2};
    for (int i = 0; i < ROUNDS; i++) {
        spanvg_paint paint = {.kind = SPANVG_PAINT_RADIAL, .end = random_point(&random, AROUND)};
        paint.end_radius = random_real(&random, 20, 40);
        paint.start =
            i % 4 ? point_add(paint.end, random_point(&random, (Rect){-7, -7, 7, 7})) : paint.end;
        paint.start_radius = i % 5 < 2 ? 0 : random_real(&random, 0, 5);
        check_gradient(&random, paint, "radial", i);
    }
}

static Picture noise(Random *random)
{
    Picture picture;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            picture.at[y][x] = pixel_from_color(random_color(random, y < SIDE / 2 ? 0 : 1, 1));
    return picture;
}

/* Only enlarged: cairo's bilinear filter aliases when it reduces, and ours must not. */
static void image_patterns(void **state)
{
    (void)state;
    Random random = {3};
    for (int i = 0; i < ROUNDS; i++) {
        Picture pixels = noise(&random);
        spanvg_buffer image = picture_buffer(&pixels);
        image.width = random_int(&random, 1, 9);
        image.height = random_int(&random, 1, 9);
        const Matrix rotated =
            matrix_multiply(random_transform(&random, CENTRE), (Matrix){3, 0, 0, 3, 15, 15});
        const Matrix moved = matrix_translation(i, i % 2 ? 7.3 : 7);
        Figure figure = {0};
        fill_picture(&figure, (spanvg_paint){.kind = SPANVG_PAINT_IMAGE,
                                             .spread = i % 3,
                                             .image = &image,
                                             .transform = i < 12 ? &moved : &rotated});
        assert_like_cairo(&figure, 1, IMAGE, "image", i);
    }
}

static void blend_modes(void **state)
{
    (void)state;
    Random random = {4};
    for (spanvg_blend mode = SPANVG_BLEND_NORMAL; mode <= SPANVG_BLEND_PLUS_LIGHTER; mode++) {
        Picture backdrop = noise(&random), source = noise(&random);
        const spanvg_buffer below = picture_buffer(&backdrop), above = picture_buffer(&source);
        const Matrix swap_axes = {0, 1, 1, 0, 0, 0};
        Figure figure = {0};
        fill_picture(&figure, (spanvg_paint){.kind = SPANVG_PAINT_IMAGE, .image = &below});
        figure_add(&figure, (Step){STEP_LAYER, .opacity = 1, .blend = mode});
        fill_picture(
            &figure,
            (spanvg_paint){.kind = SPANVG_PAINT_IMAGE, .image = &above, .transform = &swap_axes});
        figure_add(&figure, (Step){.kind = STEP_POP});
        assert_like_cairo(&figure, 1, ROUNDING, "blend", (int)mode);
    }
}

static void add_triangle(Figure *figure, Random *random, StepKind kind)
{
    spanvg_path *const path = random_polyline(random, rect_grow(AROUND, 12, 12), 3, true);
    figure_add(figure, (Step){kind, .path = path, .paint.color = random_color(random, 0.5, 1)});
}

/* With one plain paint inside, a clip's coverage is all that shows, so the reference can be drawn
 * large and the tolerance is that of a fill. */
static void clips_have_the_coverage_of_fills(void **state)
{
    (void)state;
    Random random = {5};
    for (int i = 0; i < ROUNDS; i++) {
        Figure figure = {0};
        spanvg_path *const path = i < 2 ? shape_from_data("M5.3 7.6H40.1V33.5H5.3Z")
                                        : random_polyline(&random, AROUND, 3 + i / 4, true);
        figure_add(&figure, (Step){STEP_CLIP, .path = path, .rule = i % 2});
        fill_picture(&figure, BLACK);
        figure_add(&figure, (Step){.kind = STEP_POP});
        assert_like_cairo(&figure, 16, ROUNDING + 1, "clip", i);
    }
}

static void nested_clips_and_layers(void **state)
{
    (void)state;
    Random random = {6};
    for (int i = 0; i < ROUNDS; i++) {
        Figure figure = {0};
        add_triangle(&figure, &random, STEP_FILL);
        add_triangle(&figure, &random, STEP_CLIP);
        figure_add(&figure, (Step){STEP_LAYER, .opacity = random_real(&random, 0.3, 1)});
        fill_picture(&figure, (spanvg_paint){.color = random_color(&random, 0.5, 1)});
        add_triangle(&figure, &random, STEP_FILL);
        figure_add(&figure, (Step){.kind = STEP_POP});
        figure_add(&figure, (Step){.kind = STEP_POP});
        assert_like_cairo(&figure, 1, SAMPLED, "nested", i);
    }
}

/* A mask that fades along x from `from` to `to`, against cairo's alpha mask from `first` to `last`.
 */
static void check_mask(const char *type, const char *from, const char *to, double first,
                       double last)
{
    char body[512];
    (void)snprintf(body, sizeof body,
                   "<linearGradient id='g'><stop stop-color='%s'/><stop offset='1' "
                   "stop-color='%s'/></linearGradient>"
                   "<mask id='m' mask-type='%s'><rect x='4' y='8' width='40' height='24' "
                   "fill='url(#g)'/></mask>"
                   "<rect y='12' width='48' height='30' fill='#3399cc' mask='url(#m)'/>",
                   from, to, type);
    const Picture ours = picture_of_svg(body);

    cairo_surface_t *const surface = zoomed_surface(1);
    cairo_t *const cr = cairo_create(surface);
    cairo_pattern_t *const mask = cairo_pattern_create_linear(4, 0, 44, 0);
    cairo_pattern_add_color_stop_rgba(mask, 0, 0, 0, 0, first);
    cairo_pattern_add_color_stop_rgba(mask, 1, 0, 0, 0, last);
    cairo_rectangle(cr, 4, 12, 40, 20);
    cairo_clip(cr);
    cairo_set_source_rgb(cr, 0.2, 0.6, 0.8);
    cairo_mask(cr, mask);
    cairo_pattern_destroy(mask);
    cairo_destroy(cr);
    const Picture theirs = picture_of_surface(surface);
    assert_pictures_agree(&ours, &theirs, ROUNDING + 1, type, (int)(100 * first));
}

static void masks(void **state)
{
    (void)state;
    check_mask("alpha", "#0000", "#000", 0, 1);
    check_mask("luminance", "black", "white", 0, 1);
    check_mask("luminance", "red", "lime", 0.2125, 0.7154);
    check_mask("luminance", "#fff3", "#fff", 0.2, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(linear_gradients),
        cmocka_unit_test(radial_gradients),
        cmocka_unit_test(image_patterns),
        cmocka_unit_test(blend_modes),
        cmocka_unit_test(clips_have_the_coverage_of_fills),
        cmocka_unit_test(nested_clips_and_layers),
        cmocka_unit_test(masks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
