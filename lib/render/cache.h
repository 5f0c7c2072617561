/* The store behind a spanvg_cache: values under keys of bytes, within a bound on their memory.
 *
 * Any number of threads may use it. A value never changes once it is in the cache, and stays there
 * while a lease holds it. Whatever the cache has no room for is left with the caller, which is no
 * failure. Its memory is not counted against a task's limit. */
#pragma once

#include "base/array.h"
#include "base/identity.h"
#include "spanvg/document.h"

/* What a key stands for. Every key starts with one as a uint64_t, so those of two kinds differ. */
typedef enum CacheKind {
    CACHED_DOCUMENT,
    CACHED_CONTENT,
    CACHED_OUTLINE,
    CACHED_RAMP,
    CACHED_REDUCED_IMAGE,
    CACHED_PATTERN_TILE,
    CACHED_FILTER_RESULT,
    CACHED_KIND_COUNT,
} CacheKind;

typedef struct CacheEntry CacheEntry;

/* The entries that one thread is using. Set the first two members, and zero the rest. */
typedef struct CacheLease {
    spanvg_cache *cache;
    Task *task;
    ARRAY(CacheEntry *) entries;
} CacheLease;

typedef struct CacheUsage {
    size_t bytes, peak_bytes;
    size_t hits[CACHED_KIND_COUNT], additions[CACHED_KIND_COUNT];
} CacheUsage;

/* Returns NULL when out of memory. */
spanvg_cache *cache_create(size_t bound);
/* No lease may be open. `cache` may be NULL. */
void cache_destroy(spanvg_cache *cache);

size_t cache_bound(const spanvg_cache *cache);
CacheUsage cache_usage(spanvg_cache *cache);

/* Returns the key's value, which is valid until the lease ends, or NULL. */
const void *cache_find(CacheLease *lease, Slice key);

/* Returns room for a value of `size` bytes, or NULL. Fill it in and pass it to cache_add(). */
void *cache_reserve(const CacheLease *lease, Slice key, size_t size);

/* Adds a reserved value, and returns it as cache_find() would: it is another thread's if that one
 * came first. Returns NULL if there is no room. `reserved` is no longer the caller's either way. */
const void *cache_add(CacheLease *lease, void *reserved);

/* Returns a number that stands for the key, and that the cache never gives to another, or 0. A key
 * keeps its number until it is dropped. `identity`, which may be NULL, is held for as long. */
uint64_t cache_intern(CacheLease *lease, Slice key, Identity *identity);

/* Gives up the lease's entries, as the most recently used. The lease can be used again. */
void cache_release(CacheLease *lease);
