/* Looking at an animated document at chosen moments. */
#pragma once

#include "base/util.h"
#include "support/svg.h"

/* A square of 10 pixels whose id is "r", with the given attributes and children. */
#define SQUARE(attributes, children) \
    "<rect id='r' width='10' height='10' " attributes ">" children "</rect>"

static inline spanvg_document *load_text(const char *svg, spanvg_load_options options)
{
    spanvg_document *document;
    spanvg_error error;
    options.size = sizeof options;
    if (spanvg_document_load_memory(svg, strlen(svg), &options, &document, &error) != SPANVG_OK)
        fail_msg("loading failed: %s", error.message);
    return document;
}

static inline spanvg_load_options at(double time)
{
    return (spanvg_load_options){.moment = SPANVG_MOMENT_TIME, .time = time};
}

/* The bounding box of the element "r". */
static inline spanvg_rect box_at(const char *svg, double time)
{
    spanvg_document *const document = load_text(svg, at(time));
    spanvg_rect box;
    assert_int_equal(spanvg_document_get_bounds(document, "r", &box, NULL), SPANVG_OK);
    spanvg_document_destroy(document);
    return box;
}

static inline spanvg_animation animation_of(const char *svg, spanvg_load_options options)
{
    spanvg_document *const document = load_text(svg, options);
    spanvg_animation animation = SPANVG_ANIMATION_INIT;
    spanvg_document_get_animation(document, &animation);
    spanvg_document_destroy(document);
    return animation;
}

/* Takes pairs of a time and the left edge that "r" has then. */
#define assert_moves(svg, ...)                                                              \
    do {                                                                                    \
        const double pairs_[][2] = {__VA_ARGS__};                                           \
        for (size_t i_ = 0; i_ < COUNT_OF(pairs_); i_++) {                                  \
            const double x_ = box_at(svg, pairs_[i_][0]).x;                                 \
            if (!(fabs(x_ - pairs_[i_][1]) < 1e-3))                                         \
                fail_msg("x is %g at %g s, expected %g", x_, pairs_[i_][0], pairs_[i_][1]); \
        }                                                                                   \
    } while (0)

#define assert_color_at(svg, time, expected) \
    assert_pixel_near(draw_with(svg, at(time)), 5, 5, expected, 1)

/* That a moment looks as a still document does. */
static inline void assert_shows(const char *svg, double time, const char *still)
{
    static Drawing moment;
    moment = *draw_with(svg, at(time));
    const Drawing *const expected = draw(still);
    int ink = 0;
    for (int y = 0; y < DRAWING_SIDE; y++)
        for (int x = 0; x < DRAWING_SIDE; x++) {
            ink += expected->pixels[y][x][3];
            if (moment.pixels[y][x][3] > 8 || expected->pixels[y][x][3] > 8)
                assert_pixel_near(&moment, x, y, drawing_pixel(expected, x, y), 2);
        }
    assert_true(ink > 0);
    assert_string_equal(moment.warnings, "");
}
