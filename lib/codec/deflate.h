/* Compresses pieces of a deflate stream independently, so that they can be concatenated, and
 * computes their checksums. The fastest effort uses ISA-L if the build has it, and all else zlib.
 */
#pragma once

#include "base/memory.h"
#include "codec/adler.h"

typedef enum DeflateEffort { DEFLATE_FAST, DEFLATE_TRIAL, DEFLATE_BEST } DeflateEffort;

/* One thread's working memory. Start from `Deflater deflater = {.task = task}`. */
typedef struct Deflater {
    Task *task;
    struct IsalState *isal;
} Deflater;

/* Returns the size that deflate_piece needs for `out`. */
size_t deflate_bound(size_t length);

/* Compresses `in` to a piece that ends on a byte boundary, and returns its length, or 0 on failure.
 * The `last` piece ends the stream. `length` must be below 2 GiB. */
size_t deflate_piece(Deflater *deflater, DeflateEffort effort, const uint8_t *in, size_t length,
                     bool last, uint8_t *out);

void deflater_free(Deflater *deflater);

uint32_t checksum_crc(const uint8_t *bytes, size_t length);

uint32_t checksum_adler(const uint8_t *bytes, size_t length);
/* Returns the Adler-32 of two concatenated byte strings, from the checksum of each. */
uint32_t checksum_adler_combine(uint32_t first, uint32_t second, size_t second_length);
