/* Fonts and text. */
#ifndef SPANVG_TEXT_H
#define SPANVG_TEXT_H

#include "canvas.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The faces to choose from, and their caches. Add files first; after that, any number of threads
 * may use one collection at once. */
typedef struct spanvg_fonts spanvg_fonts;

/* The system's fonts, if wanted, are not looked at until there is text to draw. */
SPANVG_API spanvg_status spanvg_fonts_create(bool system_fonts, spanvg_fonts **fonts);
SPANVG_API void spanvg_fonts_destroy(spanvg_fonts *fonts);
/* TTF, OTF, TTC, WOFF or WOFF2, which must stay in place while the collection lasts. Added families
 * come before the system's. In a folder, and those under it, other files are passed over. */
SPANVG_API spanvg_status spanvg_fonts_add_file(spanvg_fonts *fonts, const char *path,
                                               spanvg_error *error);
SPANVG_API spanvg_status spanvg_fonts_add_directory(spanvg_fonts *fonts, const char *path,
                                                    spanvg_error *error);

/* Text that has been laid out in a box whose top left corner is (0, 0). It never changes and no
 * longer needs its fonts, so any number of threads may draw it. */
typedef struct spanvg_text spanvg_text;

typedef enum spanvg_text_align {
    SPANVG_TEXT_ALIGN_START = 0, /* left, or right for text that runs from right to left */
    SPANVG_TEXT_ALIGN_CENTER,
    SPANVG_TEXT_ALIGN_END,
    SPANVG_TEXT_ALIGN_JUSTIFY,
} spanvg_text_align;

typedef enum spanvg_text_direction {
    SPANVG_TEXT_DIRECTION_AUTO = 0, /* that of the first letter */
    SPANVG_TEXT_DIRECTION_LTR,
    SPANVG_TEXT_DIRECTION_RTL,
} spanvg_text_direction;

typedef struct spanvg_text_options {
    size_t size;
    const spanvg_monitor *monitor;
    spanvg_fonts *fonts;       /* NULL for the system's, which are then read anew for this call */
    const char *family;        /* as CSS's font-family: "sans-serif" */
    const char *language;      /* such as "ja" or "sr-Latn" */
    const spanvg_color *color; /* black */
    double font_size;          /* pixels to the em: 16 */
    double weight;             /* from 1 to 1000: 400 */
    double stretch;            /* percent: 100 */
    double wrap_width;         /* 0 ends lines only at line feeds */
    double line_height;        /* pixels from one baseline to the next: the font's own */
    spanvg_text_align align;
    spanvg_text_direction direction;
    bool italic;
} spanvg_text_options;

/* `length` is in bytes. What is not UTF-8 becomes U+FFFD. On failure *text is NULL. */
SPANVG_API spanvg_status spanvg_text_create(const char *utf8, size_t length,
                                            const spanvg_text_options *options, spanvg_text **text,
                                            spanvg_error *error);
SPANVG_API void spanvg_text_destroy(spanvg_text *text);

typedef struct spanvg_text_metrics {
    size_t size;          /* set by the caller; no more than this is written */
    double width, height; /* of the box: its widest line by all its lines */
    double baseline;      /* of the first line */
    spanvg_rect ink;      /* holds all that is painted, which may stick out of the box */
    size_t line_count;
} spanvg_text_metrics;

SPANVG_API spanvg_status spanvg_text_get_metrics(const spanvg_text *text,
                                                 spanvg_text_metrics *metrics);

/* Draws over what the buffer holds, with the box's corner at (x, y). */
SPANVG_API spanvg_status spanvg_text_render(const spanvg_text *text, const spanvg_buffer *buffer,
                                            double x, double y, spanvg_error *error);

/* The same under the canvas's transform, clips and layers. The text must last until the flush. */
SPANVG_API spanvg_status spanvg_canvas_draw_text(spanvg_canvas *canvas, const spanvg_text *text,
                                                 double x, double y);

/* Appends the glyphs' outlines, to be filled by the nonzero rule. A colour glyph adds its plain
 * outline, if the font has one. */
SPANVG_API spanvg_status spanvg_text_get_outline(const spanvg_text *text, spanvg_path *path);

#ifdef __cplusplus
}
#endif

#endif
