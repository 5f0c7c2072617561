/* The leading digits are gathered in an integer and scaled once by an exact power of ten. That is
 * correctly rounded up to 15 digits, and within a few units in the last place beyond. */
#include "base/number.h"

#include <float.h>
#include <math.h>

#define FULL_MANTISSA 100000000000000000
#define HUGE_EXPONENT 100000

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

bool number_scan(const char **cursor, const char *end, double *value)
{
    const char *next = *cursor;
    if (next == end)
        return false;
    const bool negative = *next == '-';
    next += negative | (*next == '+');
    const char *const first = next;
    int64_t mantissa = 0, exponent = 0;
    for (; next < end && ascii_is_digit(*next); next++) {
        if (UNLIKELY(mantissa >= FULL_MANTISSA))
            exponent++;
        else
            mantissa = mantissa * 10 + (*next - '0');
    }
    if (end - next > 1 && *next == '.' && ascii_is_digit(next[1])) {
        for (next++; next < end && ascii_is_digit(*next); next++) {
            if (UNLIKELY(mantissa >= FULL_MANTISSA))
                continue;
            mantissa = mantissa * 10 + (*next - '0');
            exponent--;
        }
    }
    if (next == first)
        return false;
    if (next < end && (*next | 0x20) == 'e')
        next = scan_exponent(next, end, &exponent);
    *value = scale(mantissa, exponent) * (1 - 2 * negative);
    *cursor = next;
    return true;
}
