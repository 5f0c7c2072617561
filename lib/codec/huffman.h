/* Builds the prefix codes of deflate (RFC 1951, section 3.2.2). */
#pragma once

#include "base/util.h"

#define HUFFMAN_MAX_SYMBOLS 288
#define HUFFMAN_MAX_LENGTH 15

/* Sets the code length of each symbol from the number of times it occurs. No
 * length exceeds `max_length`. At least two symbols get a code, since not every decoder accepts
 * fewer; apart from that, a symbol that does not occur has length 0. */
void huffman_lengths(uint8_t *lengths, const uint32_t *counts, unsigned symbols,
                     unsigned max_length);

/* Sets the canonical code of each symbol that has a length, with its first bit lowest. */
void huffman_codes(uint16_t *codes, const uint8_t *lengths, unsigned symbols);
