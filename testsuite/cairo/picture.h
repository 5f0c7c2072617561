/* Square test pictures, and comparing them. */
#pragma once

#include "base/surface.h"
#include "cairo/shapes.h"

#define SIDE 48
#define CENTRE ((Point){SIDE / 2.0, SIDE / 2.0})
/* A little beyond the picture, so that shapes are cut by its edges. */
#define AROUND ((Rect){-6, -6, SIDE + 6, SIDE + 6})
#define WHOLE_PICTURE "M0 0h48v48h-48z"

typedef struct Picture {
    Pixel at[SIDE][SIDE];
} Picture;

spanvg_buffer picture_buffer(Picture *picture);

Picture picture_of_figure(const Figure *figure, spanvg_antialias antialias);
/* `body` goes inside an svg element of the picture's size. */
Picture picture_of_svg(const char *body);

/* cairo's picture, drawn `zoom` times as large and averaged down, which divides its errors along
 * edges by `zoom`. */
Picture picture_by_cairo(const Figure *figure, int zoom);
/* These create a transparent surface `zoom` times as large as a picture, and average one down to
 * a picture. The second destroys the surface. */
cairo_surface_t *zoomed_surface(int zoom);
Picture picture_of_surface(cairo_surface_t *surface);

/* The largest difference in any channel. */
int picture_distance(const Picture *a, const Picture *b);

/* Fails the test if the pictures differ by more than `tolerance`, after writing them and their
 * difference to NAME-NUMBER-{ours,expected,difference}.png in the working folder. */
void assert_pictures_agree(const Picture *ours, const Picture *expected, int tolerance,
                           const char *name, int number);

/* Compares our exact picture with cairo's, and frees the figure. */
void assert_like_cairo(Figure *figure, int zoom, int tolerance, const char *name, int number);
