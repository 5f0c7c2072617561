/* Compresses pieces of a deflate stream independently, so that they can be concatenated, and
 * computes their checksums. ISA-L computes only those: the bytes that its compressor
 * writes vary with the processor and with the address of its state, and ours must be reproducible.
 */
#pragma once

#include "base/memory.h"
#include "codec/adler.h"

typedef enum DeflateEffort { DEFLATE_FAST, DEFLATE_TRIAL, DEFLATE_BEST } DeflateEffort;

/* Returns the size that deflate_piece needs for `out`. */
size_t deflate_bound(size_t length);

/* Compresses `in` to a piece that ends on a byte boundary, and returns its length, or 0 on failure.
 * The `last` piece ends the stream. `length` must be below 2 GiB. */
size_t deflate_piece(Task *task, DeflateEffort effort, const uint8_t *in, size_t length, bool last,
                     uint8_t *out);

uint32_t checksum_crc(const uint8_t *bytes, size_t length);

uint32_t checksum_adler(const uint8_t *bytes, size_t length);
/* Returns the Adler-32 of two concatenated byte strings, from the checksum of each. */
uint32_t checksum_adler_combine(uint32_t first, uint32_t second, size_t second_length);
