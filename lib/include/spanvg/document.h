/* SVG documents: loaded once, then drawn at any size, from any number of threads at once. */
#ifndef SPANVG_DOCUMENT_H
#define SPANVG_DOCUMENT_H

#include "core.h"
#include "text.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct spanvg_document spanvg_document;

typedef enum spanvg_color_scheme {
    SPANVG_COLOR_SCHEME_LIGHT = 0,
    SPANVG_COLOR_SCHEME_DARK,
} spanvg_color_scheme;

typedef struct spanvg_load_options {
    size_t size;
    const spanvg_monitor *monitor;
    /* For a document in memory: the file that it came from, which names it in messages and is
     * the base of its relative links. */
    const char *path;
    /* Other files load only from under this folder. NULL is the document's own folder, if it has
     * one; "" allows none. */
    const char *resource_root;
    spanvg_fonts *fonts;     /* NULL for the system's; needed only while loading */
    const char *style_sheet; /* CSS of user origin */
    const char *languages;   /* for systemLanguage, as in an Accept-Language header: "en" */
    double dpi_x, dpi_y;     /* pixels to the inch: 96 */
    /* When both are set: what a root whose size is a percentage, or absent, is measured against. */
    double viewport_width, viewport_height;
    spanvg_color_scheme color_scheme;
    /* Takes a font file too, and makes a specimen sheet of it. */
    bool font_specimens;
    /* An element that will be drawn or measured by its id. Name it here if it may be a symbol or
     * lie in `defs`: it is then made ready as a `use` in the root would draw it. */
    const char *id;
} spanvg_load_options;

/* Both take SVG or gzipped SVG. On failure *document is NULL. */
SPANVG_API spanvg_status spanvg_document_load_file(const char *path,
                                                   const spanvg_load_options *options,
                                                   spanvg_document **document, spanvg_error *error);
SPANVG_API spanvg_status spanvg_document_load_memory(const void *data, size_t length,
                                                     const spanvg_load_options *options,
                                                     spanvg_document **document,
                                                     spanvg_error *error);
SPANVG_API void spanvg_document_destroy(spanvg_document *document);

/* The natural size in pixels, always positive. Either pointer may be NULL. */
SPANVG_API void spanvg_document_get_size(const spanvg_document *document, double *width,
                                         double *height);

/* Where an element lies at the natural size. `geometry` is its bounding box as SVG defines it;
 * `ink` holds all that it paints, strokes and filters included. Either may be NULL. */
SPANVG_API spanvg_status spanvg_document_get_bounds(const spanvg_document *document, const char *id,
                                                    spanvg_rect *geometry, spanvg_rect *ink);

typedef struct spanvg_render_options {
    size_t size;
    const spanvg_monitor *monitor;
    /* From the natural size to the picture's pixels. NULL stretches it over the output. */
    const spanvg_matrix *transform;
    const char *id; /* draws only this element, in its place */
    /* Replaces the output's pixels before drawing. NULL draws over what a buffer holds. */
    const spanvg_color *background;
    /* The picture's pixel at the output's top left corner. Regions drawn with one transform stitch
     * to the whole picture. */
    int left, top;
    spanvg_antialias antialias;
    unsigned threads; /* 0 for one on each core; the pixels do not depend on it */
} spanvg_render_options;

/* On failure the buffer may be partly drawn. */
SPANVG_API spanvg_status spanvg_document_render(const spanvg_document *document,
                                                const spanvg_buffer *buffer,
                                                const spanvg_render_options *options,
                                                spanvg_error *error);

typedef enum spanvg_compression {
    SPANVG_COMPRESSION_FAST = 0,
    SPANVG_COMPRESSION_SMALL,
} spanvg_compression;

typedef struct spanvg_png_output {
    size_t size;
    /* Takes the file's bytes in order, one call at a time but from any thread. Returns false to
     * fail with SPANVG_ERROR_IO. */
    bool (*write)(void *user, const void *bytes, size_t length);
    void *user;
    int width, height;
    spanvg_compression compression;
} spanvg_png_output;

/* Draws and encodes a band at a time, so the whole picture is never in memory. */
SPANVG_API spanvg_status spanvg_document_write_png(const spanvg_document *document,
                                                   const spanvg_png_output *output,
                                                   const spanvg_render_options *options,
                                                   spanvg_error *error);

/* Reads a CSS colour, such as "teal", "#08f8" or "oklch(70% 0.1 200)". */
SPANVG_API spanvg_status spanvg_color_parse(const char *text, spanvg_color *color);

#ifdef __cplusplus
}
#endif

#endif
