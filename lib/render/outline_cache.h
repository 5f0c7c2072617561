/* Keeps prepared outlines in the caller's cache. */
#pragma once

#include "render/display_list.h"

/* Returns the outline as an earlier render prepared it, or NULL. In that case it sets the outline's
 * `cache_key`, if it is worth keeping. The list must have a cache. */
const Outline *outline_cache_find(DisplayList *list, Outline *outline);

/* Offers a prepared outline that has a key to the cache. Returns true if the cache took it, and the
 * outline now points into the cache's copy. */
bool outline_cache_add(CacheLease *lease, Outline *outline);
