/* Writes an SVG file as a PNG that is 256 pixels wide:  thumbnail drawing.svg > drawing.png */
#include <spanvg.h>
#include <stdio.h>
#include <stdlib.h>

#define WIDTH 256

static void warn(void *user, const char *file, unsigned line, const char *message)
{
    (void)user;
    fprintf(stderr, "%s:%u: warning: %s\n", file, line, message);
}

static bool write_bytes(void *file, const void *bytes, size_t length)
{
    return fwrite(bytes, 1, length, file) == length;
}

static spanvg_status write_thumbnail(const spanvg_document *document, const spanvg_monitor *monitor,
                                     spanvg_error *error)
{
    double width, height;
    spanvg_document_get_size(document, &width, &height);
    const double rows = WIDTH * height / width;
    spanvg_png_output output = SPANVG_PNG_OUTPUT_INIT;
    output.write = write_bytes;
    output.user = stdout;
    output.width = WIDTH;
    output.height = rows < 1 ? 1 : rows < 16 * WIDTH ? (int)rows : 16 * WIDTH;
    spanvg_render_options options = SPANVG_RENDER_OPTIONS_INIT;
    options.monitor = monitor;
    return spanvg_document_write_png(document, &output, &options, error);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: thumbnail FILE > PNG\n", stderr);
        return EXIT_FAILURE;
    }
    spanvg_monitor monitor = SPANVG_MONITOR_INIT;
    monitor.warning = warn;
    monitor.timeout = 10;
    spanvg_load_options options = SPANVG_LOAD_OPTIONS_INIT;
    options.monitor = &monitor;
    spanvg_document *document;
    spanvg_error error;
    spanvg_status status = spanvg_document_load_file(argv[1], &options, &document, &error);
    if (status == SPANVG_OK)
        status = write_thumbnail(document, &monitor, &error);
    spanvg_document_destroy(document);
    if (status != SPANVG_OK)
        fprintf(stderr, "%s:%u: %s\n", error.file, error.line, error.message);
    return status == SPANVG_OK && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
