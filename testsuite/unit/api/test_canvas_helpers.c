/* Images, basic shapes and matrices, as a program draws with them on a canvas. */
#include "support/svg.h"

#define SIDE 32
#define ATLAS_SIDE 512

static uint32_t pixels[SIDE][SIDE];

static spanvg_canvas *new_canvas(const spanvg_monitor *monitor)
{
    memset(pixels, 0, sizeof pixels);
    const spanvg_buffer buffer = {pixels, SIDE, SIDE, sizeof pixels[0], SPANVG_FORMAT_ARGB32};
    spanvg_canvas *canvas;
    assert_int_equal(
        spanvg_canvas_create(&buffer, &(spanvg_canvas_options){.monitor = monitor}, &canvas),
        SPANVG_OK);
    return canvas;
}

static void finish(spanvg_canvas *canvas)
{
    assert_int_equal(spanvg_canvas_flush(canvas, NULL), SPANVG_OK);
    spanvg_canvas_destroy(canvas);
}

/* Each cell of 8 by 8 pixels has its column as its red, and its row as its green. */
static uint32_t cell_color(int column, int row)
{
    return 0xff000000u | (uint32_t)column << 18 | (uint32_t)row << 10;
}

static spanvg_image *new_atlas(void)
{
    static uint32_t cells[ATLAS_SIDE][ATLAS_SIDE];
    for (int y = 0; y < ATLAS_SIDE; y++)
        for (int x = 0; x < ATLAS_SIDE; x++)
            cells[y][x] = cell_color(x / 8, y / 8);
    const spanvg_buffer buffer = {cells, ATLAS_SIDE, ATLAS_SIDE, sizeof cells[0],
                                  SPANVG_FORMAT_ARGB32};
    spanvg_image *image;
    assert_int_equal(spanvg_image_create(&buffer, &image), SPANVG_OK);
    memset(cells, 0, sizeof cells);
    return image;
}

static void draw_image(spanvg_canvas *canvas, spanvg_image *image, spanvg_rect from, spanvg_rect to)
{
    assert_int_equal(spanvg_canvas_draw_image(canvas, image, &from, &to), SPANVG_OK);
}

static void a_sprite_never_shows_its_neighbours(void **state)
{
    (void)state;
    spanvg_image *const atlas = new_atlas();
    for (int side = 3; side < SIDE; side += 9) {
        spanvg_canvas *const canvas = new_canvas(NULL);
        draw_image(canvas, atlas, (spanvg_rect){24, 40, 8, 8}, (spanvg_rect){1, 1, side, side});
        finish(canvas);
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++)
                assert_int_equal(pixels[y][x],
                                 x > 0 && x <= side && y > 0 && y <= side ? cell_color(3, 5) : 0);
    }
    spanvg_image_destroy(atlas);
}

static void parts_that_start_alike_are_reduced_apart(void **state)
{
    (void)state;
    spanvg_image *const atlas = new_atlas();
    spanvg_canvas *const canvas = new_canvas(NULL);
    draw_image(canvas, atlas, (spanvg_rect){0, 0, 8, 8}, (spanvg_rect){0, 0, 2, 2});
    draw_image(canvas, atlas, (spanvg_rect){0, 0, 16, 16}, (spanvg_rect){4, 0, 2, 2});
    spanvg_image_destroy(atlas);
    finish(canvas);
    assert_int_equal(pixels[1][1], cell_color(0, 0));
    assert_int_equal(pixels[1][5], cell_color(1, 1));
}

static void what_lies_outside_the_image_is_left_blank(void **state)
{
    (void)state;
    spanvg_image *const atlas = new_atlas();
    spanvg_canvas *const canvas = new_canvas(NULL);
    const spanvg_matrix shift = spanvg_matrix_translation(10, 0);
    spanvg_canvas_set_transform(canvas, &shift);
    assert_int_equal(spanvg_canvas_draw_image(canvas, atlas, &(spanvg_rect){-4, 8, 16, 4}, NULL),
                     SPANVG_OK);
    draw_image(canvas, atlas, (spanvg_rect){-9, 0, 4, 4}, (spanvg_rect){0, 9, 9, 9});
    spanvg_image_destroy(atlas);
    finish(canvas);
    assert_int_equal(pixels[0][13], 0);
    assert_int_equal(pixels[0][14], cell_color(0, 1));
    assert_int_equal(pixels[3][25], cell_color(1, 1));
    assert_int_equal(pixels[3][26] | pixels[4][25] | pixels[12][12], 0);
}

/* The atlas takes 1 MiB, which is the canvas's whole allowance. */
static void a_shared_image_is_not_copied(void **state)
{
    (void)state;
    const spanvg_monitor monitor = {.limits = &(spanvg_limits){.memory_bytes = 1 << 20}};
    spanvg_canvas *const canvas = new_canvas(&monitor);
    const spanvg_matrix shift = spanvg_matrix_translation(-16, -8);
    spanvg_paint paint = SPANVG_PAINT_INIT;
    paint.kind = SPANVG_PAINT_IMAGE;
    paint.shared_image = new_atlas();
    paint.transform = &shift;
    spanvg_path *path;
    assert_int_equal(spanvg_path_create(&path), SPANVG_OK);
    assert_int_equal(spanvg_path_add_rect(path, 0, 0, 9, 9, 0, 0), SPANVG_OK);
    for (int i = 0; i < 100; i++)
        assert_int_equal(spanvg_canvas_fill(canvas, path, SPANVG_FILL_NONZERO, &paint), SPANVG_OK);
    spanvg_path_destroy(path);
    spanvg_image_destroy(paint.shared_image);
    finish(canvas);
    assert_int_equal(pixels[0][0], cell_color(2, 1));
    assert_int_equal(pixels[8][8], cell_color(3, 2));
}

static void assert_fills_as(spanvg_path *path, const char *svg)
{
    static Drawing drawn;
    memset(&drawn, 0, sizeof drawn);
    const spanvg_buffer buffer = {drawn.pixels, DRAWING_SIDE, DRAWING_SIDE, sizeof drawn.pixels[0],
                                  SPANVG_FORMAT_RGBA};
    spanvg_canvas *canvas;
    assert_int_equal(spanvg_canvas_create(&buffer, NULL, &canvas), SPANVG_OK);
    assert_int_equal(spanvg_canvas_fill(canvas, path, SPANVG_FILL_NONZERO, NULL), SPANVG_OK);
    finish(canvas);
    assert_pixel(&drawn, 50, 40, BLACK);
    assert_memory_equal(drawn.pixels, draw(svg)->pixels, sizeof drawn.pixels);
    spanvg_path_clear(path);
}

static void basic_shapes_are_those_of_svg(void **state)
{
    (void)state;
    spanvg_path *path;
    assert_int_equal(spanvg_path_create(&path), SPANVG_OK);
    spanvg_path_add_rect(path, 10.5, 20, 60, 30, 0, 5);
    assert_fills_as(path, SVG("<rect x='10.5' y='20' width='60' height='30'/>"));
    spanvg_path_add_rect(path, 10, 20, 60, 30, 8, 99);
    assert_fills_as(path, SVG("<rect x='10' y='20' width='60' height='30' rx='8' ry='15'/>"));
    spanvg_path_add_ellipse(path, 50, 40, 30, 20);
    assert_fills_as(path, SVG("<ellipse cx='50' cy='40' rx='30' ry='20'/>"));
    spanvg_path_destroy(path);
}

static void refuse_any_verb(void *user, spanvg_verb verb, const spanvg_point *points)
{
    (void)user, (void)points;
    fail_msg("the path has the verb %d", verb);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    spanvg_path *path;
    assert_int_equal(spanvg_path_create(&path), SPANVG_OK);
    assert_int_equal(spanvg_path_add_rect(path, 0, 0, -1, 1, 0, 0), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_path_add_rect(path, NAN, 0, 1, 1, 0, 0), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_path_add_rect(path, 0, 0, 1, 1, -1, 0), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_path_add_ellipse(path, 0, 0, INFINITY, 1), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_path_add_ellipse(NULL, 0, 0, 1, 1), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_path_add_rect(path, 0, 0, 0, 1, 0, 0), SPANVG_OK);
    assert_int_equal(spanvg_path_add_ellipse(path, 0, 0, 1, 0), SPANVG_OK);
    spanvg_path_walk(path, refuse_any_verb, NULL);
    spanvg_path_destroy(path);

    spanvg_image *const atlas = new_atlas(), *image = atlas;
    assert_int_equal(spanvg_image_create(&(spanvg_buffer){0}, &image), SPANVG_ERROR_ARGUMENT);
    assert_null(image);
    spanvg_canvas *const canvas = new_canvas(NULL);
    const spanvg_rect bad = {0, 0, NAN, 1};
    assert_int_equal(spanvg_canvas_draw_image(canvas, NULL, NULL, NULL), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_canvas_draw_image(canvas, atlas, &bad, NULL), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_canvas_draw_image(canvas, atlas, NULL, &bad), SPANVG_ERROR_ARGUMENT);
    spanvg_canvas_destroy(canvas);
    spanvg_image_destroy(atlas);
}

static void matrices_combine_as_in_svg(void **state)
{
    (void)state;
    const spanvg_matrix matrix = spanvg_matrix_multiply(
        spanvg_matrix_translation(10, 20),
        spanvg_matrix_multiply(spanvg_matrix_rotation(90), spanvg_matrix_scaling(2, 4)));
    const spanvg_point there = spanvg_matrix_apply(matrix, (spanvg_point){1, 1});
    assert_true(there.x == 6 && there.y == 22);
    spanvg_matrix inverse;
    assert_int_equal(spanvg_matrix_invert(matrix, &inverse), SPANVG_OK);
    assert_int_equal(spanvg_matrix_invert(spanvg_matrix_scaling(0, 1), &inverse),
                     SPANVG_ERROR_ARGUMENT);
    const spanvg_point back = spanvg_matrix_apply(inverse, there);
    assert_true(back.x == 1 && back.y == 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sprite_never_shows_its_neighbours),
        cmocka_unit_test(parts_that_start_alike_are_reduced_apart),
        cmocka_unit_test(what_lies_outside_the_image_is_left_blank),
        cmocka_unit_test(a_shared_image_is_not_copied),
        cmocka_unit_test(basic_shapes_are_those_of_svg),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(matrices_combine_as_in_svg),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
