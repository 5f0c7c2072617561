/* Pieces of a deflate stream that are compressed apart and then joined end to end, and the
 * checksums that go with them: by ISA-L where there is one, else by zlib. */
#pragma once

#include "base/memory.h"

typedef enum DeflateEffort { DEFLATE_FAST, DEFLATE_TRIAL, DEFLATE_BEST } DeflateEffort;

/* One thread's working memory. Start from `Deflater deflater = {.task = task}`. */
typedef struct Deflater {
    Task *task;
    struct IsalState *isal;
} Deflater;

/* The room that `out` needs below. */
size_t deflate_bound(size_t length);

/* Returns the length of the piece, which ends on a byte boundary, or 0 on failure. The `last` piece
 * ends the stream. `length` is below 2 GiB. */
size_t deflate_piece(Deflater *deflater, DeflateEffort effort, const uint8_t *in, size_t length,
                     bool last, uint8_t *out);

void deflater_free(Deflater *deflater);

uint32_t checksum_crc(const uint8_t *bytes, size_t length);

#define ADLER_OF_NOTHING 1
uint32_t checksum_adler(const uint8_t *bytes, size_t length);
/* The Adler-32 of two runs of bytes, one after the other. */
uint32_t checksum_adler_join(uint32_t first, uint32_t second, size_t second_length);
