/* The arithmetic of Adler-32 (RFC 1950), which is a sum of bytes below a sum of those sums. */
#pragma once

#include <stdint.h>

#define ADLER_INITIAL 1
#define ADLER_MODULUS 65521

/* Continues a checksum with `length` bytes, given their sum, and their sum with each multiplied by
 * the number of bytes from it to the end. */
static inline uint32_t adler_append(uint32_t adler, uint64_t sum, uint64_t weighted,
                                    uint64_t length)
{
    const uint64_t low = adler & 0xffff, high = (adler >> 16) + low * length + weighted;
    return (uint32_t)(high % ADLER_MODULUS << 16 | (low + sum) % ADLER_MODULUS);
}
