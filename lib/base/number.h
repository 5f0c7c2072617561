/* Decimal numbers as SVG and CSS write them, whatever the locale. */
#pragma once

#include "base/util.h"

/* Parses a number at *cursor and moves past it. Returns false, without moving, if there is none. An
 * `e` without digits after it is not consumed, as in "1em". The value is always finite. */
bool number_scan(const char **cursor, const char *end, double *value);

static inline const char *skip_spaces(const char *cursor, const char *end)
{
    while (cursor < end && ascii_is_space(*cursor))
        cursor++;
    return cursor;
}

/* Skips the separator between list items: white space with at most one comma in it. */
static inline const char *skip_separator(const char *cursor, const char *end)
{
    cursor = skip_spaces(cursor, end);
    return cursor < end && *cursor == ',' ? skip_spaces(cursor + 1, end) : cursor;
}
