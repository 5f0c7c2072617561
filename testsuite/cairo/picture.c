#include "cairo/picture.h"

#include <stdio.h>
#include <stdlib.h>

#include "support/test.h"

spanvg_buffer picture_buffer(Picture *picture)
{
    return (spanvg_buffer){picture->at, SIDE, SIDE, sizeof picture->at[0], SPANVG_FORMAT_ARGB32};
}

Picture picture_of_figure(const Figure *figure, spanvg_antialias antialias)
{
    Picture picture = {0};
    const spanvg_buffer buffer = picture_buffer(&picture);
    figure_draw(figure, &buffer, antialias, 1);
    return picture;
}

Picture picture_of_svg(const char *body)
{
    char *text = NULL;
    const int length =
        asprintf(&text, "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'>%s</svg>",
                 SIDE, SIDE, body);
    require(length > 0, "memory");
    spanvg_document *document = NULL;
    assert_int_equal(spanvg_document_load_memory(text, (size_t)length, NULL, &document, NULL),
                     SPANVG_OK);
    free(text);
    Picture picture = {0};
    const spanvg_buffer buffer = picture_buffer(&picture);
    assert_int_equal(spanvg_document_render(document, &buffer, NULL, NULL), SPANVG_OK);
    spanvg_document_destroy(document);
    return picture;
}

cairo_surface_t *zoomed_surface(int zoom)
{
    return cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SIDE * zoom, SIDE * zoom);
}

/* Returns the mean of a square of pixels. `side` is at most 16, so that two channels' sums fit
 * in one word. */
static Pixel square_mean(const Pixel *corner, ptrdiff_t stride, int side)
{
    uint32_t low = 0, high = 0;
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++) {
            low += corner[y * stride + x] & 0x00ff00ff;
            high += corner[y * stride + x] >> 8 & 0x00ff00ff;
        }
    const uint32_t sums[] = {low & 0xffff, high & 0xffff, low >> 16, high >> 16};
    Pixel mean = 0;
    for (int i = 0; i < 4; i++)
        mean |= (Pixel)lround((double)sums[i] / (side * side)) << 8 * i;
    return mean;
}

Picture picture_of_surface(cairo_surface_t *surface)
{
    cairo_surface_flush(surface);
    const spanvg_buffer buffer = buffer_of(surface);
    const Pixel *const pixels = buffer.pixels;
    const int zoom = buffer.width / SIDE;
    const ptrdiff_t stride = buffer.stride / 4;
    Picture picture;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            picture.at[y][x] = square_mean(pixels + (y * stride + x) * zoom, stride, zoom);
    cairo_surface_destroy(surface);
    return picture;
}

Picture picture_by_cairo(const Figure *figure, int zoom)
{
    cairo_surface_t *const surface = zoomed_surface(zoom);
    figure_draw_cairo(figure, surface, zoom);
    return picture_of_surface(surface);
}

static int pixel_distance(Pixel a, Pixel b)
{
    int worst = 0;
    for (int shift = 0; shift < 32; shift += 8)
        worst = MAX(worst, abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)));
    return worst;
}

int picture_distance(const Picture *a, const Picture *b)
{
    int worst = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            worst = MAX(worst, pixel_distance(a->at[y][x], b->at[y][x]));
    return worst;
}

static void picture_write(Picture picture, const char *name, int number, const char *role)
{
    char path[256];
    (void)snprintf(path, sizeof path, "%s-%d-%s.png", name, number, role);
    cairo_surface_t *const surface = cairo_image_surface_create_for_data(
        (unsigned char *)picture.at, CAIRO_FORMAT_ARGB32, SIDE, SIDE, sizeof picture.at[0]);
    cairo_surface_write_to_png(surface, path);
    cairo_surface_destroy(surface);
}

void assert_pictures_agree(const Picture *ours, const Picture *expected, int tolerance,
                           const char *name, int number)
{
    const int worst = picture_distance(ours, expected);
    if (worst <= tolerance)
        return;
    Picture difference;
    int worst_x = 0, worst_y = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            const int distance = pixel_distance(ours->at[y][x], expected->at[y][x]);
            difference.at[y][x] = 0xff000000 | (Pixel)(255 * distance / worst) * 0x010101;
            worst_x = distance == worst ? x : worst_x;
            worst_y = distance == worst ? y : worst_y;
        }
    picture_write(*ours, name, number, "ours");
    picture_write(*expected, name, number, "expected");
    picture_write(difference, name, number, "difference");
    fail_msg("pixel (%d, %d) is %08x for %08x, %d levels off where %d are allowed; see %s-%d-*.png",
             worst_x, worst_y, ours->at[worst_y][worst_x], expected->at[worst_y][worst_x], worst,
             tolerance, name, number);
}

void assert_like_cairo(Figure *figure, int zoom, int tolerance, const char *name, int number)
{
    const Picture ours = picture_of_figure(figure, SPANVG_ANTIALIAS_EXACT);
    const Picture theirs = picture_by_cairo(figure, zoom);
    figure_free(figure);
    assert_pictures_agree(&ours, &theirs, tolerance, name, number);
}
