#include "codec/png_chunk.h"

#include <math.h>

#define METRES_PER_INCH 0.0254

enum { IHDR_LENGTH = 13, PHYS_LENGTH = 9, UNIT_METRE = 1 };

uint8_t *png_put_u32(uint8_t *to, uint32_t value)
{
    for (int shift = 24; shift >= 0; shift -= 8)
        *to++ = (uint8_t)(value >> shift);
    return to;
}

uint8_t *png_finish_chunk(uint8_t *chunk, const char type[4], size_t length)
{
    uint8_t *const checked = png_put_u32(chunk, (uint32_t)length);
    memcpy(checked, type, 4);
    return png_put_u32(chunk + PNG_CHUNK_HEADER + length, checksum_crc(checked, 4 + length));
}

static uint32_t pixels_per_metre(double dpi)
{
    return (uint32_t)CLAMP(round(dpi / METRES_PER_INCH), 1, INT32_MAX);
}

uint8_t *png_put_header(uint8_t to[PNG_MAX_HEADER], int width, int height, spanvg_point dpi)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    static const uint8_t rgba_8_bits[] = {8, 6, 0, 0, 0};
    memcpy(to, signature, sizeof signature);
    uint8_t *chunk = to + sizeof signature;
    uint8_t *field = png_put_u32(chunk + PNG_CHUNK_HEADER, (uint32_t)width);
    field = png_put_u32(field, (uint32_t)height);
    memcpy(field, rgba_8_bits, sizeof rgba_8_bits);
    chunk = png_finish_chunk(chunk, "IHDR", IHDR_LENGTH);
    if (!(dpi.x > 0 && dpi.y > 0))
        return chunk;
    field = png_put_u32(chunk + PNG_CHUNK_HEADER, pixels_per_metre(dpi.x));
    *png_put_u32(field, pixels_per_metre(dpi.y)) = UNIT_METRE;
    return png_finish_chunk(chunk, "pHYs", PHYS_LENGTH);
}
