/* A program that knows only the installed library. It is compiled as both C and C++. */
#include <spanvg.h>
#include <stdio.h>
#include <string.h>

/* The initialiser macros must compile without a warning in both languages. */
spanvg_limits default_limits = SPANVG_LIMITS_INIT;
spanvg_monitor default_monitor = SPANVG_MONITOR_INIT;
spanvg_load_options default_load_options = SPANVG_LOAD_OPTIONS_INIT;
spanvg_render_options default_render_options = SPANVG_RENDER_OPTIONS_INIT;
spanvg_png_output default_png_output = SPANVG_PNG_OUTPUT_INIT;
spanvg_paint default_paint = SPANVG_PAINT_INIT;
spanvg_stroke default_stroke = SPANVG_STROKE_INIT;
spanvg_canvas_options default_canvas_options = SPANVG_CANVAS_OPTIONS_INIT;
spanvg_text_options default_text_options = SPANVG_TEXT_OPTIONS_INIT;
spanvg_text_metrics default_text_metrics = SPANVG_TEXT_METRICS_INIT;
spanvg_light default_light = SPANVG_LIGHT_INIT;
spanvg_mesh default_mesh = SPANVG_MESH_INIT;
spanvg_flood default_flood = SPANVG_FLOOD_INIT;

int main(void)
{
    static const char svg[] = "<svg xmlns='http://www.w3.org/2000/svg' width='2' height='1'>"
                              "<rect width='1' height='1' fill='#0080ff'/></svg>";
    uint32_t pixels[2] = {0, 0};
    const spanvg_buffer buffer = {pixels, 2, 1, sizeof pixels, SPANVG_FORMAT_ARGB32};
    spanvg_document *document;
    spanvg_error error;
    spanvg_status status =
        spanvg_document_load_memory(svg, strlen(svg), &default_load_options, &document, &error);
    if (status == SPANVG_OK)
        status = spanvg_document_render(document, &buffer, &default_render_options, &error);
    spanvg_document_destroy(document);
    if (status != SPANVG_OK)
        fprintf(stderr, "%s\n", error.message);
    return pixels[0] != 0xff0080ff || pixels[1] != 0;
}
