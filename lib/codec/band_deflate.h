/* Filters and compresses a band of a PNG image quickly, in one pass over its rows. */
#pragma once

#include "base/surface.h"

/* One thread's working memory. */
typedef struct BandDeflater BandDeflater;

/* Returns a deflater for bands of up to that size, which the caller frees with memory_free(), or
 * NULL on failure. */
BandDeflater *band_deflater_create(Task *task, int width, int height);

/* Compresses premultiplied pixels to a piece of a deflate stream, as deflate_piece() would their
 * filtered rows, and returns its length. `adler` receives the checksum of those rows. */
size_t band_deflate(BandDeflater *deflater, const Surface *band, bool last, uint8_t *out,
                    uint32_t *adler);
