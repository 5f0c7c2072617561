/* Inflating gzip files, within the limit on input. */
#pragma once

#include "base/array.h"

typedef ARRAY(char) Bytes;

static inline bool is_gzip(Slice bytes)
{
    return bytes.length >= 2 && memcmp(bytes.data, "\x1f\x8b", 2) == 0;
}

/* Appends to `out`, which the caller frees whatever the result. False if the data is damaged, or
 * if the task has failed. */
bool gunzip(Task *task, Slice packed, Location where, Bytes *out);

/* Fails the task, if `length` is past limits.input_bytes. */
bool input_fits(Task *task, size_t length, Location where);
