/* Writes literals and matches as the blocks of a deflate stream (RFC 1951). */
#pragma once

#include "base/cpu.h"
#include "base/util.h"

enum { MIN_MATCH = 3, MAX_MATCH = 258, MAX_DISTANCE = 32768, DISTANCE_SYMBOLS = 30 };

/* A literal is its byte. A match has 256 + length - MIN_MATCH in the same field, and above that the
 * symbol of its distance plus one, and then the distance's extra bits. */
typedef uint32_t Token;

enum { TOKEN_SYMBOL_SHIFT = 9, TOKEN_EXTRA_SHIFT = 16 };

typedef struct TokenBlock {
    Token *tokens;
    size_t count;
    uint32_t distance_counts[DISTANCE_SYMBOLS];
} TokenBlock;

/* Start from `BitWriter writer = {out}`. It may overwrite 8 bytes past those that it has written.
 */
typedef struct BitWriter {
    uint8_t *next;
    uint64_t bits; /* that do not yet fill a byte */
    unsigned count;
} BitWriter;

/* Two symbols share each number of extra bits, but for the first four, which have none. */
static inline unsigned distance_extra_bits(size_t distance)
{
    return 30 - (unsigned)__builtin_clz((unsigned)(distance - 1) | 2);
}

static inline unsigned distance_symbol(size_t distance)
{
    const unsigned extra_bits = distance_extra_bits(distance);
    return 2 * extra_bits + (unsigned)((distance - 1) >> extra_bits);
}

static inline Token match_token(size_t length, size_t distance)
{
    const size_t extra = (distance - 1) & ((1u << distance_extra_bits(distance)) - 1);
    return (Token)(256 + length - MIN_MATCH + (extra << TOKEN_EXTRA_SHIFT) +
                   ((distance_symbol(distance) + 1) << TOKEN_SYMBOL_SHIFT));
}

/* Writes the tokens with codes made for them, or with the fixed codes if that is shorter, and
 * empties the block. A `last` block ends the stream. */
typedef void PutBlock(BitWriter *writer, TokenBlock *block, bool last);
KERNEL_DECLARE(PutBlock, deflate_put_block);

/* Brings the stream to a byte boundary, with an empty stored block unless it has ended, and returns
 * the end of its bytes. */
static inline uint8_t *deflate_align(const BitWriter *writer, bool has_ended)
{
    static const uint8_t no_length[] = {0, 0, 0xff, 0xff};
    uint8_t *const end = writer->next + (writer->count + (has_ended ? 0 : 3) + 7) / 8;
    /* The writer has already stored its last bits, and zeros after them. */
    return has_ended ? end : (uint8_t *)memcpy(end, no_length, sizeof no_length) + sizeof no_length;
}
