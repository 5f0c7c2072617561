/* Keeps pixels in the caller's cache. */
#pragma once

#include "base/surface.h"
#include "render/cache.h"

/* Returns the key's surface, whose pixels are read-only and last as long as the lease, or NULL. */
static inline const Surface *surface_cache_find(CacheLease *lease, Slice key)
{
    return cache_find(lease, key);
}

/* Returns the cache's copy of the part of a surface that lies in `box`, which may be none of it.
 * Returns NULL if the cache does not take it. */
static inline const Surface *surface_cache_add(CacheLease *lease, Slice key, const Surface *surface,
                                               Box box)
{
    box = box_intersect(box, surface->box);
    Surface *const copy =
        cache_reserve(lease, key, sizeof *copy + (size_t)box_area(box) * sizeof(Pixel));
    if (!copy)
        return NULL;
    *copy = box_is_empty(box) ? (Surface){0} : (Surface){(Pixel *)(copy + 1), box_width(box), box};
    surface_copy(copy, surface);
    return cache_add(lease, copy);
}
