/* Font files as specimen sheets. */
#include "font/embedded.h"
#include "spanvg/document.h"
#include "support/fonts.h"
#include "svg/specimen/samples.h"

/* The sheet's width, and the middle of the first cell in its table of characters. */
#define WIDTH 960
#define FIRST_CELL_X 90
#define FIRST_CELL_Y 352

static spanvg_status load(FontBench *bench, Slice bytes, bool specimens, spanvg_document **document)
{
    const spanvg_load_options options = {sizeof options, &bench->task.monitor,
                                         .fonts = bench->fonts, .font_specimens = specimens};
    return spanvg_document_load_memory(bytes.data, bytes.length, &options, document, NULL);
}

static uint32_t first_cell_pixel(const spanvg_document *document)
{
    uint32_t pixel = 0;
    const spanvg_render_options options = {sizeof options, .transform = &MATRIX_IDENTITY,
                                           .left = FIRST_CELL_X, .top = FIRST_CELL_Y};
    const spanvg_buffer buffer = {&pixel, 1, 1, sizeof pixel, SPANVG_FORMAT_ARGB32};
    assert_int_equal(spanvg_document_render(document, &buffer, &options, NULL), SPANVG_OK);
    return pixel;
}

static void each_format_shows_its_own_glyphs(void **state)
{
    enum { INK = 0x1b1f28, RED = 0xff0000 };
    static const struct {
        const char *file;
        uint32_t color;
    } cases[] = {{"blocks.otf", INK},     {"blocks.woff", INK},   {"blocks.woff2", INK},
                 {"pair.ttc", INK},       {"variable.ttf", INK},  {"color-colr.ttf", RED},
                 {"color-cbdt.ttf", RED}, {"color-sbix.ttf", RED}};
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        spanvg_document *document;
        double width, height;
        assert_int_equal(load(&bench, font_bench_read(&bench, cases[i].file), true, &document),
                         SPANVG_OK);
        spanvg_document_get_size(document, &width, &height);
        assert_true(width == WIDTH && height > 600);
        assert_int_equal(first_cell_pixel(document), 0xff000000 | cases[i].color);
        spanvg_document_destroy(document);
    }
    assert_string_equal(bench.warnings, "");
    font_bench_close(&bench);
}

static void fonts_are_refused_unless_wanted_and_whole(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "");
    const Slice bytes = font_bench_read(&bench, "blocks.woff2");
    spanvg_document *document;
    assert_int_equal(load(&bench, bytes, false, &document), SPANVG_ERROR_FORMAT);
    assert_int_equal(load(&bench, (Slice){bytes.data, 100}, true, &document), SPANVG_ERROR_FORMAT);
    assert_null(document);
    font_bench_close(&bench);
}

static void samples_are_in_what_the_font_covers(void **state)
{
    (void)state;
    FontBench bench;
    font_bench_open(&bench, "extra.ttf");
    font_bench_add_rule(&bench, "Wide", (FaceRule){0},
                        (FaceSource){.bytes = {embedded_font, embedded_font_size}});
    ScriptSample samples[MAX_SAMPLES];
    FontDescription about;
    Font *font = font_list_primary(font_bench_select(&bench, "Extra", (FontQuery){0}));
    assert_true(font_describe(font, &bench.arena, &about));
    assert_true(slice_equals(about.family, "Extra") && about.char_count == 6);
    assert_int_equal(samples_choose(font, &about, &bench.arena, samples), 1);
    assert_string_equal(samples[0].text, "a\u0628\u4e00\U0001f600");
    font = font_list_primary(font_bench_select(&bench, "Wide", (FontQuery){0}));
    assert_true(font_describe(font, &bench.arena, &about));
    assert_true(samples_choose(font, &about, &bench.arena, samples) > 0);
    assert_string_equal(samples[0].script, "Latin");
    font_bench_close(&bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_shows_its_own_glyphs),
        cmocka_unit_test(fonts_are_refused_unless_wanted_and_whole),
        cmocka_unit_test(samples_are_in_what_the_font_covers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
