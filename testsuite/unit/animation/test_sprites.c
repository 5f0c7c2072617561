/* The elements of one loaded document, drawn by themselves and on a canvas. */
#include "probe.h"

#define SIDE 20
#define DEFAULTS ((spanvg_load_options){0})

static const char sheet[] =
    SVG("<linearGradient id='paint'/><rect id='shown' x='4' width='8' height='4' fill='blue'/>"
        "<symbol id='one' viewBox='0 0 4 2'><rect width='2' height='2' fill='red'/></symbol>"
        "<defs><circle id='two' cx='30' cy='30' r='20' fill='lime'/><g id='one'/></defs>");

static uint32_t pixels[SIDE][SIDE];
static const spanvg_buffer buffer = {pixels, SIDE, SIDE, sizeof pixels[0], SPANVG_FORMAT_ARGB32};

static void assert_ids(const char *svg, spanvg_load_options options, const char *expected)
{
    spanvg_document *const document = load_text(svg, options);
    const char *ids[8];
    char joined[64] = "", *end = joined;
    const size_t count = spanvg_document_get_ids(document, NULL, 0);
    assert_int_equal(spanvg_document_get_ids(document, ids, COUNT_OF(ids)), count);
    for (size_t i = 0; i < count; i++) {
        end = stpcpy(stpcpy(end, ids[i]), " ");
        assert_int_equal(spanvg_document_get_bounds(document, ids[i], NULL, NULL), SPANVG_OK);
    }
    assert_string_equal(joined, expected);
    spanvg_document_destroy(document);
}

static void the_ids_are_those_that_can_be_drawn(void **state)
{
    (void)state;
#define HIDDEN "<defs id='all'><circle id='a' r='1'/><circle id='b' r='2'/></defs>"
    assert_ids(sheet, DEFAULTS, "shown one two ");
    assert_ids(SVG(HIDDEN), DEFAULTS, "a b ");
    assert_ids(SVG(HIDDEN SQUARE("", )), DEFAULTS, "r ");
    assert_ids(SVG(HIDDEN SQUARE("", )), (spanvg_load_options){.id = "b"}, "a b r ");
    assert_int_equal(spanvg_document_get_ids(NULL, NULL, 0), 0);
}

static void every_sprite_comes_from_one_load(void **state)
{
    (void)state;
    spanvg_document *const document = load_text(sheet, (spanvg_load_options){.id = "one"});
    spanvg_rect box;
    assert_int_equal(spanvg_document_get_bounds(document, "two", &box, NULL), SPANVG_OK);
    assert_near(box.x, 10, 1e-9);
    spanvg_render_options options = {sizeof options, .id = "two"};
    assert_int_equal(spanvg_document_render(document, &buffer, &options, NULL), SPANVG_OK);
    assert_int_equal(pixels[6][6], 0xff00ff00);
    options.id = "three";
    assert_int_equal(spanvg_document_render(document, &buffer, &options, NULL),
                     SPANVG_ERROR_NOT_FOUND);
    spanvg_document_destroy(document);
}

static void a_sprite_is_that_of_its_own_moment(void **state)
{
    (void)state;
    spanvg_document *const first = load_text(
                               SVG("<symbol/><defs>" SQUARE(
                                   "", "<animate attributeName='x' to='40' dur='4'/>") "</defs>"),
                               at(1)),
                           *later;
    assert_int_equal(spanvg_document_at(first, 3, NULL, &later, NULL), SPANVG_OK);
    spanvg_rect box;
    assert_int_equal(spanvg_document_get_bounds(first, "r", &box, NULL), SPANVG_OK);
    assert_near(box.x, 10, 1e-9);
    spanvg_document_destroy(first);
    assert_int_equal(spanvg_document_get_bounds(later, "r", &box, NULL), SPANVG_OK);
    assert_near(box.x, 30, 1e-9);
    spanvg_document_destroy(later);
}

/* The document is destroyed before the canvas is flushed. Returns the number of painted pixels. */
static int paint(const char *svg, const char *id, const spanvg_rect *box)
{
    spanvg_document *const document = load_text(svg, DEFAULTS);
    spanvg_canvas *canvas;
    memset(pixels, 0, sizeof pixels);
    assert_int_equal(spanvg_canvas_create(&buffer, NULL, &canvas), SPANVG_OK);
    const spanvg_matrix shift = spanvg_matrix_translation(1, 0);
    spanvg_canvas_set_transform(canvas, &shift);
    assert_int_equal(spanvg_canvas_draw_document(canvas, document, "absent", box),
                     SPANVG_ERROR_NOT_FOUND);
    assert_int_equal(spanvg_canvas_draw_document(canvas, document, id, &(spanvg_rect){0, 0, -1, 1}),
                     SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_canvas_draw_document(canvas, document, id, box), SPANVG_OK);
    spanvg_document_destroy(document);
    assert_int_equal(spanvg_canvas_flush(canvas, NULL), SPANVG_OK);
    spanvg_canvas_destroy(canvas);
    int painted = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        painted += pixels[i / SIDE][i % SIDE] != 0;
    return painted;
}

static void a_canvas_fits_them_to_a_box(void **state)
{
    (void)state;
    const spanvg_rect box = {2, 2, 16, 16};
    assert_int_equal(paint(SVG("<circle r='900'/>"), NULL, &(spanvg_rect){0, 2, 16, 10}), 100);
    assert_true(pixels[2][4] && !pixels[2][3] && pixels[11][13]);
    assert_int_equal(paint(sheet, "one", &box), 64);
    assert_true(pixels[6][3] == 0xffff0000 && pixels[13][10]);
    assert_int_equal(paint(sheet, "shown", &box), 128);
    assert_true(pixels[6][3] == 0xff0000ff && pixels[13][18]);
    assert_int_equal(paint(sheet, "shown", NULL), 32);
    assert_true(pixels[0][5] && pixels[3][12]);
}

static void fitting_keeps_the_proportions(void **state)
{
    (void)state;
    const spanvg_rect box = {10, 10, 100, 100};
    spanvg_matrix m = spanvg_matrix_fit((spanvg_rect){1, 1, 10, 5}, box);
    assert_true(m.a == 10 && m.d == 10 && m.b == 0 && m.c == 0 && m.e == 0 && m.f == 25);
    m = spanvg_matrix_fit((spanvg_rect){1, 1, 0, 0}, box);
    assert_true(m.a == 1 && m.e == 59);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ids_are_those_that_can_be_drawn),
        cmocka_unit_test(every_sprite_comes_from_one_load),
        cmocka_unit_test(a_sprite_is_that_of_its_own_moment),
        cmocka_unit_test(a_canvas_fits_them_to_a_box),
        cmocka_unit_test(fitting_keeps_the_proportions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
