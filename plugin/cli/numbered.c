#include "numbered.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WIDTH_DIGITS 3

/* Returns the length of the piece at `text`: a number, an escaped percent sign, or a character. */
static size_t piece_length(const char *text)
{
    if (*text != '%')
        return 1;
    const size_t digits = strspn(text + 1, "0123456789");
    if (digits <= MAX_WIDTH_DIGITS && text[1 + digits] == 'd')
        return digits + 2;
    return text[1] == '%' ? 2 : 1;
}

static bool is_number(const char *text)
{
    return piece_length(text) > 1 && text[1] != '%';
}

int numbered_count(const char *pattern)
{
    int count = 0;
    for (; *pattern; pattern += piece_length(pattern))
        count += is_number(pattern);
    return count;
}

bool numbered_name(const char *pattern, size_t number, char name[PATH_MAX])
{
    size_t length = 0;
    for (; *pattern && length < PATH_MAX; pattern += piece_length(pattern)) {
        if (is_number(pattern))
            length += (size_t)snprintf(name + length, PATH_MAX - length, "%0*zu",
                                       (int)strtol(pattern + 1, NULL, 10), number);
        else
            name[length++] = *pattern;
    }
    if (length >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    name[length] = '\0';
    return true;
}
