/* Finds the repeats in the filtered rows of a PNG image, as tokens for deflate. */
#pragma once

#include "codec/deflate_block.h"

#define MATCH_HASH_BITS 12

/* The search reads up to this many bytes on either side of the rows, and writes fewer tokens than
 * that past its last. The bytes after the row must be zero. */
#define MATCH_SLACK 320

/* The low bits of the position at which each hash was last seen. It starts as zeros. */
typedef struct MatchHistory {
    uint16_t short_keys[1 << MATCH_HASH_BITS], long_keys[1 << MATCH_HASH_BITS];
} MatchHistory;

/* Positions count from the start of the first row, before which no match reaches. */
typedef struct FilteredRow {
    const uint8_t *bytes;
    size_t start;      /* the position of its filter type */
    size_t width;      /* in pixels */
    size_t above;      /* the distance to the nearest row that is likely to resemble it, or 0 */
    uint64_t *scratch; /* of 2 * match_mask_words(width) */
} FilteredRow;

static inline size_t match_mask_words(size_t width)
{
    return width / 64 + 2;
}

/* Each adds at most one token for each byte. */
typedef struct MatchKernels {
    void (*match_row)(TokenBlock *block, MatchHistory *history, const FilteredRow *row);
    /* Adds a literal and then `zeros` bytes of zero, which are at least four. */
    void (*match_zeros)(TokenBlock *block, uint8_t literal, size_t zeros);
} MatchKernels;

KERNEL_DECLARE(const MatchKernels, match_kernels);
