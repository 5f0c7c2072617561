/* Converts a band of pixels to the filtered rows that a PNG file compresses. */
#pragma once

#include "base/surface.h"

/* The first five are PNG's filter types, with the same numbers. */
typedef enum PngFilter {
    FILTER_NONE,
    FILTER_SUB,
    FILTER_UP,
    FILTER_AVERAGE,
    FILTER_PAETH,
    FILTER_ADAPTIVE, /* for each row, whichever of those leaves the smallest residuals */
} PngFilter;

/* Returns the size of `out` for the functions below: a filter type and the RGBA bytes for each
 * row. */
static inline size_t png_filtered_length(int width, int height)
{
    return ((size_t)width * sizeof(Pixel) + 1) * (size_t)height;
}

/* Returns the filter that a sample of the rows favours. The pixels are premultiplied. */
PngFilter png_filter_choose(const Surface *band);

/* Filters one row of RGBA bytes. Where `above` is NULL, a filter that needs it gives way to Sub. */
void png_filter_row(uint8_t *out, const uint8_t *row, const uint8_t *above, size_t width,
                    PngFilter filter);

/* Filters a band that already holds RGBA bytes. */
void png_filter_band(uint8_t *out, const Surface *band, PngFilter filter);
