/* UTF-8, one character at a time. */
#pragma once

#include "base/util.h"

#define UTF8_REPLACEMENT 0xfffdu

/* Reads the character at *cursor, which is before `end`, and moves past it. Each maximal part of
 * an invalid sequence gives one UTF8_REPLACEMENT, as Unicode recommends. */
static inline uint32_t utf8_decode(const char **cursor, const char *end)
{
    const uint8_t lead = (uint8_t) * (*cursor)++;
    if (lead < 0x80)
        return lead;
    if (lead < 0xc2 || lead > 0xf4)
        return UTF8_REPLACEMENT;
    int more = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    uint32_t c = lead & (0x3fu >> more);
    /* The second byte's range rules out overlong forms, surrogates and values past U+10FFFF. */
    uint8_t low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    uint8_t high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    for (; more > 0; more--, low = 0x80, high = 0xbf) {
        if (*cursor == end || (uint8_t) * *cursor < low || (uint8_t) * *cursor > high)
            return UTF8_REPLACEMENT;
        c = c << 6 | ((uint8_t) * (*cursor)++ & 0x3fu);
    }
    return c;
}

/* Returns the number of bytes written. */
static inline size_t utf8_encode(uint32_t c, char out[4])
{
    static const uint8_t leads[] = {0x00, 0xc0, 0xe0, 0xf0};
    const size_t more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    for (size_t i = more; i > 0; i--, c >>= 6)
        out[i] = (char)(0x80 | (c & 0x3f));
    out[0] = (char)(leads[more] | c);
    return more + 1;
}
