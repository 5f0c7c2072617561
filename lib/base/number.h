/* Decimal numbers as SVG and CSS write them, whatever the locale. */
#pragma once

#include "base/util.h"

/* Reads a number at *cursor and moves past it; false, with the cursor unmoved, if there is none.
 * An `e` without digits after it is left alone, as in "1em". The value is always finite. */
bool number_scan(const char **cursor, const char *end, double *value);

static inline const char *skip_spaces(const char *cursor, const char *end)
{
    while (cursor < end && ascii_is_space(*cursor))
        cursor++;
    return cursor;
}

/* Skips what parts the items of a list: white space with at most one comma in it. */
static inline const char *skip_separator(const char *cursor, const char *end)
{
    cursor = skip_spaces(cursor, end);
    return cursor < end && *cursor == ',' ? skip_spaces(cursor + 1, end) : cursor;
}
