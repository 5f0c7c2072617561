/* Writing documents as image files and as movies: PNG, JPEG, WebP, GIF and raw pixels. */
#ifndef SPANVG_IMAGE_H
#define SPANVG_IMAGE_H

#include "document.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A format of file. JPEG, WebP and GIF are optional when the library is built; asking for one that
 * was left out is SPANVG_ERROR_ARGUMENT. Later versions may add values. */
typedef enum spanvg_image_format {
    SPANVG_IMAGE_PNG = 0, /* 8-bit RGBA. A movie is an APNG. */
    SPANVG_IMAGE_JPEG,    /* Composited on white, and at most 65,500 pixels a side. No movies. */
    SPANVG_IMAGE_WEBP,    /* At most 16,383 pixels a side. */
    /* 255 colours, and at most 65,535 pixels a side. Pixels that are nearly transparent become
     * wholly so, and the rest are composited on white. */
    SPANVG_IMAGE_GIF,
    /* The bytes of SPANVG_FORMAT_RGBA, row after row and frame after frame, with no header. */
    SPANVG_IMAGE_RGBA,
} spanvg_image_format;

/* The format, the size and the destination of a file. */
typedef struct spanvg_image_output {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* Receives the file's bytes in order, one call at a time but on any thread. They are valid
     * until it returns. Return false to fail with SPANVG_ERROR_IO. Required. */
    bool (*write)(void *user, const void *bytes, size_t length);
    /* Replaces the first `length` bytes of the file, after the last call of `write`. The header of
     * an APNG or a WebP movie counts what follows it, so without this such a movie is drawn twice.
     * The file is the same either way. Default: none. */
    bool (*rewrite_header)(void *user, const void *bytes, size_t length);
    /* Passed to both callbacks as their first argument. Default: NULL. */
    void *user;
    /* The size of the image in pixels. Both must be positive. */
    int width, height;
    /* The format. Default: SPANVG_IMAGE_PNG. */
    spanvg_image_format format;
    /* How hard to compress PNG, JPEG and WebP. Default: SPANVG_COMPRESSION_FAST. */
    spanvg_compression compression;
    /* The quality of JPEG and WebP, from 1 to 100. Default: 90 for JPEG, and lossless WebP. */
    int quality;
    /* The pixels per inch that a PNG or JPEG file records, if both are positive. They have no
     * effect on the picture. Default: none is recorded. */
    double dpi_x, dpi_y;
} spanvg_image_output;

/* Initialises a spanvg_image_output with its size and defaults. */
/* clang-format off */
#define SPANVG_IMAGE_OUTPUT_INIT \
    {sizeof(spanvg_image_output), NULL, NULL, NULL, 0, 0, SPANVG_IMAGE_PNG, \
     SPANVG_COMPRESSION_FAST, 0, 0, 0}
/* clang-format on */

/* Draws the document as an image file. `options` may be NULL. A size that the format cannot hold is
 * refused with SPANVG_ERROR_LIMIT before anything is drawn. After other failures, part of the file
 * may have been written already. */
SPANVG_API spanvg_status spanvg_document_write_image(const spanvg_document *document,
                                                     const spanvg_image_output *output,
                                                     const spanvg_render_options *options,
                                                     spanvg_error *error);

/* The moments that a movie shows. Frame `i`, counted from 0, shows `start + i / frame_rate`. */
typedef struct spanvg_movie_options {
    /* The sizeof this struct, which its _INIT macro sets. */
    size_t size;
    /* Frames in a second, at most 1,000. A GIF has at most 50, because players show faster ones
     * slowly; a higher rate is lowered with a warning. Default: 25. */
    double frame_rate;
    /* The moment of the first frame, in seconds. Default: 0. */
    double start;
    /* The length in seconds. Default: one loop of a document that loops; otherwise until a frame
     * has shown its end. A default of over 60 seconds is cut to that, with a warning. */
    double duration;
} spanvg_movie_options;

/* Initialises a spanvg_movie_options with its size and defaults. */
/* clang-format off */
#define SPANVG_MOVIE_OPTIONS_INIT {sizeof(spanvg_movie_options), 0, 0, 0}
/* clang-format on */

/* Stores the number of frames in a movie of the document, which is from 1 to 100,000; more is
 * SPANVG_ERROR_LIMIT. It counts equal frames singly, though a file stores a run of them as one.
 * `movie` and `monitor` may be NULL. */
SPANVG_API spanvg_status spanvg_document_count_frames(const spanvg_document *document,
                                                      const spanvg_movie_options *movie,
                                                      const spanvg_monitor *monitor, size_t *count,
                                                      spanvg_error *error);

/* Draws the document's animation as a movie, which loops if the animation does. Frames are drawn in
 * parallel and written as they are finished, so memory does not grow with their number. The
 * monitor's timeout and progress are for the whole movie, and its limits apply to each frame.
 * `movie` may be NULL. Otherwise it is the same as spanvg_document_write_image. */
SPANVG_API spanvg_status spanvg_document_write_movie(const spanvg_document *document,
                                                     const spanvg_image_output *output,
                                                     const spanvg_movie_options *movie,
                                                     const spanvg_render_options *options,
                                                     spanvg_error *error);

#ifdef __cplusplus
}
#endif

#endif
