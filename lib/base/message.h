/* Text that is safe to show on a terminal. */
#pragma once

#include <stddef.h>

/* Copies as much of `text` as fits, with a space for each tab or line break and '?' for each other
 * control code or byte that is not UTF-8. `size` is at least 1. */
void message_copy(char *out, size_t size, const char *text);
