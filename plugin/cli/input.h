/* Input that the library does not open itself: pipes, devices and the user's style sheet. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct InputBytes {
    char *data; /* It ends in NUL. The caller frees it, even after a failure. */
    size_t length;
} InputBytes;

/* Returns the time of the monotonic clock, in seconds. */
double clock_now(void);

/* Returns the name that messages give to an input. */
const char *input_name(const char *path);

/* Returns whether `path` is "-", a pipe or a device. */
bool input_is_stream(const char *path);

/* Returns whether `path` is a folder, and prints the reason if it is not. */
bool input_check_folder(const char *path);

/* Waits until there is something to read. `deadline` is a time of clock_now, or infinity. At that
 * time, an interrupt or the alarm it returns false and sets errno. */
bool input_await(int descriptor, double deadline);

/* Reads to the end, or until there are more than `max_bytes` bytes. On failure it returns
 * false and sets errno. */
bool input_read(const char *path, size_t max_bytes, double deadline, InputBytes *bytes);
