#include "base/message.h"

#include "base/utf8.h"

/* C0, DEL and C1, and the marks that reorder what follows them. */
static bool is_control(uint32_t c)
{
    return c < 0x20 || (c >= 0x7f && c < 0xa0) || (c >= 0x202a && c <= 0x202e) ||
           (c >= 0x2066 && c <= 0x2069);
}

void message_copy(char *out, size_t size, const char *text)
{
    const char *const end = text + strlen(text);
    size_t used = 0;
    while (text < end) {
        const bool space = ascii_is_space(*text);
        uint32_t c = utf8_decode(&text, end);
        if (is_control(c) || c == UTF8_REPLACEMENT)
            c = space ? ' ' : '?';
        char bytes[4];
        const size_t length = utf8_encode(c, bytes);
        if (used + length >= size)
            break;
        memcpy(out + used, bytes, length);
        used += length;
    }
    out[used] = '\0';
}
