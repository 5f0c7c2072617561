/* The public functions that make and free a cache. */
#include "render/cache.h"

/* Enough for the outlines of a large map, or for some fifteen screens of filter results. */
#define DEFAULT_CACHE_BYTES ((size_t)128 << 20)

spanvg_status spanvg_cache_create(size_t bytes, spanvg_cache **cache)
{
    if (!cache)
        return SPANVG_ERROR_ARGUMENT;
    *cache = cache_create(bytes ? bytes : DEFAULT_CACHE_BYTES);
    return *cache ? SPANVG_OK : SPANVG_ERROR_MEMORY;
}

void spanvg_cache_destroy(spanvg_cache *cache)
{
    cache_destroy(cache);
}
