/* URLs as text. Nothing here touches a file. */
#pragma once

#include "base/arena.h"
#include "base/slice.h"

/* Returns the scheme without its colon, which is empty for a relative reference. */
Slice url_scheme(Slice url);

bool url_is_data(Slice url);

/* Returns the text after the first '#', still escaped. `data` is NULL if there is no '#'. */
Slice url_fragment(Slice url);
Slice url_without_fragment(Slice url);

/* The next two return a slice in `arena` or of their argument, with NULL `data` if out of
 * memory. */

/* Converts a file path to a relative or absolute URL reference. */
Slice url_from_path(Arena *arena, const char *path);

/* Resolves `reference` against `base`, which may be empty. A bare fragment is returned
 * unchanged. */
Slice url_resolve(Arena *arena, Slice base, Slice reference);

/* Removes the ".", ".." and empty segments of a path in place, and returns its new length. A
 * relative path keeps its leading ".." segments. */
size_t url_remove_dot_segments(char *path, size_t length);

/* Decodes percent-escapes into `out`, which has room for `text`. Returns the length. */
size_t url_unescape(Slice text, char *out);
