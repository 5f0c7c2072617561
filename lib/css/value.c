#include "css/value.h"

#include "base/number.h"
#include "css/color.h"
#include "css/quantity.h"

/* Returns the text after the number. Its `data` is NULL if there is no number. */
static Slice scan_number(Slice text, double *number)
{
    text = slice_trim(text);
    if (text.length == 0)
        return (Slice){NULL, 0};
    const char *const end = text.data + text.length;
    return number_scan(&text.data, end, number) ? slice_between(text.data, end) : (Slice){NULL, 0};
}

bool parse_number(Slice text, double *number)
{
    double value;
    const Slice unit = scan_number(text, &value);
    if (!unit.data || unit.length > 0)
        return false;
    *number = value;
    return true;
}

bool parse_fraction(Slice text, double *fraction)
{
    double value;
    const Slice unit = scan_number(text, &value);
    if (!unit.data || (unit.length > 0 && !slice_equals(unit, "%")))
        return false;
    *fraction = unit.length > 0 ? value / 100 : value;
    return true;
}

size_t parse_numbers(Slice text, double *numbers, size_t capacity)
{
    if (text.length == 0)
        return 0;
    const char *const end = text.data + text.length;
    size_t count = 0;
    for (const char *at = skip_spaces(text.data, end); at < end; count++) {
        double number;
        if (!number_scan(&at, end, &number))
            return SIZE_MAX;
        if (count < capacity)
            numbers[count] = number;
        at = skip_separator(at, end);
    }
    return count;
}

/* Angles and colours never allocate, so their environment needs no task. */
bool parse_angle(Slice text, double *degrees)
{
    ValueContext context = {.environment = &(CssEnvironment){0}, .basis = BASIS_INITIAL};
    Reader reader = reader_of(text);
    double value;
    if (!(read_number(&context, &reader, &value) || read_angle(&context, &reader, &value)) ||
        !reader_at_end(&reader))
        return false;
    *degrees = value;
    return true;
}

bool parse_color(Slice text, spanvg_color *color)
{
    ValueContext context = {.environment = &(CssEnvironment){0}, .basis = BASIS_INITIAL};
    Reader reader = reader_of(text);
    CssColor value;
    if (!read_color(&context, &reader, &value) || !reader_at_end(&reader))
        return false;
    *color = value.rgba;
    return true;
}
