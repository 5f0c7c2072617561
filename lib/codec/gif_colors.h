/* Turns the pixels of a GIF's frames into indices of a colour table. Every pixel here is opaque or
 * 0. In a table, index 0 is transparent and entry i of the palette has index i + 1. */
#pragma once

#include "codec/movie.h"
#include "codec/quantize.h"

#define GIF_COLORS 255

/* Counts the colours of the opaque pixels that a frame changes. */
bool gif_count_colors(Histogram *histogram, const MovieFrame *frame);

/* Stores an index for each pixel of the frame's box. If the shared palette stands for all of its
 * colours, they are indices of that, and `own` is left empty. Otherwise they are indices of `own`.
 * `cache` belongs to the shared palette. */
bool gif_index_frame(const MovieFrame *frame, const Palette *shared, MatchCache *cache,
                     uint8_t *indices, Palette *own);
