/* Draws a tick on a disc with the canvas, and writes it as a PAM image:  badge > badge.pam */
#include <spanvg.h>
#include <stdio.h>
#include <stdlib.h>

#define SIDE 96

static spanvg_status draw_disc(spanvg_canvas *canvas, spanvg_path *path)
{
    const spanvg_stop stops[] = {{0, {0.2f, 0.8f, 0.4f, 1}}, {1, {0, 0.4f, 0.2f, 1}}};
    spanvg_paint green = SPANVG_PAINT_INIT;
    green.kind = SPANVG_PAINT_LINEAR;
    green.end = (spanvg_point){0, 24};
    green.stops = stops;
    green.stop_count = 2;
    spanvg_path_add_data(path, "M1 12a11 11 0 0 0 22 0a11 11 0 0 0-22 0z");
    return spanvg_canvas_fill(canvas, path, SPANVG_FILL_NONZERO, &green);
}

static spanvg_status draw_tick(spanvg_canvas *canvas, spanvg_path *path)
{
    spanvg_paint white = SPANVG_PAINT_INIT;
    white.color = (spanvg_color){1, 1, 1, 1};
    spanvg_stroke pen = SPANVG_STROKE_INIT;
    pen.width = 3;
    pen.cap = SPANVG_CAP_ROUND;
    pen.join = SPANVG_JOIN_ROUND;
    spanvg_path_clear(path);
    spanvg_path_move_to(path, 7, 12);
    spanvg_path_line_to(path, 11, 16);
    spanvg_path_line_to(path, 17, 8);
    return spanvg_canvas_stroke(canvas, path, &pen, &white);
}

int main(void)
{
    static uint8_t pixels[SIDE][SIDE][4];
    const spanvg_buffer buffer = {pixels, SIDE, SIDE, sizeof pixels[0], SPANVG_FORMAT_RGBA};
    spanvg_canvas *canvas = NULL;
    spanvg_path *path = NULL;
    spanvg_status status = spanvg_canvas_create(&buffer, NULL, &canvas);
    spanvg_canvas_set_transform(canvas, &(spanvg_matrix){SIDE / 24.0, 0, 0, SIDE / 24.0, 0, 0});
    status = status ? status : spanvg_path_create(&path);
    status = status ? status : draw_disc(canvas, path);
    status = status ? status : draw_tick(canvas, path);
    status = status ? status : spanvg_canvas_flush(canvas, NULL);
    spanvg_path_destroy(path);
    spanvg_canvas_destroy(canvas);
    if (status != SPANVG_OK) {
        fprintf(stderr, "badge: %s\n", spanvg_status_describe(status));
        return EXIT_FAILURE;
    }
    printf("P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n", SIDE,
           SIDE);
    return fwrite(pixels, sizeof pixels, 1, stdout) == 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
