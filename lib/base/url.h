/* URLs as text. Nothing here touches a file. */
#pragma once

#include "base/arena.h"
#include "base/slice.h"

/* What precedes the colon; empty for a relative reference. */
Slice url_scheme(Slice url);

bool url_is_data(Slice url);

/* What follows the first '#', still escaped; `data` is NULL if there is no '#'. */
Slice url_fragment(Slice url);
Slice url_without_fragment(Slice url);

/* These give a NULL `data` when out of memory, and may return a view of their argument. */

/* The relative or absolute reference that names a file. */
Slice url_from_path(Arena *arena, const char *path);

/* `reference` as seen from `base`, which may be empty. A bare fragment stays as it is. */
Slice url_resolve(Arena *arena, Slice base, Slice reference);

/* Decodes percent-escapes into `out`, which has room for `text`. Returns the length. */
size_t url_unescape(Slice text, char *out);
