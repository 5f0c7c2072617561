/* A program that uses only what version 1.0.0 offered. test_compatibility.py compiles it with the
 * headers of that release and runs it on the current library. Do not update it to newer API. */
#include <spanvg.h>
#include <stdio.h>
#include <string.h>

#define CHECK(condition) \
    ((condition) || (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), false))

static uint32_t pixels[4][4];
static const spanvg_buffer buffer = {pixels, 4, 4, sizeof pixels[0], SPANVG_FORMAT_ARGB32};

static const char svg[] = "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='4'>"
                          "<g><g><rect width='2' height='4'/></g></g></svg>";

static bool draws_a_document(void)
{
    const spanvg_load_options load = {.size = sizeof load, .style_sheet = "rect{fill:#0080ff}"};
    const spanvg_render_options render = {.size = sizeof render,
                                          .background = &(spanvg_color){1, 1, 1, 1}};
    spanvg_document *document;
    const bool passed =
        CHECK(spanvg_document_load_memory(svg, strlen(svg), &load, &document, NULL) == SPANVG_OK) &&
        CHECK(spanvg_document_render(document, &buffer, &render, NULL) == SPANVG_OK) &&
        CHECK(pixels[0][0] == 0xff0080ff && pixels[0][3] == 0xffffffff);
    spanvg_document_destroy(document);
    return passed;
}

/* The monitor has grown since. If the library read past this one, it would call a wild pointer. */
static bool keeps_to_its_limits(void)
{
    const spanvg_limits limits = {.size = sizeof limits, .nesting = 2};
    struct {
        spanvg_monitor monitor;
        char beyond[64];
    } padded = {.monitor = {.size = sizeof padded.monitor, .limits = &limits}};
    memset(padded.beyond, 0xff, sizeof padded.beyond);
    const spanvg_load_options load = {.size = sizeof load, .monitor = &padded.monitor};
    spanvg_document *document;
    spanvg_error error;
    return CHECK(spanvg_document_load_memory(svg, strlen(svg), &load, &document, &error) ==
                 SPANVG_ERROR_LIMIT) &&
           CHECK(error.status == SPANVG_ERROR_LIMIT && error.message[0]);
}

static bool draws_on_a_canvas(void)
{
    const spanvg_paint red = {.size = sizeof red, .color = {1, 0, 0, 1}};
    const spanvg_stroke stroke = {.size = sizeof stroke, .width = 2};
    spanvg_canvas *canvas = NULL;
    spanvg_path *path = NULL;
    memset(pixels, 0, sizeof pixels);
    const bool passed = CHECK(spanvg_canvas_create(&buffer, NULL, &canvas) == SPANVG_OK) &&
                        CHECK(spanvg_path_create(&path) == SPANVG_OK) &&
                        CHECK(spanvg_path_add_data(path, "M0 1h4") == SPANVG_OK) &&
                        CHECK(spanvg_canvas_stroke(canvas, path, &stroke, &red) == SPANVG_OK) &&
                        CHECK(spanvg_canvas_flush(canvas, NULL) == SPANVG_OK) &&
                        CHECK(pixels[1][0] == 0xffff0000 && pixels[2][0] == 0);
    spanvg_path_destroy(path);
    spanvg_canvas_destroy(canvas);
    return passed;
}

static bool measures_text(void)
{
    spanvg_text_options options = {.size = sizeof options, .line_height = 30};
    spanvg_text_metrics metrics = {.size = sizeof metrics};
    spanvg_text *text = NULL;
    const bool passed = CHECK(spanvg_fonts_create(false, &options.fonts) == SPANVG_OK) &&
                        CHECK(spanvg_text_create("a\nb", 3, &options, &text, NULL) == SPANVG_OK) &&
                        CHECK(spanvg_text_get_metrics(text, &metrics) == SPANVG_OK) &&
                        CHECK(metrics.line_count == 2 && metrics.height == 60);
    spanvg_text_destroy(text);
    spanvg_fonts_destroy(options.fonts);
    return passed;
}

int main(void)
{
    return !(draws_a_document() && keeps_to_its_limits() && draws_on_a_canvas() && measures_text());
}
