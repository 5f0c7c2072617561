/* The structs that start with `size`: their initialiser macros, and what a size of 0 means. */
#include "base/options.h"
#include "support/scratch.h"
#include "support/svg.h"

#define SIDE 8

static uint32_t pixels[SIDE][SIDE];
static const spanvg_buffer buffer = {pixels, SIDE, SIDE, sizeof pixels[0], SPANVG_FORMAT_ARGB32};

static spanvg_document *load(const char *svg, const spanvg_load_options *options)
{
    spanvg_document *document;
    assert_int_equal(spanvg_document_load_memory(svg, strlen(svg), options, &document, NULL),
                     SPANVG_OK);
    return document;
}

static uint32_t first_pixel(const char *svg, const spanvg_load_options *options)
{
    spanvg_document *const document = load(svg, options);
    const spanvg_render_options unsized = {.background = &(spanvg_color){1, 1, 1, 1}};
    assert_int_equal(spanvg_document_render(document, &buffer, &unsized, NULL), SPANVG_OK);
    spanvg_document_destroy(document);
    return pixels[0][0];
}

static void an_empty_resource_root_applies_without_a_size(void **state)
{
    (void)state;
    scratch_write("red.svg", SVG("<rect width='100' height='100' fill='red'/>"));
    const char *const svg = SVG("<image href='red.svg' width='100' height='100'/>");
    spanvg_load_options options = {.path = "main.svg"};
    assert_int_equal(first_pixel(svg, &options), 0xffff0000);
    options.resource_root = "";
    assert_int_equal(first_pixel(svg, &options), 0xffffffff);
}

/* Fills a struct with ones, and checks that a size of 0 reads it to the end of `last`, which was
 * its last member in version 1.0.0, and no further. */
#define assert_read_through(type, last)                                                        \
    do {                                                                                       \
        type given, read;                                                                      \
        memset(&given, 0xff, sizeof given);                                                    \
        given.size = 0;                                                                        \
        OPTIONS_READ(&read, &given);                                                           \
        for (size_t i = sizeof given.size; i < sizeof read; i++)                               \
            assert_int_equal(((uint8_t *)&read)[i], i < END_OF_MEMBER(type, last) ? 0xff : 0); \
    } while (0)

static void a_size_of_zero_is_the_first_size(void **state)
{
    (void)state;
    assert_read_through(spanvg_limits, memory_bytes);
    assert_read_through(spanvg_monitor, limits);
    assert_read_through(spanvg_load_options, id);
    assert_read_through(spanvg_render_options, threads);
    assert_read_through(spanvg_png_output, compression);
    assert_read_through(spanvg_paint, transform);
    assert_read_through(spanvg_stroke, dash_offset);
    assert_read_through(spanvg_canvas_options, threads);
    assert_read_through(spanvg_text_options, italic);
    assert_read_through(spanvg_light, per_pixel);
    assert_read_through(spanvg_mesh, light);
    assert_read_through(spanvg_flood, diagonal);
}

static void metrics_are_written_as_far_as_their_size(void **state)
{
    (void)state;
    spanvg_text_options options = {.font_size = 50};
    spanvg_text *text;
    assert_int_equal(spanvg_fonts_create(false, &options.fonts), SPANVG_OK);
    assert_int_equal(spanvg_text_create("a\nb", 3, &options, &text, NULL), SPANVG_OK);
    spanvg_text_metrics unsized = {0}, cut = {.size = offsetof(spanvg_text_metrics, line_count)};
    assert_int_equal(spanvg_text_get_metrics(text, &unsized), SPANVG_OK);
    assert_int_equal(spanvg_text_get_metrics(text, &cut), SPANVG_OK);
    assert_true(unsized.size == 0 && unsized.line_count == 2 && unsized.height >= 100);
    assert_true(cut.line_count == 0 && cut.height == unsized.height);
    spanvg_text_destroy(text);
    spanvg_fonts_destroy(options.fonts);
}

/* Both are static, so that their padding is zero too. */
#define assert_initialises(type, macro, ...)                          \
    do {                                                              \
        static const type actual = macro, expected = {__VA_ARGS__};   \
        assert_int_equal(actual.size, sizeof(type));                  \
        assert_memory_equal((const char *)&actual + sizeof(size_t),   \
                            (const char *)&expected + sizeof(size_t), \
                            sizeof(type) - sizeof(size_t));           \
    } while (0)

static void the_macros_set_the_size_and_the_defaults(void **state)
{
    (void)state;
    assert_initialises(spanvg_limits, SPANVG_LIMITS_INIT, 0);
    assert_initialises(spanvg_monitor, SPANVG_MONITOR_INIT, 0);
    assert_initialises(spanvg_load_options, SPANVG_LOAD_OPTIONS_INIT, 0);
    assert_initialises(spanvg_render_options, SPANVG_RENDER_OPTIONS_INIT, 0);
    assert_initialises(spanvg_png_output, SPANVG_PNG_OUTPUT_INIT, 0);
    assert_initialises(spanvg_paint, SPANVG_PAINT_INIT, .color.a = 1);
    assert_initialises(spanvg_stroke, SPANVG_STROKE_INIT, 0);
    assert_initialises(spanvg_canvas_options, SPANVG_CANVAS_OPTIONS_INIT, 0);
    assert_initialises(spanvg_text_options, SPANVG_TEXT_OPTIONS_INIT, 0);
    assert_initialises(spanvg_text_metrics, SPANVG_TEXT_METRICS_INIT, 0);
    assert_initialises(spanvg_light, SPANVG_LIGHT_INIT, 0);
    assert_initialises(spanvg_mesh, SPANVG_MESH_INIT, 0);
    assert_initialises(spanvg_flood, SPANVG_FLOOD_INIT, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_resource_root_applies_without_a_size),
        cmocka_unit_test(a_size_of_zero_is_the_first_size),
        cmocka_unit_test(metrics_are_written_as_far_as_their_size),
        cmocka_unit_test(the_macros_set_the_size_and_the_defaults),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
