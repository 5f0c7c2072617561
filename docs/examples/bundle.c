/* Draws a card from resources that are all in memory, as a program with a resource bundle would:
 *     bundle < font.ttf > card.pam */
#include <spanvg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WIDTH 192
#define HEIGHT 64
#define TILE 64

static const char card[] = "<svg width='192' height='64'><style>@import 'theme.css';</style>"
                           "<image href='art/disc.svg' width='64' height='64'/>"
                           "<text x='68' y='44'>AB</text></svg>";

static const struct {
    const char *path, *text;
} linked_files[] = {
    {"theme.css", "text {fill: navy; font-size: 32px}"},
    {"art/disc.svg", "<svg viewBox='-1 -1 2 2'><circle r='1' fill='orange'/></svg>"},
};

static bool read_file(void *user, const char *path, const void **data, size_t *length)
{
    (void)user;
    for (size_t i = 0; i < sizeof linked_files / sizeof *linked_files; i++) {
        if (strcmp(path, linked_files[i].path) == 0) {
            *data = linked_files[i].text;
            *length = strlen(linked_files[i].text);
            return true;
        }
    }
    return false;
}

static bool show_progress(void *user, double done)
{
    (void)user;
    fprintf(stderr, "loaded %.0f%%\n", 100 * done);
    return true;
}

static spanvg_status load_card(const void *font, size_t length, spanvg_document **document)
{
    spanvg_monitor monitor = SPANVG_MONITOR_INIT;
    monitor.progress = show_progress;
    spanvg_load_options options = SPANVG_LOAD_OPTIONS_INIT;
    options.monitor = &monitor;
    options.read_file = read_file;
    spanvg_status status = spanvg_fonts_create(false, &options.fonts);
    if (status == SPANVG_OK)
        status = spanvg_fonts_add_memory(options.fonts, font, length, NULL);
    if (status == SPANVG_OK)
        status = spanvg_document_load_memory(card, strlen(card), &options, document, NULL);
    spanvg_fonts_destroy(options.fonts);
    return status;
}

/* A viewer would keep the cache for as long as it shows the document. */
static spanvg_status draw_tiles(const spanvg_document *document, const spanvg_buffer *buffer)
{
    const spanvg_matrix identity = spanvg_matrix_translation(0, 0);
    spanvg_render_options options = SPANVG_RENDER_OPTIONS_INIT;
    options.transform = &identity;
    spanvg_status status = spanvg_cache_create(0, &options.cache);
    for (; status == SPANVG_OK && options.left < WIDTH; options.left += TILE) {
        const spanvg_buffer tile = {(uint32_t *)buffer->pixels + options.left, TILE, HEIGHT,
                                    buffer->stride, buffer->format};
        status = spanvg_document_render(document, &tile, &options, NULL);
    }
    spanvg_cache_destroy(options.cache);
    return status;
}

/* The atlas has two sprites of one pixel, red and green. This draws the second. */
static spanvg_status draw_status_light(const spanvg_buffer *buffer)
{
    uint8_t pixels[] = {255, 0, 0, 255, 0, 255, 0, 255};
    spanvg_image *atlas = NULL;
    spanvg_canvas *canvas = NULL;
    spanvg_status status =
        spanvg_image_create(&(spanvg_buffer){pixels, 2, 1, 8, SPANVG_FORMAT_RGBA}, &atlas);
    if (status == SPANVG_OK)
        status = spanvg_canvas_create(buffer, NULL, &canvas);
    if (status == SPANVG_OK)
        status = spanvg_canvas_draw_image(canvas, atlas, &(spanvg_rect){1, 0, 1, 1},
                                          &(spanvg_rect){WIDTH - 16, 0, 16, 16});
    if (status == SPANVG_OK)
        status = spanvg_canvas_flush(canvas, NULL);
    spanvg_canvas_destroy(canvas);
    spanvg_image_destroy(atlas);
    return status;
}

int main(void)
{
    static char font[4 << 20];
    static uint32_t pixels[HEIGHT][WIDTH];
    const spanvg_buffer buffer = {pixels, WIDTH, HEIGHT, sizeof pixels[0], SPANVG_FORMAT_RGBA};
    spanvg_document *document = NULL;
    spanvg_status status = load_card(font, fread(font, 1, sizeof font, stdin), &document);
    if (status == SPANVG_OK)
        status = draw_tiles(document, &buffer);
    if (status == SPANVG_OK)
        status = draw_status_light(&buffer);
    spanvg_document_destroy(document);
    if (status != SPANVG_OK) {
        fprintf(stderr, "%s\n", spanvg_status_describe(status));
        return EXIT_FAILURE;
    }
    printf("P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n", WIDTH,
           HEIGHT);
    return fwrite(pixels, sizeof pixels, 1, stdout) == 1 && fflush(stdout) == 0 ? EXIT_SUCCESS
                                                                                : EXIT_FAILURE;
}
