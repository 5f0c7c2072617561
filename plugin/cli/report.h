/* Everything that goes to standard error. Any thread may call these. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Prints "spanvg: FILE:LINE: text" with control codes replaced by "?", and returns false. `file`
 * may be NULL and `line` 0. */
__attribute__((format(printf, 3, 4))) bool report_error(const char *file, unsigned line,
                                                        const char *format, ...);

#define report_usage(...) report_error(NULL, 0, __VA_ARGS__)

/* Reports errno, and returns false. */
bool report_errno(const char *file);

/* Shows a progress bar below the messages, until `done` reaches `total`. Call it only if standard
 * error is a terminal. */
void report_progress(size_t done, size_t total);
