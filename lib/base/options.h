/* Reading and writing the public structs that start with their size.
 *
 * A size of 0 stands for the size that the struct had when it was first released, since every
 * caller's struct is at least that large. A new member must start at or beyond the sizeof of the
 * last release, because older callers may leave garbage in what was padding. */
#pragma once

#include "base/util.h"
#include "spanvg.h"

#define END_OF_MEMBER(type, member) \
    (offsetof(type, member) + sizeof(__typeof__(((type *)0)->member)))

/* Where the struct that `pointer` points to ended in its first release. An entry never changes,
 * and a new struct does not compile with the macros below until it has one. */
/* clang-format off */
#define OPTIONS_FIRST_SIZE(pointer) _Generic(*(pointer),                  \
    spanvg_limits: END_OF_MEMBER(spanvg_limits, memory_bytes),            \
    spanvg_monitor: END_OF_MEMBER(spanvg_monitor, limits),                \
    spanvg_load_options: END_OF_MEMBER(spanvg_load_options, id),          \
    spanvg_animation: END_OF_MEMBER(spanvg_animation, loops),             \
    spanvg_render_options: END_OF_MEMBER(spanvg_render_options, threads), \
    spanvg_png_output: END_OF_MEMBER(spanvg_png_output, compression),     \
    spanvg_image_output: END_OF_MEMBER(spanvg_image_output, dpi_y),       \
    spanvg_movie_options: END_OF_MEMBER(spanvg_movie_options, duration),  \
    spanvg_pdf_output: END_OF_MEMBER(spanvg_pdf_output, version),         \
    spanvg_svg_output: END_OF_MEMBER(spanvg_svg_output, dpi_y),           \
    spanvg_paint: END_OF_MEMBER(spanvg_paint, transform),                 \
    spanvg_stroke: END_OF_MEMBER(spanvg_stroke, dash_offset),             \
    spanvg_canvas_options: END_OF_MEMBER(spanvg_canvas_options, threads), \
    spanvg_text_options: END_OF_MEMBER(spanvg_text_options, italic),      \
    spanvg_text_metrics: END_OF_MEMBER(spanvg_text_metrics, line_count),  \
    spanvg_light: END_OF_MEMBER(spanvg_light, per_pixel),                 \
    spanvg_mesh: END_OF_MEMBER(spanvg_mesh, light),                       \
    spanvg_flood: END_OF_MEMBER(spanvg_flood, diagonal))
/* clang-format on */

/* Fills *options from the caller's struct: the members that the caller's version has are copied,
 * and the rest are zeroed. `given` may be NULL, which zeroes them all. */
#define OPTIONS_READ(options, given) \
    options_copy_in(options, sizeof *(options), given, OPTIONS_FIRST_SIZE(options))

/* Fills the members that the caller's version of *out has from *values, except for `size`. */
#define OPTIONS_WRITE(out, values) \
    options_copy_out(out, values, sizeof *(values), OPTIONS_FIRST_SIZE(out))

/* The number of bytes that the caller's struct and the library's, of `size` bytes, both have. */
static inline size_t options_common_size(const void *given, size_t size, size_t first_size)
{
    size_t given_size;
    memcpy(&given_size, given, sizeof given_size);
    return given_size ? MIN(given_size, size) : first_size;
}

static inline void options_copy_in(void *options, size_t size, const void *given, size_t first_size)
{
    const size_t common = given ? options_common_size(given, size, first_size) : 0;
    /* This is the usual case, in which a constant size makes the copy a few moves. */
    if (given && common == size) {
        memcpy(options, given, size);
        return;
    }
    memset(options, 0, size);
    if (given)
        memcpy(options, given, common);
}

static inline void options_copy_out(void *out, const void *values, size_t size, size_t first_size)
{
    const size_t start = sizeof(size_t), end = options_common_size(out, size, first_size);
    if (end > start)
        memcpy((char *)out + start, (const char *)values + start, end - start);
}
