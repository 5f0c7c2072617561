/* Font collections, and laying out and drawing text. */
#ifndef SPANVG_TEXT_H
#define SPANVG_TEXT_H

#include "canvas.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A collection of font faces to choose from, with their caches. Add files first; after that, any
 * number of threads may use the collection at once. */
typedef struct spanvg_fonts spanvg_fonts;

/* Creates a collection in *fonts, which the caller frees with spanvg_fonts_destroy. If
 * `system_fonts` is true it includes the system's fonts, which are not read until there is text to
 * draw. */
SPANVG_API spanvg_status spanvg_fonts_create(bool system_fonts, spanvg_fonts **fonts);

/* Frees a collection. Documents and texts that were made with it remain valid. */
SPANVG_API void spanvg_fonts_destroy(spanvg_fonts *fonts);

/* Adds the faces of a TTF, OTF, TTC, WOFF or WOFF2 file, which must stay in place for as long as
 * the collection exists. Added families take precedence over the system's. */
SPANVG_API spanvg_status spanvg_fonts_add_file(spanvg_fonts *fonts, const char *path,
                                               spanvg_error *error);

/* Adds the faces of a font file that is in memory, as spanvg_fonts_add_file does. The `length`
 * bytes at `data` are copied, so the caller may free them when the call returns. */
SPANVG_API spanvg_status spanvg_fonts_add_memory(spanvg_fonts *fonts, const void *data,
                                                 size_t length, spanvg_error *error);

/* Adds every font file in a folder and its subfolders, as spanvg_fonts_add_file does. Other files
 * are skipped. */
SPANVG_API spanvg_status spanvg_fonts_add_directory(spanvg_fonts *fonts, const char *path,
                                                    spanvg_error *error);

/* Text that has been laid out in a box whose top left corner is (0, 0). It never changes and no
 * longer needs its fonts, so any number of threads may draw it at once. */
typedef struct spanvg_text spanvg_text;

/* How lines are aligned in the box, as CSS's text-align. */
typedef enum spanvg_text_align {
    SPANVG_TEXT_ALIGN_START = 0, /* On the left, or on the right for right-to-left text. */
    SPANVG_TEXT_ALIGN_CENTER,    /* In the middle. */
    SPANVG_TEXT_ALIGN_END,       /* On the right, or on the left for right-to-left text. */
    SPANVG_TEXT_ALIGN_JUSTIFY,   /* Wrapped lines are stretched to both sides. */
} spanvg_text_align;

/* The base direction for the Unicode bidirectional algorithm. */
typedef enum spanvg_text_direction {
    SPANVG_TEXT_DIRECTION_AUTO = 0, /* The direction of the first letter. */
    SPANVG_TEXT_DIRECTION_LTR,      /* Left to right. */
    SPANVG_TEXT_DIRECTION_RTL,      /* Right to left. */
} spanvg_text_direction;

/* Options for spanvg_text_create. Nothing that they point to is needed after it returns. */
typedef struct spanvg_text_options {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* Callbacks, a timeout and limits for the call. Default: no callbacks, and the default
     * limits. */
    const spanvg_monitor *monitor;
    /* The fonts to choose from. Default: the system's fonts, which are then read again for each
     * call. */
    spanvg_fonts *fonts;
    /* A list of families, as CSS's font-family. Default: "sans-serif". */
    const char *family;
    /* The text's language, as a tag such as "ja" or "sr-Latn". Default: unspecified. */
    const char *language;
    /* The colour of the text. Default: opaque black. */
    const spanvg_color *color;
    /* The font size, in pixels per em. Default: 16. */
    double font_size;
    /* The font weight, from 1 to 1000, where 700 is bold. Default: 400. */
    double weight;
    /* The font width, as a percentage of the normal one. Default: 100. */
    double stretch;
    /* The width in pixels at which lines wrap. Default: lines end only at line feeds. */
    double wrap_width;
    /* The distance in pixels from one baseline to the next. Default: the font's own. */
    double line_height;
    /* The alignment of lines. Default: SPANVG_TEXT_ALIGN_START. */
    spanvg_text_align align;
    /* The base direction. Default: SPANVG_TEXT_DIRECTION_AUTO. */
    spanvg_text_direction direction;
    /* Whether to use an italic face. Default: false. */
    bool italic;
} spanvg_text_options;

/* Initialises a spanvg_text_options with its size and defaults. */
/* clang-format off */
#define SPANVG_TEXT_OPTIONS_INIT \
    {sizeof(spanvg_text_options), NULL, NULL, NULL, NULL, NULL, 0, 0, 0, 0, 0, \
     SPANVG_TEXT_ALIGN_START, SPANVG_TEXT_DIRECTION_AUTO, false}
/* clang-format on */

/* Shapes and lays out `length` bytes of UTF-8, in which invalid bytes become U+FFFD. `options` may
 * be NULL. The caller frees *text with spanvg_text_destroy; on failure it is NULL. */
SPANVG_API spanvg_status spanvg_text_create(const char *utf8, size_t length,
                                            const spanvg_text_options *options, spanvg_text **text,
                                            spanvg_error *error);

/* Frees a text. Flush or destroy any canvas on which it was drawn first. */
SPANVG_API void spanvg_text_destroy(spanvg_text *text);

/* The measurements of a text, in pixels from the top left corner of its box. */
typedef struct spanvg_text_metrics {
    /* The sizeof this struct, which the caller sets with its _INIT macro. No more than this is
     * written. */
    size_t size;
    /* The size of the box: the width of the widest line, and the height of all the lines. */
    double width, height;
    /* The y coordinate of the first line's baseline. */
    double baseline;
    /* A rectangle that contains all that is painted. It may extend outside the box. */
    spanvg_rect ink;
    /* The number of lines after wrapping. */
    size_t line_count;
} spanvg_text_metrics;

/* Initialises a spanvg_text_metrics with its size and defaults. */
/* clang-format off */
#define SPANVG_TEXT_METRICS_INIT {sizeof(spanvg_text_metrics), 0, 0, 0, {0, 0, 0, 0}, 0}
/* clang-format on */

/* Fills in the caller's *metrics, except for its `size`, which must be initialised. */
SPANVG_API spanvg_status spanvg_text_get_metrics(const spanvg_text *text,
                                                 spanvg_text_metrics *metrics);

/* Draws the text over what the buffer holds, with the top left corner of its box at (x, y). */
SPANVG_API spanvg_status spanvg_text_render(const spanvg_text *text, const spanvg_buffer *buffer,
                                            double x, double y, spanvg_error *error);

/* Records the text on a canvas, with the top left corner of its box at (x, y), under the canvas's
 * transform, clips and layers. The text is not copied, so it must exist until the flush. */
SPANVG_API spanvg_status spanvg_canvas_draw_text(spanvg_canvas *canvas, const spanvg_text *text,
                                                 double x, double y);

/* Appends the glyphs' outlines to the caller's path, to be filled by the nonzero rule. A colour
 * glyph adds its monochrome outline, if the font has one. */
SPANVG_API spanvg_status spanvg_text_get_outline(const spanvg_text *text, spanvg_path *path);

#ifdef __cplusplus
}
#endif

#endif
