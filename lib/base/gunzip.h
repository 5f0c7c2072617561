/* Inflating gzip files, within the limit on input. */
#pragma once

#include "base/array.h"

typedef ARRAY(char) Bytes;

static inline bool is_gzip(Slice bytes)
{
    return bytes.length >= 2 && memcmp(bytes.data, "\x1f\x8b", 2) == 0;
}

/* Inflates `packed` and appends it to `out`, which the caller frees whatever the result. Returns
 * false if the data is corrupt or the task has failed. */
bool gunzip(Task *task, Slice packed, Location where, Bytes *out);

/* Returns true if `length` is within limits.input_bytes, and otherwise fails the task. */
bool input_fits(Task *task, size_t length, Location where);
