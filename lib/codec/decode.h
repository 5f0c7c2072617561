/* Decodes image files to premultiplied pixels. The format is detected from the content, never from
 * the file name. */
#pragma once

#include "base/arena.h"
#include "base/surface.h"

/* Returns "PNG", "JPEG", "GIF" or "WebP", even if this build cannot decode it, or NULL for anything
 * else. */
const char *image_sniff(Slice bytes);

/* Decodes the first frame, with any Exif orientation applied, to a surface whose box starts at (0,
 * 0) and whose pixels belong to `arena`. Returns false if the task has failed (memory, a limit,
 * cancellation), or if the file is unusable, in which case a warning at `where` says why. A
 * truncated file yields the pixels that it has, with a warning. Colour profiles are ignored. */
bool image_decode(Arena *arena, Slice bytes, Location where, Surface *image);
