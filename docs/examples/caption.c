/* Writes a wrapped caption to standard output as a PGM picture:
 *
 *     cc caption.c $(pkg-config --cflags --libs spanvg) -o caption
 *     ./caption 'Harbour at dawn, looking east' > caption.pgm
 */
#include <spanvg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PADDING 8

static int write_picture(const spanvg_text *text)
{
    spanvg_text_metrics metrics = SPANVG_TEXT_METRICS_INIT;
    spanvg_text_get_metrics(text, &metrics);
    const int width = (int)metrics.width + 2 * PADDING, height = (int)metrics.height + 2 * PADDING;
    const size_t bytes = (size_t)width * (size_t)height;
    const spanvg_buffer buffer = {calloc(bytes, 1), width, height, width, SPANVG_FORMAT_A8};

    spanvg_error error;
    const spanvg_status status = spanvg_text_render(text, &buffer, PADDING, PADDING, &error);
    if (status == SPANVG_OK) {
        printf("P5 %d %d 255\n", width, height);
        fwrite(buffer.pixels, 1, bytes, stdout);
    } else {
        fprintf(stderr, "caption: %s\n", error.message);
    }
    free(buffer.pixels);
    return status == SPANVG_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    const char *const words = argc > 1 ? argv[1] : "Harbour at dawn, looking east";
    spanvg_text_options options = SPANVG_TEXT_OPTIONS_INIT;
    options.family = "serif";
    options.font_size = 24;
    options.wrap_width = 240;
    options.align = SPANVG_TEXT_ALIGN_CENTER;
    spanvg_text *text;
    spanvg_error error;
    if (spanvg_text_create(words, strlen(words), &options, &text, &error) != SPANVG_OK) {
        fprintf(stderr, "caption: %s\n", error.message);
        return EXIT_FAILURE;
    }
    const int result = write_picture(text);
    spanvg_text_destroy(text);
    return result;
}
