/* Names such as frame%04d.png, which make a file of each frame. As in ffmpeg, %d is the number, a
 * width pads it with zeros, and %% is a percent sign. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

/* Returns how many numbers a name has. */
int numbered_count(const char *pattern);

/* Makes the name of one frame. Returns false and sets errno if it is too long. */
bool numbered_name(const char *pattern, size_t number, char name[PATH_MAX]);
