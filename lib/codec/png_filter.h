/* A band of pixels to the filtered rows that a PNG file compresses. */
#pragma once

#include "base/surface.h"

/* The first five are PNG's own, with its numbers. */
typedef enum PngFilter {
    FILTER_NONE,
    FILTER_SUB,
    FILTER_UP,
    FILTER_AVERAGE,
    FILTER_PAETH,
    FILTER_ADAPTIVE, /* for each row, whichever of those leaves the smallest residuals */
} PngFilter;

/* What `out` must hold below: each row's filter number and its RGBA bytes. */
static inline size_t png_filtered_length(int width, int height)
{
    return ((size_t)width * sizeof(Pixel) + 1) * (size_t)height;
}

/* Takes premultiplied pixels, which it may overwrite, and guesses the filter from a sample. */
void png_filter_quickly(uint8_t *out, const Surface *band);

/* Takes a band that already holds RGBA bytes. */
void png_filter_band(uint8_t *out, const Surface *band, PngFilter filter);
