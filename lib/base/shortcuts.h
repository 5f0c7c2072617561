/* The switch that tests use to turn off every cache and shortcut. The plain path defines the
 * picture, and the tests compare the two. Code asks through Task's `shortcuts`. */
#pragma once

#include <stdbool.h>

/* Always true in the library. A test program links its own definition in place of shortcuts.c. */
bool shortcuts_enabled(void);
