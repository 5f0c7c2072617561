/* The framing of a PNG file, which stills and APNG share. */
#pragma once

#include "codec/deflate.h"

enum { PNG_CHUNK_HEADER = 8, PNG_CHUNK_OVERHEAD = 12, PNG_MAX_HEADER = 54 };

/* Stores `value` with its highest byte first, and returns its end. */
uint8_t *png_put_u32(uint8_t *to, uint32_t value);

/* Writes the length, type and CRC around the data at `chunk + PNG_CHUNK_HEADER`, and returns the
 * end of the chunk. */
uint8_t *png_finish_chunk(uint8_t *chunk, const char type[4], size_t length);

/* Writes the signature and the IHDR chunk of 8-bit RGBA, and a pHYs chunk if both resolutions are
 * positive. Returns their end. */
uint8_t *png_put_header(uint8_t to[PNG_MAX_HEADER], int width, int height, spanvg_point dpi);
