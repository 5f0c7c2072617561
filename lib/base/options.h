/* Reading the public structs that start with their size. A new member must start at or beyond the
 * sizeof of the last release: older callers leave anything in what was padding. */
#pragma once

#include "base/util.h"

/* Copies what the caller's version of the struct has and zeroes the rest. `given` may be NULL. */
static inline void options_read(void *options, size_t size, const void *given)
{
    size_t given_size = 0;
    if (given)
        memcpy(&given_size, given, sizeof given_size);
    if (given_size < size)
        memset(options, 0, size);
    if (given_size)
        memcpy(options, given, MIN(given_size, size));
}
