/* Decodes image files to premultiplied pixels. The format is detected from the content, never from
 * the file name. */
#pragma once

#include "base/arena.h"
#include "base/image_file.h"
#include "base/surface.h"
#include "codec/color_profile.h"
#include "codec/deferred_image.h"

/* Returns the name of the format, such as "PNG", even if this build cannot decode it, or NULL if no
 * build can. */
const char *image_sniff(Slice bytes);

typedef struct DecodedImage {
    Surface surface;
    /* Its bytes are the caller's. They are empty if the file is damaged or its profile replaced. */
    ImageFile file;
    DeferredImage *deferred; /* if this is not NULL, the surface is not yet filled */
} DecodedImage;

/* Decodes the first frame, upright and in sRGB, to a surface whose box starts at (0, 0) and whose
 * pixels belong to `arena`. `profile`, unless it is NULL, replaces the file's own. Returns false if
 * the task has failed (memory, a limit, cancellation), or if the file is unusable, in which case a
 * warning at `where` says why. A truncated file yields the pixels that it has, with a warning. */
bool image_decode_with_profile(Arena *arena, Slice bytes, Location where,
                               const ColorProfile *profile, DecodedImage *image);

/* The same with the file's own profile, but a large JPEG image may be left to decode later. The
 * bytes must then last as long as the arena. */
bool image_decode_or_defer(Arena *arena, Slice bytes, Location where, DecodedImage *image);

/* Decodes at once, with the file's own profile. */
bool image_decode(Arena *arena, Slice bytes, Location where, Surface *image);
