/* Whole groups of four digits are decoded at once; around a line break, a digit at a time. */
#include "base/base64.h"

#define NO_DIGIT 0xff

static void fill_digits(uint8_t digits[256])
{
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    memset(digits, NO_DIGIT, 256);
    for (uint8_t i = 0; i < 64; i++)
        digits[(uint8_t)alphabet[i]] = i;
    digits['-'] = 62;
    digits['_'] = 63;
}

size_t base64_decode(Slice text, char *out)
{
    uint8_t digits[256];
    fill_digits(digits);
    const uint8_t *in = (const uint8_t *)text.data, *const end = in + text.length;
    size_t length = 0;
    for (uint32_t pending = 0, bits = 0;; in++) {
        for (; bits == 0 && end - in >= 4; in += 4) {
            const uint32_t a = digits[in[0]], b = digits[in[1]];
            const uint32_t c = digits[in[2]], d = digits[in[3]];
            if ((a | b | c | d) == NO_DIGIT)
                break;
            out[length++] = (char)(a << 2 | b >> 4);
            out[length++] = (char)(b << 4 | c >> 2);
            out[length++] = (char)(c << 6 | d);
        }
        if (in == end || *in == '=')
            return length;
        if (ascii_is_space((char)*in))
            continue;
        if (digits[*in] == NO_DIGIT)
            return SIZE_MAX;
        pending = pending << 6 | digits[*in];
        bits += 6;
        if (bits >= 8) {
            bits -= 8;
            out[length++] = (char)(pending >> bits);
        }
    }
}
