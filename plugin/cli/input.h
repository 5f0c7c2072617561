/* Input that the library does not open itself: pipes, devices and the user's style sheet. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Bytes {
    char *data; /* ends in NUL; the caller frees it, even after a failure */
    size_t length;
} Bytes;

/* Seconds since some moment in the past. */
double clock_now(void);

/* Whether `path` is "-", a pipe or a device. */
bool input_is_stream(const char *path);

/* Reports why not, if `path` is no folder. */
bool input_check_folder(const char *path);

/* Reads to the end, or until there are more than `most` bytes. `deadline` is a time of clock_now,
 * or infinity. On failure errno says why. */
bool input_read(const char *path, size_t most, double deadline, Bytes *bytes);
