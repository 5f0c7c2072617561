/* A vector of digits is decoded at once. Near a line break, a group of four is, and then a digit at
 * a time. */
#include "base/base64.h"

#include "base/simd.h"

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

static U8s is_between(U8s characters, uint8_t first, uint8_t last)
{
    return (U8s)((U8s)(characters - first) <= (uint8_t)(last - first));
}

/* Returns false, and writes nothing, unless all are of the standard alphabet. It writes one byte
 * more than it decodes, which is still fewer than it has read. */
static bool decode_vector(const uint8_t *in, char *out)
{
    const U8s text = (U8s)simd_load(in);
    const U8s upper = is_between(text, 'A', 'Z'), lower = is_between(text, 'a', 'z');
    const U8s digit = is_between(text, '0', '9'), plus = (U8s)(text == '+'),
              slash = (U8s)(text == '/');
    if (__BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ ||
        !simd_is_zero((U32s) ~(upper | lower | digit | plus | slash)))
        return false;
    const U32s v = (U32s)((upper & (text - 'A')) | (lower & (text - ('a' - 26))) |
                          (digit & (text + (52 - '0'))) | (plus & 62) | (slash & 63));
    /* Each byte is the low bits of one digit above the high bits of the next. */
    const U32s bytes = (v & 0x3f) << 2 | (v & 0xf00) << 4 | (v & 0x30000) << 6 |
                       (v & 0x3000) >> 12 | (v & 0x3c0000) >> 10 | (v & 0x3f000000) >> 8;
    for (size_t lane = 0; lane < LANES; lane++)
        memcpy(out + 3 * lane, &(uint32_t){bytes[lane]}, sizeof(uint32_t));
    return true;
}

size_t base64_decode(Slice text, char *out)
{
    uint8_t digits[256];
    fill_digits(digits);
    const uint8_t *in = (const uint8_t *)text.data, *const end = in + text.length;
    size_t length = 0;
    for (uint32_t pending = 0, bits = 0;; in++) {
        /* The two characters after a vector vouch for the room that its extra byte needs. */
        for (; bits == 0 && end - in >= 4 * LANES + 2 && decode_vector(in, out + length);
             in += sizeof(U8s))
            length += (size_t)3 * LANES;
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
