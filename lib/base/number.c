/* The leading digits are gathered in an integer and scaled once by an exact power of ten. That is
 * correctly rounded up to 15 digits, and within a few units in the last place beyond. */
#include "base/number.h"

#include <float.h>
#include <math.h>

#define FULL_MANTISSA 100000000000000000
#define HUGE_EXPONENT 100000

/* scan_short() reads two words and the point between them. */
#define SHORT_NUMBER_BYTES (2 * sizeof(uint64_t) + 1)
#define MAX_WORD_DIGITS 7

static double scale(int64_t mantissa, int64_t exponent)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (exponent <= 0 && -exponent < (int64_t)COUNT_OF(powers))
        return (double)mantissa / powers[-exponent];
    if (mantissa == 0)
        return 0;
    return fmin((double)mantissa * pow(10, (double)exponent), DBL_MAX);
}

static const char *scan_exponent(const char *at_e, const char *end, int64_t *exponent)
{
    const char *next = at_e + 1;
    const bool negative = next < end && *next == '-';
    next += negative || (next < end && *next == '+');
    if (next == end || !ascii_is_digit(*next))
        return at_e;
    int64_t value = 0;
    for (; next < end && ascii_is_digit(*next); next++)
        value = MIN(value * 10 + (*next - '0'), HUGE_EXPONENT);
    *exponent += negative ? -value : value;
    return next;
}

/* Returns how many digits a word starts with, up to MAX_WORD_DIGITS, and sets their value. Pairs of
 * digits are joined, then pairs of those, and so on. */
ALWAYS_INLINE unsigned scan_word(const char *text, uint64_t *value)
{
    uint64_t word = load_little_endian(text, sizeof word) ^ 0x3030303030303030;
    const uint64_t others = ((word + 0x7676767676767676) | word) & 0x8080808080808080;
    const unsigned count = (unsigned)__builtin_ctzll(others | (uint64_t)1 << 63) / 8;
    word = word << 8 * (MAX_WORD_DIGITS - count) << 8;
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
    *value = (word * 10000 + (word >> 32)) & 0xffffffff;
    return count;
}

/* The lengths of a path's numbers cannot be predicted, so this has no loop over digits. It returns
 * the end of them, or NULL if there may be too many. */
static const char *scan_short(const char *next, int64_t *mantissa, int64_t *exponent)
{
    static const uint32_t powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000};
    uint64_t whole, fraction;
    const unsigned before = scan_word(next, &whole),
                   following = scan_word(next + before + 1, &fraction);
    const uint64_t if_point = -(uint64_t)(next[before] == '.');
    const unsigned after = following & (unsigned)if_point;
    if (before == MAX_WORD_DIGITS || after == MAX_WORD_DIGITS)
        return NULL;
    *mantissa = (int64_t)(whole * powers[after] + (fraction & if_point));
    *exponent = -(int64_t)after;
    return next + before + (after > 0) + after;
}

static const char *scan_long(const char *next, const char *end, int64_t *mantissa,
                             int64_t *exponent)
{
    int64_t digits = 0, power = 0;
    for (; next < end && ascii_is_digit(*next); next++) {
        if (UNLIKELY(digits >= FULL_MANTISSA))
            power++;
        else
            digits = digits * 10 + (*next - '0');
    }
    if (end - next > 1 && *next == '.' && ascii_is_digit(next[1])) {
        for (next++; next < end && ascii_is_digit(*next); next++) {
            if (UNLIKELY(digits >= FULL_MANTISSA))
                continue;
            digits = digits * 10 + (*next - '0');
            power--;
        }
    }
    *mantissa = digits;
    *exponent = power;
    return next;
}

bool number_scan(const char **cursor, const char *end, double *value)
{
    const char *next = *cursor;
    if (next == end)
        return false;
    const bool negative = *next == '-';
    next += negative | (*next == '+');
    const char *const first = next;
    int64_t mantissa, exponent;
    next = (size_t)(end - first) >= SHORT_NUMBER_BYTES ? scan_short(first, &mantissa, &exponent)
                                                       : NULL;
    if (!next)
        next = scan_long(first, end, &mantissa, &exponent);
    if (next == first)
        return false;
    if (next < end && (*next | 0x20) == 'e')
        next = scan_exponent(next, end, &exponent);
    *value = scale(mantissa, exponent) * (1 - 2 * negative);
    *cursor = next;
    return true;
}
