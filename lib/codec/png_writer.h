/* Writes a PNG file from bands of pixels, which are compressed in parallel and written in order.
 * The bytes do not depend on the number of threads. */
#pragma once

#include "base/surface.h"
#include "spanvg/document.h"

typedef struct PngWriter PngWriter;

/* Returns a writer that the caller destroys, or NULL on failure, which the task records. `output`
 * is copied; it must have been through OPTIONS_READ and have a positive size. Nothing is written
 * before the first band. */
PngWriter *png_writer_create(Task *task, const spanvg_png_output *output, unsigned threads);

/* Before the first band, these have the file record its pixels per inch, and have only the zlib
 * stream of its image data written, with no chunks around it. */
void png_writer_set_resolution(PngWriter *writer, spanvg_point dpi);
void png_writer_omit_framing(PngWriter *writer);

/* Returns the height of every band but the last. It depends only on the width and the
 * compression. */
int png_writer_band_height(const PngWriter *writer);

/* Adds the band that starts at `first_row` of the file, and may overwrite its pixels. Only the size
 * of its box matters. Bands may arrive from any thread in any order, provided that they were
 * started in order: one that is far ahead waits for the others, or for the task to fail. `worker`
 * is less than the thread count and unique to the calling thread. */
bool png_writer_add(PngWriter *writer, const Surface *band, int first_row, unsigned worker);

/* Ends the file, after the last band. Returns false if the task has failed. */
bool png_writer_finish(PngWriter *writer);

/* Frees the writer, which may be NULL. */
void png_writer_destroy(PngWriter *writer);
