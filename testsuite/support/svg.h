/* Drawing small documents through the public interface, and asserting their pixels. */
#pragma once

#include <spanvg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/test.h"

#define DRAWING_SIDE 100

/* Colours are written 0xRRGGBBAA, not premultiplied. */
#define CLEAR 0x00000000u
#define BLACK 0x000000ffu
#define WHITE 0xffffffffu
#define RED 0xff0000ffu
#define LIME 0x00ff00ffu
#define BLUE 0x0000ffffu

/* A whole document, 100 pixels a side, around a string literal. */
#define SVG(body) "<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'>" body "</svg>"

typedef struct Drawing {
    uint8_t pixels[DRAWING_SIDE][DRAWING_SIDE][4];
    char warnings[2048]; /* one to a line */
} Drawing;

static inline void drawing_hear(void *user, const char *file, unsigned line, const char *message)
{
    (void)file;
    (void)line;
    Drawing *const drawing = user;
    const size_t used = strlen(drawing->warnings);
    snprintf(drawing->warnings + used, sizeof drawing->warnings - used, "%s\n", message);
}

/* Draws the document at its natural size. The result lasts until the next call. */
static inline const Drawing *draw_with(const char *svg, spanvg_load_options options)
{
    static Drawing drawing;
    memset(&drawing, 0, sizeof drawing);
    const spanvg_monitor monitor = {sizeof monitor, .warning = drawing_hear, .user = &drawing};
    options.size = sizeof options;
    options.monitor = &monitor;
    spanvg_document *document;
    spanvg_error error;
    if (spanvg_document_load_memory(svg, strlen(svg), &options, &document, &error) != SPANVG_OK)
        fail_msg("loading failed: %s", error.message);
    const spanvg_buffer buffer = {drawing.pixels, DRAWING_SIDE, DRAWING_SIDE,
                                  sizeof drawing.pixels[0], SPANVG_FORMAT_RGBA};
    const spanvg_matrix identity = {1, 0, 0, 1, 0, 0};
    const spanvg_render_options render = {sizeof render, &monitor, &identity, .threads = 1};
    const spanvg_status status = spanvg_document_render(document, &buffer, &render, &error);
    spanvg_document_destroy(document);
    if (status != SPANVG_OK)
        fail_msg("drawing failed: %s", error.message);
    return &drawing;
}

static inline const Drawing *draw(const char *svg)
{
    return draw_with(svg, (spanvg_load_options){0});
}

static inline uint32_t drawing_pixel(const Drawing *drawing, int x, int y)
{
    const uint8_t *const p = drawing->pixels[y][x];
    return (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | p[3];
}

/* The largest difference in any channel. */
static inline int color_distance(uint32_t a, uint32_t b)
{
    int most = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        const int difference = abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff));
        most = difference > most ? difference : most;
    }
    return most;
}

#define assert_pixel_near(drawing, x, y, expected, levels)                                 \
    do {                                                                                   \
        const uint32_t pixel_ = drawing_pixel(drawing, x, y);                              \
        if (color_distance(pixel_, expected) > (levels))                                   \
            fail_msg("pixel %d,%d is %08x, expected %08x", x, y, pixel_, (expected) + 0u); \
    } while (0)

#define assert_pixel(drawing, x, y, expected) assert_pixel_near(drawing, x, y, expected, 0)

#define assert_warned(drawing, text)                                                \
    do {                                                                            \
        if (!strstr((drawing)->warnings, text))                                     \
            fail_msg("no warning has \"%s\" among: %s", text, (drawing)->warnings); \
    } while (0)

/* The largest difference between the pictures of two documents, the second of which must paint
 * something. Colours are weighed by alpha, since they mean little where that is small. */
static inline int drawings_distance(const char *svg, const char *reference)
{
    static Drawing first;
    first = *draw(svg);
    const Drawing *const second = draw(reference);
    int most = 0, ink = 0;
    for (int i = 0; i < DRAWING_SIDE * DRAWING_SIDE; i++) {
        const uint8_t *const a = first.pixels[i / DRAWING_SIDE][i % DRAWING_SIDE];
        const uint8_t *const b = second->pixels[i / DRAWING_SIDE][i % DRAWING_SIDE];
        ink += b[3];
        for (int k = 0; k < 4; k++) {
            const int difference = abs(k == 3 ? a[3] - b[3] : (a[k] * a[3] - b[k] * b[3]) / 255);
            most = difference > most ? difference : most;
        }
    }
    assert_true(ink > 0);
    return most;
}

/* That a feature draws as its plain equivalent does, but for rounding. */
#define assert_draws_as(svg, reference) assert_in_range(drawings_distance(svg, reference), 0, 2)
