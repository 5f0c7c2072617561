/* What a careless caller passes is refused or ignored, and never touches memory that it should not.
 */
#include <limits.h>

#include "base/util.h"
#include "support/svg.h"

#define SIDE 16

#define assert_invalid(call) assert_int_equal(call, SPANVG_ERROR_ARGUMENT)
#define assert_ok(call) assert_int_equal(call, SPANVG_OK)

static const char square[] = SVG("<rect id='a' width='100' height='100' fill='lime'/>");
static const double wild_numbers[] = {NAN, INFINITY, -INFINITY, 1e300, -1e30, 1e-320, 0};

typedef struct Rig {
    uint32_t pixels[SIDE][SIDE];
    spanvg_buffer buffer;
    spanvg_document *document;
    spanvg_canvas *canvas;
    spanvg_path *path;
    spanvg_text *text;
} Rig;

static int set_up(void **state)
{
    Rig *const rig = *state = test_calloc(1, sizeof *rig);
    rig->buffer =
        (spanvg_buffer){rig->pixels, SIDE, SIDE, sizeof rig->pixels[0], SPANVG_FORMAT_ARGB32};
    return spanvg_document_load_memory(square, strlen(square), NULL, &rig->document, NULL) ||
           spanvg_canvas_create(&rig->buffer, NULL, &rig->canvas) ||
           spanvg_path_create(&rig->path) || spanvg_path_add_data(rig->path, "M1 1H15Q9 20 1 9") ||
           spanvg_text_create("a", 1, NULL, &rig->text, NULL);
}

static int tear_down(void **state)
{
    Rig *const rig = *state;
    spanvg_text_destroy(rig->text);
    spanvg_path_destroy(rig->path);
    spanvg_canvas_destroy(rig->canvas);
    spanvg_document_destroy(rig->document);
    test_free(rig);
    return 0;
}

static bool discard(void *user, const void *bytes, size_t length)
{
    (void)user, (void)bytes, (void)length;
    return true;
}

static void documents_refuse_null(void **state)
{
    const Rig *const rig = *state;
    spanvg_document *document = rig->document;
    assert_invalid(spanvg_document_load_file(NULL, NULL, &document, NULL));
    assert_null(document);
    assert_invalid(spanvg_document_load_memory(NULL, 9, NULL, &document, NULL));
    assert_invalid(spanvg_document_load_memory(square, strlen(square), NULL, NULL, NULL));
    assert_invalid(spanvg_document_render(NULL, &rig->buffer, NULL, NULL));
    assert_invalid(spanvg_document_render(rig->document, NULL, NULL, NULL));
    assert_invalid(spanvg_document_write_png(rig->document, NULL, NULL, NULL));
    assert_invalid(spanvg_document_get_bounds(NULL, "a", NULL, NULL));
    assert_invalid(spanvg_document_get_bounds(rig->document, NULL, NULL, NULL));
    assert_invalid(spanvg_color_parse(NULL, &(spanvg_color){0}));
    assert_invalid(spanvg_color_parse("red", NULL));
    spanvg_document_get_size(NULL, NULL, NULL);
    spanvg_document_destroy(NULL);
}

static void drawing_refuses_null(void **state)
{
    const Rig *const rig = *state;
    assert_invalid(spanvg_path_create(NULL));
    assert_invalid(spanvg_path_line_to(NULL, 0, 0));
    assert_invalid(spanvg_path_add_data(rig->path, NULL));
    assert_invalid(spanvg_canvas_create(&rig->buffer, NULL, NULL));
    assert_invalid(spanvg_canvas_fill(NULL, rig->path, SPANVG_FILL_NONZERO, NULL));
    assert_invalid(spanvg_canvas_fill(rig->canvas, NULL, SPANVG_FILL_NONZERO, NULL));
    assert_invalid(spanvg_canvas_stroke(rig->canvas, NULL, NULL, NULL));
    assert_invalid(spanvg_canvas_push_clip(rig->canvas, NULL, SPANVG_FILL_NONZERO));
    assert_invalid(spanvg_canvas_pop(rig->canvas));
    assert_invalid(spanvg_canvas_flush(NULL, NULL));
    assert_invalid(spanvg_canvas_draw_triangles(
        rig->canvas, &(spanvg_mesh){sizeof(spanvg_mesh), .vertex_count = 3}));
    assert_invalid(spanvg_canvas_draw_lines(NULL, NULL));
    assert_invalid(spanvg_canvas_flood(NULL, NULL, NULL));
    assert_invalid(spanvg_canvas_draw_text(rig->canvas, NULL, 0, 0));
    assert_invalid(spanvg_fonts_create(false, NULL));
    assert_invalid(spanvg_fonts_add_file(NULL, "a.ttf", NULL));
    assert_invalid(spanvg_text_create("a", 1, NULL, NULL, NULL));
    assert_invalid(spanvg_text_get_metrics(rig->text, NULL));
    assert_invalid(spanvg_text_get_outline(rig->text, NULL));
    assert_invalid(spanvg_text_render(NULL, &rig->buffer, 0, 0, NULL));
    spanvg_path_walk(rig->path, NULL, NULL);
    spanvg_canvas_set_transform(NULL, NULL);
    /* None of that has harmed the canvas. */
    assert_ok(spanvg_canvas_fill(rig->canvas, rig->path, SPANVG_FILL_NONZERO, NULL));
    assert_ok(spanvg_canvas_flush(rig->canvas, NULL));
    assert_int_equal(rig->pixels[4][4], 0xff000000);
}

static void refuses_bad_buffers(void **state)
{
    Rig *const rig = *state;
    const spanvg_format argb = SPANVG_FORMAT_ARGB32;
    const spanvg_buffer buffers[] = {
        {NULL, 4, 4, 16, argb},
        {rig->pixels, 0, 4, 16, argb},
        {rig->pixels, 4, INT_MIN, 16, argb},
        {rig->pixels, INT_MAX, 1, PTRDIFF_MAX, argb},
        {rig->pixels, 4, 4, 15, argb},
        {rig->pixels, 4, 4, -15, argb},
        {rig->pixels, 4, 4, 16, SPANVG_FORMAT_A8 + 1},
    };
    for (const spanvg_buffer *buffer = buffers; buffer < buffers + COUNT_OF(buffers); buffer++) {
        spanvg_canvas *canvas;
        const spanvg_paint paint = {sizeof paint, SPANVG_PAINT_IMAGE, .image = buffer};
        assert_invalid(spanvg_document_render(rig->document, buffer, NULL, NULL));
        assert_invalid(spanvg_text_render(rig->text, buffer, 0, 0, NULL));
        assert_invalid(spanvg_canvas_create(buffer, NULL, &canvas));
        assert_invalid(spanvg_canvas_fill(rig->canvas, rig->path, SPANVG_FILL_NONZERO, &paint));
    }
}

static void refuses_bad_sizes_and_modes(void **state)
{
    const Rig *const rig = *state;
    spanvg_png_output png = {sizeof png, discard, .width = -1, .height = 4};
    assert_invalid(spanvg_document_write_png(rig->document, &png, NULL, NULL));
    png.width = INT_MAX;
    assert_int_equal(spanvg_document_write_png(rig->document, &png, NULL, NULL),
                     SPANVG_ERROR_LIMIT);
    const spanvg_render_options options[] = {
        {sizeof *options, .left = INT_MAX},
        {sizeof *options, .top = INT_MIN},
        {sizeof *options, .antialias = SPANVG_ANTIALIAS_NONE + 1},
    };
    for (size_t i = 0; i < COUNT_OF(options); i++)
        assert_invalid(spanvg_document_render(rig->document, &rig->buffer, &options[i], NULL));
    const spanvg_render_options crowded = {sizeof crowded, .threads = UINT_MAX};
    assert_ok(spanvg_document_render(rig->document, &rig->buffer, &crowded, NULL));
    /* An odd count is repeated, and this period would then be infinite. */
    const spanvg_stroke endless = {sizeof endless, .dashes = (double[]){1e308}, .dash_count = 1,
                                   .dash_offset = -1};
    assert_invalid(spanvg_canvas_stroke(rig->canvas, rig->path, &endless, NULL));
    assert_non_null(spanvg_status_describe(SPANVG_ERROR_TIMEOUT + 1));
}

static void assert_no_worse_than_refused(spanvg_status status)
{
    assert_true(status == SPANVG_OK || status == SPANVG_ERROR_ARGUMENT ||
                status == SPANVG_ERROR_LIMIT);
}

static void draw_everything(Rig *rig, const spanvg_matrix *transform, double number)
{
    const spanvg_color color = {(float)CLAMP(number, -1e30, 1e30), NAN, 2, 0.5f};
    const spanvg_stop stops[] = {{color.r, color}, {NAN, {0, 0, 0, 1}}};
    const spanvg_point points[] = {{number, 0}, {9, number}, {9, 9}};
    const spanvg_mesh mesh = {sizeof mesh, 3, points, .colors = (spanvg_color[3]){color, color}};
    const spanvg_stroke stroke = {sizeof stroke, number, .join = SPANVG_JOIN_ROUND};
    const spanvg_render_options options = {sizeof options, .transform = transform,
                                           .background = &color};
    assert_no_worse_than_refused(
        spanvg_document_render(rig->document, &rig->buffer, &options, NULL));
    for (spanvg_paint_kind kind = SPANVG_PAINT_COLOR; kind <= SPANVG_PAINT_IMAGE; kind++) {
        const spanvg_paint paint = {sizeof paint,
                                    kind,
                                    SPANVG_SPREAD_REPEAT,
                                    color,
                                    points[0],
                                    points[2],
                                    0,
                                    fabs(number),
                                    stops,
                                    2,
                                    &rig->buffer,
                                    transform,
                                    NULL};
        assert_no_worse_than_refused(
            spanvg_canvas_fill(rig->canvas, rig->path, SPANVG_FILL_NONZERO, &paint));
    }
    assert_no_worse_than_refused(spanvg_canvas_stroke(rig->canvas, rig->path, &stroke, NULL));
    assert_no_worse_than_refused(spanvg_canvas_draw_text(rig->canvas, rig->text, number, 0));
    assert_no_worse_than_refused(spanvg_canvas_draw_triangles(rig->canvas, &mesh));
    assert_no_worse_than_refused(spanvg_canvas_flood(
        rig->canvas, &(spanvg_flood){sizeof(spanvg_flood), .seed = points[0]}, NULL));
    assert_ok(spanvg_canvas_flush(rig->canvas, NULL));
}

static void survives_wild_numbers(void **state)
{
    Rig *const rig = *state;
    for (size_t i = 0; i < COUNT_OF(wild_numbers); i++) {
        const double n = wild_numbers[i];
        const spanvg_matrix transforms[] = {
            {n, 0, 0, 1, 0, 0}, {1, n, 0, 1, 0, 0}, {1, 0, 0, 1, 0, n}, {n, 0, 0, n, 0, 0}};
        for (size_t k = 0; k < COUNT_OF(transforms); k++) {
            spanvg_canvas_set_transform(rig->canvas, NULL);
            draw_everything(rig, &transforms[k], n);
            spanvg_canvas_set_transform(rig->canvas, &transforms[k]);
            draw_everything(rig, NULL, 2);
        }
    }
    assert_invalid(spanvg_path_line_to(rig->path, NAN, 0));
    assert_invalid(spanvg_canvas_push_layer(rig->canvas, NAN, SPANVG_BLEND_NORMAL));
}

static void survives_wild_options(void **state)
{
    const Rig *const rig = *state;
    static const char inch[] = "<svg width='1in'><text y='1in'>a</text></svg>";
    for (size_t i = 0; i < COUNT_OF(wild_numbers); i++) {
        const double n = wild_numbers[i];
        const spanvg_load_options load = {sizeof load, .dpi_x = n, n, n, n};
        spanvg_document *document;
        assert_no_worse_than_refused(
            spanvg_document_load_memory(inch, strlen(inch), &load, &document, NULL));
        assert_no_worse_than_refused(spanvg_document_render(document, &rig->buffer, NULL, NULL));
        spanvg_document_destroy(document);
        const spanvg_text_options options = {sizeof options, .font_size = n, n, n, n, n};
        spanvg_text *text;
        assert_no_worse_than_refused(spanvg_text_create("a b", 3, &options, &text, NULL));
        assert_no_worse_than_refused(spanvg_text_render(text, &rig->buffer, 0, 0, NULL));
        spanvg_text_destroy(text);
    }
}

static void reads_only_what_an_older_struct_has(void **state)
{
    const Rig *const rig = *state;
    const spanvg_render_options older = {offsetof(spanvg_render_options, id), .id = "absent"};
    assert_ok(spanvg_document_render(rig->document, &rig->buffer, &older, NULL));
    assert_int_equal(rig->pixels[4][4], 0xff00ff00);
    spanvg_text_metrics metrics = {offsetof(spanvg_text_metrics, line_count), .line_count = 77};
    assert_ok(spanvg_text_get_metrics(rig->text, &metrics));
    assert_true(metrics.width > 0);
    assert_int_equal(metrics.line_count, 77);
}

static void passes_over_what_a_newer_struct_adds(void **state)
{
    const Rig *const rig = *state;
    const struct {
        spanvg_render_options known;
        double added;
    } newer = {{sizeof newer, .id = "absent"}, 1};
    assert_int_equal(spanvg_document_render(rig->document, &rig->buffer, &newer.known, NULL),
                     SPANVG_ERROR_NOT_FOUND);
}

int main(void)
{
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
    const struct CMUnitTest tests[] = {
        TEST(documents_refuse_null),
        TEST(drawing_refuses_null),
        TEST(refuses_bad_buffers),
        TEST(refuses_bad_sizes_and_modes),
        TEST(survives_wild_numbers),
        TEST(survives_wild_options),
        TEST(reads_only_what_an_older_struct_has),
        TEST(passes_over_what_a_newer_struct_adds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
