/* Image files in, premultiplied pixels out. A file is known by its content, never by its name. */
#pragma once

#include "base/arena.h"
#include "base/surface.h"

/* "PNG", "JPEG", "GIF" or "WebP", whether or not this build reads it; NULL for anything else. */
const char *image_sniff(Slice bytes);

/* Decodes the first frame, upright, to a surface whose box starts at (0, 0) and whose
 * pixels are in `arena`. On false, either the task has failed (memory, a limit, cancellation) or
 * the file is of no use and a warning at `where` has said why. A file that breaks off part-way
 * gives what it has, with a warning. Colour profiles are ignored. */
bool image_decode(Arena *arena, Slice bytes, Location where, Surface *image);
