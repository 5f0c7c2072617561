/* The text API, in the test fonts at 20 pixels: letters are 10 wide, and lines 22 high with their
 * baseline at 17. */
#include "base/workers.h"
#include "support/fonts.h"

#define SIDE 48

typedef struct Pixels {
    uint32_t at[SIDE][SIDE];
} Pixels;

static spanvg_fonts *fonts;

static spanvg_text *create(const char *utf8, spanvg_text_options options)
{
    options.size = sizeof options;
    options.fonts = fonts;
    options.font_size = 20;
    spanvg_text *text;
    assert_int_equal(spanvg_text_create(utf8, strlen(utf8), &options, &text, NULL), SPANVG_OK);
    return text;
}

static spanvg_text_metrics measure(const char *utf8, spanvg_text_options options)
{
    spanvg_text *const text = create(utf8, options);
    spanvg_text_metrics metrics = {.size = sizeof metrics};
    assert_int_equal(spanvg_text_get_metrics(text, &metrics), SPANVG_OK);
    spanvg_text_destroy(text);
    return metrics;
}

static spanvg_buffer buffer_of(Pixels *pixels)
{
    return (spanvg_buffer){pixels->at, SIDE, SIDE, sizeof pixels->at[0], SPANVG_FORMAT_ARGB32};
}

static Pixels draw(const char *utf8, spanvg_text_options options)
{
    Pixels pixels = {0};
    const spanvg_buffer buffer = buffer_of(&pixels);
    spanvg_text *const text = create(utf8, options);
    assert_int_equal(spanvg_text_render(text, &buffer, 0, 0, NULL), SPANVG_OK);
    spanvg_text_destroy(text);
    return pixels;
}

static void metrics_describe_the_box_and_the_ink(void **state)
{
    (void)state;
    spanvg_text_metrics metrics = measure("AB\r\nA", (spanvg_text_options){0});
    assert_int_equal(metrics.line_count, 2);
    assert_near(metrics.width, 20, 1e-9);
    assert_near(metrics.height, 44, 1e-9);
    assert_near(metrics.baseline, 17, 1e-9);
    assert_near(metrics.ink.x, 2, 1e-9);
    assert_near(metrics.ink.y, 3, 1e-9);
    assert_near(metrics.ink.height, 36, 1e-9);
    assert_near(measure("A", (spanvg_text_options){.weight = 700}).width, 10.4, 1e-9);
    assert_near(measure("A", (spanvg_text_options){.line_height = 30}).baseline, 21, 1e-9);
    metrics = measure("", (spanvg_text_options){0});
    assert_true(metrics.line_count == 0 && metrics.width == 0 && metrics.ink.width == 0);
}

static void wrapped_lines_are_aligned_in_a_tight_box(void **state)
{
    (void)state;
    const spanvg_text_options options = {.wrap_width = 40, .align = SPANVG_TEXT_ALIGN_END};
    assert_near(measure("A BBB", options).width, 30, 1e-9);
    assert_int_equal(measure("BBBBBBBBB", options).line_count, 3);
    const Pixels pixels = draw("A BBB", options);
    assert_int_equal(pixels.at[10][5], 0);
    assert_int_equal(pixels.at[10][25], 0xff000000);
    assert_int_equal(pixels.at[30][5], 0xff000000);
}

static void invalid_utf8_becomes_replacement_characters(void **state)
{
    (void)state;
    const Pixels bad = draw("\xff"
                            "a\xe2\x82"
                            "b",
                            (spanvg_text_options){0});
    const Pixels good = draw("\ufffda\ufffdb", (spanvg_text_options){0});
    assert_int_equal(bad.at[4][25], 0xff000000);
    assert_memory_equal(&bad, &good, sizeof bad);
}

static void every_kind_of_colour_glyph_is_drawn(void **state)
{
    static const char *const families[] = {"Strikes", "Pictures", "Drawings", "Layers"};
    (void)state;
    const spanvg_color green = {0, 1, 0, 1};
    Pixels pixels;
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        pixels = draw("\U0001f600", (spanvg_text_options){.family = families[i], .color = &green});
        assert_int_equal(pixels.at[0][10], 0);
        assert_int_equal(pixels.at[5][10], 0xffff0000);
        assert_int_equal(pixels.at[15][10], 0xff0000ff);
        assert_int_equal(pixels.at[15][21], 0);
    }
    assert_int_equal(pixels.at[20][10], 0xff00ff00);
}

static void svg_glyphs_may_be_roots_or_broken(void **state)
{
    (void)state;
    const Pixels pixels = draw("ABC", (spanvg_text_options){.family = "Drawings"});
    assert_int_equal(pixels.at[10][5], 0xff00ff00);
    assert_int_equal(pixels.at[10][15], 0xff000000);
    assert_int_equal(pixels.at[10][25], 0xff00ffff);
}

static void pixels_outlines_and_the_canvas_agree(void **state)
{
    (void)state;
    spanvg_text *const text = create("Ab", (spanvg_text_options){0});
    uint8_t alpha[SIDE][SIDE] = {0};
    const spanvg_buffer mask = {alpha, SIDE, SIDE, SIDE, SPANVG_FORMAT_A8};
    assert_int_equal(spanvg_text_render(text, &mask, 3, 4, NULL), SPANVG_OK);

    spanvg_path *path;
    spanvg_canvas *canvas;
    Pixels pixels = {0};
    const spanvg_buffer buffer = buffer_of(&pixels);
    assert_int_equal(spanvg_path_create(&path), SPANVG_OK);
    assert_int_equal(spanvg_text_get_outline(text, path), SPANVG_OK);
    assert_int_equal(spanvg_canvas_create(&buffer, NULL, &canvas), SPANVG_OK);
    spanvg_canvas_set_transform(canvas, &(spanvg_matrix){1, 0, 0, 1, 3, 4});
    assert_int_equal(spanvg_canvas_fill(canvas, path, SPANVG_FILL_NONZERO, NULL), SPANVG_OK);
    assert_int_equal(spanvg_canvas_draw_text(canvas, text, 0, SIDE / 2.0), SPANVG_OK);
    assert_int_equal(spanvg_canvas_flush(canvas, NULL), SPANVG_OK);

    assert_int_equal(alpha[10][7], 255);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            assert_int_equal(pixels.at[y][x] >> 24, alpha[y % (SIDE / 2)][x]);
    spanvg_canvas_destroy(canvas);
    spanvg_path_destroy(path);
    spanvg_text_destroy(text);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    spanvg_text *text;
    spanvg_error error;
    const spanvg_text_options bad[] = {{sizeof *bad, .font_size = NAN},
                                       {sizeof *bad, .wrap_width = -1},
                                       {sizeof *bad, .font_size = 1e30},
                                       {sizeof *bad, .align = (spanvg_text_align)9}};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(spanvg_text_create("A", 1, &bad[i], &text, NULL), SPANVG_ERROR_ARGUMENT);
        assert_null(text);
    }
    assert_int_equal(spanvg_text_create(NULL, 1, NULL, &text, NULL), SPANVG_ERROR_ARGUMENT);
    text = create("A", (spanvg_text_options){0});
    assert_int_equal(spanvg_text_render(text, NULL, 0, 0, &error), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(error.status, SPANVG_ERROR_ARGUMENT);
    spanvg_text_metrics older = {.size = offsetof(spanvg_text_metrics, height), .height = -1};
    assert_int_equal(spanvg_text_get_metrics(text, &older), SPANVG_OK);
    assert_true(older.width > 0 && older.height == -1);
    spanvg_text_destroy(text);
}

static void draw_in_thread(void *pictures, size_t index, unsigned worker)
{
    static const char words[] = "fi\U0001f600\u05d0 \u4e00A";
    (void)worker;
    const spanvg_text_options options = {sizeof options, .fonts = fonts, .wrap_width = SIDE};
    const spanvg_buffer buffer = buffer_of((Pixels *)pictures + index);
    spanvg_text *text;
    if (spanvg_text_create(words, strlen(words), &options, &text, NULL) == SPANVG_OK)
        spanvg_text_render(text, &buffer, 0, 0, NULL);
    spanvg_text_destroy(text);
}

static void threads_sharing_fonts_draw_the_same(void **state)
{
    (void)state;
    static Pixels pictures[32];
    Task task;
    task_init(&task, NULL);
    assert_true(workers_run(&task, 8, COUNT_OF(pictures), draw_in_thread, pictures));
    assert_int_equal(pictures[0].at[10][4], 0xff000000);
    for (size_t i = 1; i < COUNT_OF(pictures); i++)
        assert_memory_equal(&pictures[i], &pictures[0], sizeof pictures[0]);
}

/* The width of a letter in a collection that had the file in memory, which is then overwritten. */
static double width_from_memory(const char *name, const char *letter)
{
    spanvg_text_options options = {.font_size = 1000};
    Task task;
    task_init(&task, NULL);
    Resource file;
    assert_true(resource_read_file(&task, test_font_path(name).text, &file));
    assert_int_equal(spanvg_fonts_create(false, &options.fonts), SPANVG_OK);
    assert_int_equal(spanvg_fonts_add_memory(options.fonts, file.owned, 20, NULL),
                     SPANVG_ERROR_FORMAT);
    assert_int_equal(spanvg_fonts_add_memory(options.fonts, file.owned, file.bytes.length, NULL),
                     SPANVG_OK);
    memset(file.owned, 0, file.bytes.length);
    resource_free(&task, &file);
    options.family = "Blocks";
    spanvg_text *text;
    spanvg_text_metrics metrics = SPANVG_TEXT_METRICS_INIT;
    assert_int_equal(spanvg_text_create(letter, strlen(letter), &options, &text, NULL), SPANVG_OK);
    assert_int_equal(spanvg_text_get_metrics(text, &metrics), SPANVG_OK);
    spanvg_text_destroy(text);
    spanvg_fonts_destroy(options.fonts);
    return metrics.width;
}

static void fonts_in_memory_are_copied(void **state)
{
    (void)state;
    assert_near(width_from_memory("blocks.otf", "A"), 550, 1e-3);
    assert_near(width_from_memory("blocks.woff2", "A"), 570, 1e-3);
    assert_near(width_from_memory("pair.ttc", "A"), 580, 1e-3);
    /* Only the second face has this character. */
    assert_near(width_from_memory("pair.ttc", "\u4e00"),
                50 * measure("\u4e00", (spanvg_text_options){0}).width, 1e-3);
    assert_int_equal(spanvg_fonts_add_memory(fonts, NULL, 1, NULL), SPANVG_ERROR_ARGUMENT);
    assert_int_equal(spanvg_fonts_add_memory(fonts, NULL, 0, NULL), SPANVG_ERROR_FORMAT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_sharing_fonts_draw_the_same),
        cmocka_unit_test(metrics_describe_the_box_and_the_ink),
        cmocka_unit_test(wrapped_lines_are_aligned_in_a_tight_box),
        cmocka_unit_test(invalid_utf8_becomes_replacement_characters),
        cmocka_unit_test(every_kind_of_colour_glyph_is_drawn),
        cmocka_unit_test(svg_glyphs_may_be_roots_or_broken),
        cmocka_unit_test(pixels_outlines_and_the_canvas_agree),
        cmocka_unit_test(fonts_in_memory_are_copied),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    fonts = test_fonts_create(
        "family extra.ttf color-colr.ttf color-cbdt.ttf color-sbix.ttf color-svg.ttf", false);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    spanvg_fonts_destroy(fonts);
    return failures;
}
