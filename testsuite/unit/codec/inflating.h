/* Checks band_deflate() against zlib, for its unit test and its fuzz target. */
#pragma once

#include <stdlib.h>
#include <zlib.h>

#include "codec/band_deflate.h"
#include "codec/convert.h"
#include "codec/deflate.h"
#include "codec/png_filter.h"

/* The predictions of the PNG specification, in the order of the filter types. */
static inline int predict(int filter, int left, int up, int corner)
{
    const int estimate = left + up - corner, from_left = abs(estimate - left);
    const int from_up = abs(estimate - up), from_corner = abs(estimate - corner);
    const int paeth = from_left <= from_up && from_left <= from_corner ? left
                      : from_up <= from_corner                         ? up
                                                                       : corner;
    return (int[]){0, left, up, (left + up) / 2, paeth}[filter];
}

/* A band follows one that it knows nothing of, so its first row may not look upwards. */
static inline bool rows_match(uint8_t *row, const Surface *band)
{
    const size_t length = (size_t)box_width(band->box) * sizeof(Pixel);
    uint8_t *const expected = malloc(length);
    bool same = *row <= FILTER_SUB;
    for (int y = 0; same && y < band->box.y1; y++, row += length) {
        const int filter = *row++;
        const uint8_t *const above = y ? row - length - 1 : row;
        for (size_t i = 0; i < length && filter <= FILTER_PAETH; i++)
            row[i] += (uint8_t)predict(filter, i < 4 ? 0 : row[i - 4], above[i],
                                       i < 4 ? 0 : above[i - 4]);
        row_to_rgba(expected, surface_at(band, 0, y), length / sizeof(Pixel));
        same = filter <= FILTER_PAETH && memcmp(row, expected, length) == 0;
    }
    free(expected);
    return same;
}

typedef struct Compressed {
    size_t length; /* 0 if it does not inflate to the band */
    uint32_t crc;
} Compressed;

static inline Compressed compress_and_check(const Surface *band, bool last)
{
    const size_t length = png_filtered_length(band->box.x1, band->box.y1);
    BandDeflater *const deflater = band_deflater_create(NULL, band->box.x1, band->box.y1);
    uint8_t *const out = malloc(deflate_bound(length)), *const rows = malloc(length + 1);
    uint32_t adler;
    const size_t size = band_deflate(deflater, band, last, out, &adler);
    z_stream stream = {out, (uInt)size, .next_out = rows, .avail_out = (uInt)length + 1};
    const int at_block_end = 128;
    const bool is_right = inflateInit2(&stream, -MAX_WBITS) == Z_OK &&
                          inflate(&stream, Z_SYNC_FLUSH) == (last ? Z_STREAM_END : Z_OK) &&
                          (last || stream.data_type == at_block_end) && stream.avail_in == 0 &&
                          stream.total_out == length && adler32(1, rows, (uInt)length) == adler &&
                          rows_match(rows, band);
    const Compressed result = {is_right ? size : 0, checksum_crc(out, size)};
    inflateEnd(&stream);
    free(out);
    free(rows);
    memory_free(NULL, deflater);
    return result;
}
