/* Writing documents as vectors: PDF and plain SVG.
 *
 * Load a document with spanvg_load_options.for_export to keep its text as text, its links, its
 * title and its JPEG files. Any other document gives the same picture, with outlines for text.
 *
 * Of spanvg_render_options, `antialias` and `threads` apply only to what must become a bitmap,
 * such as a filter. The same input always gives the same bytes. */
#ifndef SPANVG_EXPORT_H
#define SPANVG_EXPORT_H

#include "document.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A PDF file that is being written. Use it on one thread at a time. */
typedef struct spanvg_pdf spanvg_pdf;

/* The destination and the settings of a PDF file. */
typedef struct spanvg_pdf_output {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* Receives the file's bytes in order, on the calling thread. They are valid until it returns.
     * Return false to fail with SPANVG_ERROR_IO. Required. */
    bool (*write)(void *user, const void *bytes, size_t length);
    /* Passed to `write` as its first argument. Default: NULL. */
    void *user;
    /* The pixels per inch of what must become a bitmap. Default: 300, or less for a bitmap that
     * would pass 25 million pixels. */
    double bitmap_dpi;
    /* The version of PDF times ten, from 14 to 17. Default: 15. */
    unsigned version;
} spanvg_pdf_output;

/* Initialises a spanvg_pdf_output with its size and defaults. */
/* clang-format off */
#define SPANVG_PDF_OUTPUT_INIT {sizeof(spanvg_pdf_output), NULL, NULL, 0, 0}
/* clang-format on */

/* Starts a PDF file. `output->user` must last as long as it does. The caller frees *pdf with
 * spanvg_pdf_destroy; on failure it is NULL. */
SPANVG_API spanvg_status spanvg_pdf_create(const spanvg_pdf_output *output, spanvg_pdf **pdf,
                                           spanvg_error *error);

/* Adds a page of `width` by `height` points, of which 72 make an inch, and draws the document on
 * it. If both are 0, the page has the document's size at 96 pixels to the inch. `options` may be
 * NULL; its transform, `left` and `top` are in points from the page's top left corner. The
 * document may be destroyed when the call returns. The first page's title is the file's.
 *
 * After SPANVG_ERROR_ARGUMENT or SPANVG_ERROR_NOT_FOUND, the file is as it was. After any other
 * failure it is incomplete, and can only be destroyed. */
SPANVG_API spanvg_status spanvg_pdf_add_page(spanvg_pdf *pdf, const spanvg_document *document,
                                             double width, double height,
                                             const spanvg_render_options *options,
                                             spanvg_error *error);

/* Writes the fonts and the end of the file, which must have a page. `monitor` may be NULL. The file
 * is complete if this succeeds, and in any case can then only be destroyed. */
SPANVG_API spanvg_status spanvg_pdf_finish(spanvg_pdf *pdf, const spanvg_monitor *monitor,
                                           spanvg_error *error);

/* Frees a PDF file's state, finished or not. It writes nothing. */
SPANVG_API void spanvg_pdf_destroy(spanvg_pdf *pdf);

/* The size, the destination and the settings of a plain SVG file. */
typedef struct spanvg_svg_output {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* As in spanvg_pdf_output. Required. */
    bool (*write)(void *user, const void *bytes, size_t length);
    /* Passed to `write` as its first argument. Default: NULL. */
    void *user;
    /* As in spanvg_pdf_output. */
    double bitmap_dpi;
    /* The size of the picture in pixels. Default, if both are 0: the document's. */
    double width, height;
    /* How many of those pixels make an inch, horizontally and vertically. If either is set, or if
     * a document that was loaded for export has its size in a unit such as mm, the file states its
     * size in millimetres. Default: 96. */
    double dpi_x, dpi_y;
} spanvg_svg_output;

/* Initialises a spanvg_svg_output with its size and defaults. */
/* clang-format off */
#define SPANVG_SVG_OUTPUT_INIT {sizeof(spanvg_svg_output), NULL, NULL, 0, 0, 0, 0, 0}
/* clang-format on */

/* Writes the document as simple SVG 1.1, with its styles resolved and its text as outlines.
 * `options` may be NULL. Nothing is written until the whole file is ready. */
SPANVG_API spanvg_status spanvg_document_write_svg(const spanvg_document *document,
                                                   const spanvg_svg_output *output,
                                                   const spanvg_render_options *options,
                                                   spanvg_error *error);

#ifdef __cplusplus
}
#endif

#endif
