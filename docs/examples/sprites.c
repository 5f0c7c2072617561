/* Lays out the symbols of a sprite sheet in a row, each on a disc:  sprites icons.svg > row.pam */
#include <spanvg.h>
#include <stdio.h>
#include <stdlib.h>

#define CELL 48
#define ICON 24
#define MAX_SPRITES 32

static spanvg_status draw_sprite(spanvg_canvas *canvas, const spanvg_document *sheet,
                                 const char *id, const spanvg_path *disc)
{
    spanvg_paint white = SPANVG_PAINT_INIT;
    white.color = (spanvg_color){1, 1, 1, 1};
    const spanvg_rect box = {(CELL - ICON) / 2.0, (CELL - ICON) / 2.0, ICON, ICON};
    const spanvg_status status = spanvg_canvas_fill(canvas, disc, SPANVG_FILL_NONZERO, &white);
    return status == SPANVG_OK ? spanvg_canvas_draw_document(canvas, sheet, id, &box) : status;
}

static spanvg_status draw_row(const spanvg_buffer *buffer, const spanvg_document *sheet,
                              const char *const *ids, int count)
{
    spanvg_canvas *canvas = NULL;
    spanvg_path *disc = NULL;
    spanvg_status status = spanvg_canvas_create(buffer, NULL, &canvas);
    if (status == SPANVG_OK)
        status = spanvg_path_create(&disc);
    if (status == SPANVG_OK)
        status = spanvg_path_add_ellipse(disc, CELL / 2.0, CELL / 2.0, CELL / 2.0, CELL / 2.0);
    for (int i = 0; status == SPANVG_OK && i < count; i++) {
        const spanvg_matrix place = spanvg_matrix_translation(i * CELL, 0);
        spanvg_canvas_set_transform(canvas, &place);
        status = draw_sprite(canvas, sheet, ids[i], disc);
    }
    if (status == SPANVG_OK)
        status = spanvg_canvas_flush(canvas, NULL);
    spanvg_path_destroy(disc);
    spanvg_canvas_destroy(canvas);
    return status;
}

int main(int argc, char **argv)
{
    static uint32_t pixels[CELL * CELL * MAX_SPRITES];
    spanvg_document *sheet;
    spanvg_error error = {.message = "usage: sprites FILE > PAM"};
    if (argc != 2 || spanvg_document_load_file(argv[1], NULL, &sheet, &error) != SPANVG_OK) {
        fprintf(stderr, "%s\n", error.message);
        return EXIT_FAILURE;
    }
    const char *ids[MAX_SPRITES];
    const size_t total = spanvg_document_get_ids(sheet, ids, MAX_SPRITES);
    const int count = total < MAX_SPRITES ? (int)total : MAX_SPRITES, width = count * CELL;
    const spanvg_buffer buffer = {pixels, width, CELL, (ptrdiff_t)width * 4, SPANVG_FORMAT_RGBA};
    const spanvg_status status =
        count > 0 ? draw_row(&buffer, sheet, ids, count) : SPANVG_ERROR_NOT_FOUND;
    spanvg_document_destroy(sheet);
    if (status != SPANVG_OK) {
        fprintf(stderr, "%s\n", spanvg_status_describe(status));
        return EXIT_FAILURE;
    }
    printf("P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n", width,
           CELL);
    return fwrite(pixels, (size_t)buffer.stride, CELL, stdout) == CELL && fflush(stdout) == 0
               ? EXIT_SUCCESS
               : EXIT_FAILURE;
}
