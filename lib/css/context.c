#include "css/context.h"

static void clear(Map *cache)
{
    memset(cache->entries, 0, cache->capacity * sizeof *cache->entries);
    cache->count = 0;
}

void **cache_slot(CssEnvironment *environment, Map *cache, Slice key)
{
    if (environment->is_temporary)
        return ARENA_COPY(&environment->arena, (void *[]){map_get(cache, key)}, 1);
    if (!environment->task->shortcuts && cache->count > 0)
        clear(cache);
    return map_slot(cache, &environment->arena, key);
}

void **bounded_cache_slot(CssEnvironment *environment, Map *cache, Slice key)
{
    if (cache->count == MAX_CACHE_ENTRIES && !environment->is_temporary)
        clear(cache);
    return cache_slot(environment, cache, key);
}
