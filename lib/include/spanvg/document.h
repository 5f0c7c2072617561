/* Loading SVG documents, and drawing them to pixel buffers and PNG files. */
#ifndef SPANVG_DOCUMENT_H
#define SPANVG_DOCUMENT_H

#include "canvas.h"
#include "core.h"
#include "text.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A loaded document. It never changes, so any number of threads may draw it at once, at any
 * size. */
typedef struct spanvg_document spanvg_document;

/* The preference that `prefers-color-scheme` media queries and light-dark() colours see. */
typedef enum spanvg_color_scheme {
    SPANVG_COLOR_SCHEME_LIGHT = 0, /* Dark content on a light background. */
    SPANVG_COLOR_SCHEME_DARK,      /* Light content on a dark background. */
} spanvg_color_scheme;

/* Which moment of an animated document is loaded. A still document is the same at all of them. */
typedef enum spanvg_moment {
    /* A picture that stands for the document: the earliest moment at which every animation that
     * ends has ended. If that shows next to nothing, it is the fullest of a few moments. */
    SPANVG_MOMENT_DEFAULT = 0,
    SPANVG_MOMENT_NONE, /* The base values. Animations are ignored, so the document is still. */
    SPANVG_MOMENT_TIME, /* The `time` of the options. */
} spanvg_moment;

/* Supplies a linked file: an image, a font, a style sheet or another SVG file. It points *data at
 * the file's *length bytes and returns true, or returns false if there is no such file. The bytes
 * are copied at once, so they need only last until it is called again or the library returns.
 *
 * `path` is what would be opened without it: the link, resolved against the document's path, with
 * no escapes, query or fragment. It has no "." or ".." segment beyond those that the resource root
 * starts with. Only paths that are spelt as lying under the resource root are asked for; a document
 * with neither a path nor a root may ask for any relative path. Network URLs are never asked for,
 * and the limits apply as they do to files. */
typedef bool spanvg_read_file(void *user, const char *path, const void **data, size_t *length);

/* Options for loading. Nothing that they point to is needed after the load returns, except for
 * `read_file` and its `user`. */
typedef struct spanvg_load_options {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* Callbacks, a timeout and limits for the load. Default: no callbacks, and the default
     * limits. */
    const spanvg_monitor *monitor;
    /* The file that a document in memory came from. It names the document in messages and is the
     * base of its relative links. spanvg_document_load_file ignores it. Default: none. */
    const char *path;
    /* The folder under which the document may load other files; "" allows none. Default: the
     * document's own folder, or none if it has no path. */
    const char *resource_root;
    /* The fonts to choose from. Default: the system's fonts. */
    spanvg_fonts *fonts;
    /* The text of a CSS style sheet of user origin. Default: none. */
    const char *style_sheet;
    /* The languages that systemLanguage is matched against, written as in an Accept-Language
     * header, such as "es-MX,de". Default: "en". */
    const char *languages;
    /* Pixels per inch horizontally and vertically, for units such as mm. Default: 96. */
    double dpi_x, dpi_y;
    /* The viewport in pixels, against which a root whose size is a percentage or absent is
     * measured. If only one of the root's sides is a length, the picture takes the viewport's
     * shape. It is used only if both are positive. Default: none. */
    double viewport_width, viewport_height;
    /* The preferred colour scheme. Default: SPANVG_COLOR_SCHEME_LIGHT. */
    spanvg_color_scheme color_scheme;
    /* Whether to accept a font file too, and load it as a specimen sheet. Default: false. */
    bool font_specimens;
    /* The id of an element that will be drawn or measured by itself. It makes any document a sprite
     * sheet; see spanvg_document_get_ids. Default: none. */
    const char *id;
    /* The moment that the document shows. Default: SPANVG_MOMENT_DEFAULT. */
    spanvg_moment moment;
    /* With SPANVG_MOMENT_TIME, the seconds since the start, which must be finite and not negative.
     * Default: 0. */
    double time;
    /* Supplies linked files in place of the file system. A file is read when it is first drawn, so
     * for an animated document or a sprite sheet it must stay callable until the document and all
     * its moments are destroyed. It is then called on whichever thread asks for a moment or a
     * sprite, one call at a time, and must not use that document. Default: the file system. */
    spanvg_read_file *read_file;
    /* Passed to `read_file` as its first argument. Default: NULL. */
    void *user;
    /* Whether to keep what only PDF and SVG output use: the fonts and characters of text, links,
     * the title and image files. It takes more memory. Default: false. */
    bool for_export;
} spanvg_load_options;

/* Initialises a spanvg_load_options with its size and defaults. */
/* clang-format off */
#define SPANVG_LOAD_OPTIONS_INIT \
    {sizeof(spanvg_load_options), NULL, NULL, NULL, NULL, NULL, NULL, 0, 0, 0, 0, \
     SPANVG_COLOR_SCHEME_LIGHT, false, NULL, SPANVG_MOMENT_DEFAULT, 0, NULL, NULL, false}
/* clang-format on */

/* Loads the SVG or gzipped SVG file at `path`, with the files that it refers to. `options` may be
 * NULL. The caller frees *document with spanvg_document_destroy; on failure it is NULL. */
SPANVG_API spanvg_status spanvg_document_load_file(const char *path,
                                                   const spanvg_load_options *options,
                                                   spanvg_document **document, spanvg_error *error);

/* Loads a document from `length` bytes at `data`, which the caller may free when the call returns.
 * Otherwise it is the same as spanvg_document_load_file. */
SPANVG_API spanvg_status spanvg_document_load_memory(const void *data, size_t length,
                                                     const spanvg_load_options *options,
                                                     spanvg_document **document,
                                                     spanvg_error *error);

/* Frees a document. No other thread may still be using it. */
SPANVG_API void spanvg_document_destroy(spanvg_document *document);

/* Stores the document's natural size in pixels, which is always positive and may be fractional.
 * `width` and `height` may be NULL. */
SPANVG_API void spanvg_document_get_size(const spanvg_document *document, double *width,
                                         double *height);

/* An id that stands for the whole drawing, including what lies outside its canvas. It serves
 * wherever an element is measured or drawn by its id. */
#define SPANVG_ID_ROOT ":root"

/* Measures the element with the given id, in pixels at the natural size. `geometry` receives its
 * bounding box as SVG defines it. `ink` receives a rectangle that contains all that it paints,
 * including strokes and filters. Either may be NULL. Returns SPANVG_ERROR_NOT_FOUND if there is no
 * such element. */
SPANVG_API spanvg_status spanvg_document_get_bounds(const spanvg_document *document, const char *id,
                                                    spanvg_rect *geometry, spanvg_rect *ink);

/* Stores in `ids` the first `capacity` ids of the elements that can be drawn by themselves, in
 * document order, and returns how many there are. `ids` may be NULL if `capacity` is 0. The strings
 * last as long as the document.
 *
 * In most documents these are the elements that paint something where they stand. A sprite sheet
 * also gives those that do not, such as a `symbol` or the content of `defs`, as a `use` in its root
 * would draw them. That takes more memory, so a document is a sprite sheet only if it has a
 * `symbol`, paints nothing itself, or is loaded with an `id`. */
SPANVG_API size_t spanvg_document_get_ids(const spanvg_document *document, const char **ids,
                                          size_t capacity);

/* How a document moves. Times are in seconds since its start. */
typedef struct spanvg_animation {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* How long to play it. If it does not loop, this is when it ends. If it loops, this is one
     * seamless loop, or as many as it takes for the animations that end to have ended. Where the
     * loops of its parts do not meet within a minute, it is the longest of them. It is finite, but
     * the document sets it, so put your own cap on it. */
    double duration;
    /* The moment that this document shows. */
    double time;
    /* The picture is the same at all times from `time` until just before this one. It equals `time`
     * while something is in motion, and is infinite if the picture never changes again. */
    double next_change;
    /* Whether it goes on for ever. */
    bool loops;
} spanvg_animation;

/* Initialises a spanvg_animation with its size. */
/* clang-format off */
#define SPANVG_ANIMATION_INIT {sizeof(spanvg_animation), 0, 0, 0, false}
/* clang-format on */

/* Returns whether the document is animated, and describes it in *animation, which may be NULL. A
 * still document has a duration of 0 and never changes. */
SPANVG_API bool spanvg_document_get_animation(const spanvg_document *document,
                                              spanvg_animation *animation);

/* Makes the document as it is `time` seconds after its start, without parsing it again. `time` must
 * be finite and not negative, and may lie beyond the duration. `monitor` may be NULL.
 *
 * The result is a document like any other, of the same natural size, and further moments can be
 * made from it. The caller frees it with spanvg_document_destroy, before or after the original; on
 * failure it is NULL. Moments may be asked for in any order and from any thread. Those of one
 * document are made one at a time, so a callback of `monitor` must not ask for another. A still
 * document gives the same picture at no cost. */
SPANVG_API spanvg_status spanvg_document_at(const spanvg_document *document, double time,
                                            const spanvg_monitor *monitor, spanvg_document **moment,
                                            spanvg_error *error);

/* Keeps outlines, reduced images, pattern tiles and filter results from one drawing to the next,
 * for a program that draws a document again and again: in tiles, panned, or as the moments of an
 * animation. It never affects the pixels. Any number of threads and documents may share one, and it
 * may outlive them. */
typedef struct spanvg_cache spanvg_cache;

/* Creates a cache that holds at most `bytes` of memory, and drops the least recently used to stay
 * within that; 0 means 128 MiB. The caller frees *cache with spanvg_cache_destroy; on failure it is
 * NULL. */
SPANVG_API spanvg_status spanvg_cache_create(size_t bytes, spanvg_cache **cache);

/* Frees a cache. No other thread may still be using it. */
SPANVG_API void spanvg_cache_destroy(spanvg_cache *cache);

/* Options for drawing a document. */
typedef struct spanvg_render_options {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* Callbacks, a timeout and limits for the call. Default: no callbacks, and the default
     * limits. */
    const spanvg_monitor *monitor;
    /* Maps the document at its natural size to the picture's pixels. Default: the document is
     * stretched to the size of the output. */
    const spanvg_matrix *transform;
    /* The id of the only element to draw, in its usual position. The call returns
     * SPANVG_ERROR_NOT_FOUND if there is no such element. Default: the whole document. */
    const char *id;
    /* A colour, possibly transparent, that replaces the output's pixels before drawing. Default: a
     * buffer keeps what it holds, and a PNG starts transparent. */
    const spanvg_color *background;
    /* The pixel of the picture that appears at the output's top left corner. Regions that are drawn
     * with the same transform join to form the whole picture. Default: 0. */
    int left, top;
    /* How edges are antialiased. Default: SPANVG_ANTIALIAS_EXACT. */
    spanvg_antialias antialias;
    /* The number of threads to use, which does not affect the pixels. Default: one for each
     * core. */
    unsigned threads;
    /* Where to keep work for later calls, and to find that of earlier ones. Most of it is reused
     * only under the same `transform`, so pan with `left` and `top`. Default: nothing is kept. */
    spanvg_cache *cache;
} spanvg_render_options;

/* Initialises a spanvg_render_options with its size and defaults. */
/* clang-format off */
#define SPANVG_RENDER_OPTIONS_INIT \
    {sizeof(spanvg_render_options), NULL, NULL, NULL, NULL, 0, 0, SPANVG_ANTIALIAS_EXACT, 0, NULL}
/* clang-format on */

/* Draws the document on the caller's buffer. `options` may be NULL. On failure the buffer may be
 * partly drawn. */
SPANVG_API spanvg_status spanvg_document_render(const spanvg_document *document,
                                                const spanvg_buffer *buffer,
                                                const spanvg_render_options *options,
                                                spanvg_error *error);

/* Records the document on a canvas, or only the element with that id unless it is NULL. It is
 * fitted to `box` as by spanvg_matrix_fit: a document by its natural size, a `symbol` by its
 * viewBox, and another element by what it paints. With a NULL `box` it keeps its size and position.
 * The canvas keeps the document until it has drawn it, so the caller may destroy it at once.
 * Returns SPANVG_ERROR_NOT_FOUND if there is no such element. */
SPANVG_API spanvg_status spanvg_canvas_draw_document(spanvg_canvas *canvas,
                                                     const spanvg_document *document,
                                                     const char *id, const spanvg_rect *box);

/* The trade-off between the speed of PNG encoding and the size of the file. Both are lossless. */
typedef enum spanvg_compression {
    SPANVG_COMPRESSION_FAST = 0, /* Encodes quickly. */
    SPANVG_COMPRESSION_SMALL,    /* Makes a smaller file, much more slowly. */
} spanvg_compression;

/* The size and the destination of a PNG file. */
typedef struct spanvg_png_output {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* Receives the file's bytes in order, one call at a time but on any thread. They are valid
     * until it returns. Return false to fail with SPANVG_ERROR_IO. Required. */
    bool (*write)(void *user, const void *bytes, size_t length);
    /* Passed to `write` as its first argument. Default: NULL. */
    void *user;
    /* The size of the image in pixels. Both must be positive. */
    int width, height;
    /* How hard to compress. Default: SPANVG_COMPRESSION_FAST. */
    spanvg_compression compression;
} spanvg_png_output;

/* Initialises a spanvg_png_output with its size and defaults. */
/* clang-format off */
#define SPANVG_PNG_OUTPUT_INIT \
    {sizeof(spanvg_png_output), NULL, NULL, 0, 0, SPANVG_COMPRESSION_FAST}
/* clang-format on */

/* Draws the document as an 8-bit RGBA PNG file. It is drawn and encoded in bands, so the whole
 * picture is never in memory. `options` may be NULL. On failure part of the file may have been
 * written already. */
SPANVG_API spanvg_status spanvg_document_write_png(const spanvg_document *document,
                                                   const spanvg_png_output *output,
                                                   const spanvg_render_options *options,
                                                   spanvg_error *error);

/* Parses a CSS colour, such as "teal", "#08f8" or "oklch(70% 0.1 200)", into *color. Returns
 * SPANVG_ERROR_FORMAT if `text` is not one. */
SPANVG_API spanvg_status spanvg_color_parse(const char *text, spanvg_color *color);

#ifdef __cplusplus
}
#endif

#endif
