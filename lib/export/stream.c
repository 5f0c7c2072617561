#include "export/stream.h"

#define SIGNIFICANT_DIGITS 7
#define MAX_DECIMALS 15

static const double powers_of_ten[MAX_DECIMALS + 1] = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

void stream_put(ByteStream *stream, const void *bytes, size_t length)
{
    if (!length || !ARRAY_RESERVE(stream->task, &stream->bytes, length))
        return;
    memcpy(stream->bytes.items + stream->bytes.count, bytes, length);
    stream->bytes.count += length;
}

void stream_put_big_endian(ByteStream *stream, uint64_t value, size_t length)
{
    uint8_t bytes[sizeof value];
    for (size_t i = length; i-- > 0; value >>= 8)
        bytes[i] = (uint8_t)value;
    stream_put(stream, bytes, length);
}

ALWAYS_INLINE char *integer_write(char *out, uint64_t value, unsigned base, int min_digits)
{
    char digits[NUMBER_BYTES];
    int count = 0;
    for (; value || count < min_digits; value /= base)
        digits[count++] = "0123456789abcdef"[value % base];
    while (count)
        *out++ = digits[--count];
    return out;
}

char *number_write(char *out, double value, int decimals)
{
    const double size = CLAMP(fabs(value), 0, INT32_MAX) * powers_of_ten[decimals];
    uint64_t scaled = (uint64_t)(int64_t)(MIN(size, 1e18) + 0.5);
    if (scaled && value < 0)
        *out++ = '-';
    for (; decimals > 0 && scaled % 10 == 0; decimals--)
        scaled /= 10;
    char *const end = integer_write(out, scaled, 10, MAX(decimals, 1));
    if (decimals == 0)
        return end;
    memmove(end - decimals + 1, end - decimals, (size_t)decimals);
    end[-decimals] = '.';
    return end + 1;
}

static int decimals_for_significance(double value)
{
    int decimals = 0;
    while (decimals < MAX_DECIMALS &&
           fabs(value) * powers_of_ten[decimals] < powers_of_ten[SIGNIFICANT_DIGITS - 1])
        decimals++;
    return decimals;
}

/* `format` points after the percent sign. Returns the end of the conversion. */
static const char *print_argument(ByteStream *stream, const char *format, va_list *arguments)
{
    char text[NUMBER_BYTES], *end = text;
    int digits = 0;
    for (; ascii_is_digit(*format); format++)
        digits = digits * 10 + (*format - '0');
    switch (*format) {
    case 's': stream_put_slice(stream, slice_of(va_arg(*arguments, const char *))); break;
    case 'c': *end++ = (char)va_arg(*arguments, int); break;
    case 'u': end = integer_write(text, va_arg(*arguments, unsigned), 10, MAX(digits, 1)); break;
    case 'x': end = integer_write(text, va_arg(*arguments, unsigned), 16, MAX(digits, 1)); break;
    case 'z':
        end = integer_write(text, va_arg(*arguments, size_t), 10, MAX(digits, 1));
        format++;
        break;
    case '.':
        digits = va_arg(*arguments, int);
        end = number_write(text, va_arg(*arguments, double), digits);
        format += 2;
        break;
    case 'g': {
        const double value = va_arg(*arguments, double);
        end = number_write(text, value, decimals_for_significance(value));
        break;
    }
    default: *end++ = '%'; break;
    }
    stream_put(stream, text, (size_t)(end - text));
    return format + 1;
}

void stream_print(ByteStream *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    while (*format) {
        const char *end = format;
        while (*end && *end != '%')
            end++;
        stream_put(stream, format, (size_t)(end - format));
        format = *end ? print_argument(stream, end + 1, &arguments) : end;
    }
    va_end(arguments);
}

void stream_put_matrix(ByteStream *stream, const Matrix *m)
{
    /* What is left of a zero after rounding errors would take fifteen decimals. */
    const double noise = 1e-12 * fmin(fabs(m->a) + fabs(m->b), fabs(m->c) + fabs(m->d));
    const double terms[] = {m->a, m->b, m->c, m->d, m->e, m->f};
    for (size_t i = 0; i < COUNT_OF(terms); i++)
        stream_print(stream, i ? " %g" : "%g", fabs(terms[i]) < noise ? 0 : terms[i]);
}
