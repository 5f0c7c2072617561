/* Converts rows of pixels to and from the other formats of spanvg_buffer. The bytes need not be
 * aligned, and the RGBA conversions may work in place. */
#pragma once

#include "base/surface.h"

/* RGBA is the bytes red, green, blue and alpha, not premultiplied. Premultiplying the result of
 * row_to_rgba restores the original pixels exactly. */
void row_to_rgba(uint8_t *rgba, const Pixel *pixels, size_t count);
void row_from_rgba(Pixel *pixels, const uint8_t *rgba, size_t count);

/* Pixels made from alpha alone are black. */
void row_to_alpha(uint8_t *alpha, const Pixel *pixels, size_t count);
void row_from_alpha(Pixel *pixels, const uint8_t *alpha, size_t count);
