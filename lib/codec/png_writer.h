/* A PNG file from bands of pixels, which are compressed in parallel and written in order. The
 * bytes do not depend on the number of threads. */
#pragma once

#include "base/surface.h"
#include "spanvg/document.h"

typedef struct PngWriter PngWriter;

/* `output` is complete (see options_read), with a positive size; it is copied. Nothing is written
 * before the first band. NULL on failure, which the task records. */
PngWriter *png_writer_create(Task *task, const spanvg_png_output *output, unsigned threads);

/* The height of every band but the last. It depends on the width and the compression alone. */
int png_writer_band_height(const PngWriter *writer);

/* Takes the band that starts at `first_row` of the file, and may overwrite it; only the size of its
 * box matters. Bands may come from any thread in any order, provided that they were started in
 * order: one that is far ahead waits for the others, or for the task to fail. `worker` is below the
 * thread count and belongs to one thread. */
bool png_writer_add(PngWriter *writer, const Surface *band, int first_row, unsigned worker);

/* After the last band. */
bool png_writer_finish(PngWriter *writer);

/* Accepts NULL. */
void png_writer_destroy(PngWriter *writer);
