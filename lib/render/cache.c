/* A hash table with chaining, and a list of the idle entries in order of last use, under one lock.
 *
 * Keys are compared in full, so equal hashes cost only time. An entry that a lease holds is off the
 * list and cannot be dropped, but it counts against the bound. So a picture that needs more than
 * the cache holds keeps the part that fitted, where plain LRU would drop each entry just before its
 * next use. */
#include "render/cache.h"

#include "base/map.h"

#define MIN_BUCKETS 64

/* What base/memory.h and malloc add to a block. */
#define BLOCK_OVERHEAD 32

/* A link of a circular list. */
typedef struct CacheLink {
    struct CacheLink *older, *newer;
} CacheLink;

/* One block holds the key, padded to a multiple of 8 bytes, then this, and then the value. */
struct CacheEntry {
    CacheLink link; /* valid while the entry is idle */
    CacheEntry *next_in_bucket;
    uint64_t hash;
    size_t bytes;
    uint32_t key_length, leases;
};

/* The value of an entry that cache_intern() made. */
typedef struct Interned {
    uint64_t number;
    Identity *identity;
} Interned;

struct spanvg_cache {
    size_t bound;
    _Atomic uint64_t last_number;
    pthread_mutex_t lock; /* guards all below, and the entries' links and lease counts */
    CacheEntry **buckets;
    size_t bucket_count, entry_count;
    CacheLink idle; /* its `newer` is the oldest entry, and its `older` the newest */
    size_t idle_bytes;
    CacheUsage usage;
};

static size_t padded(size_t length)
{
    return (length + 7) & ~(size_t)7;
}

static Slice entry_key(const CacheEntry *entry)
{
    return (Slice){(const char *)entry - padded(entry->key_length), entry->key_length};
}

static CacheKind key_kind(Slice key)
{
    uint64_t kind;
    memcpy(&kind, key.data, sizeof kind);
    return (CacheKind)kind;
}

static void entry_free(CacheEntry *entry)
{
    const Slice key = entry_key(entry);
    if (key_kind(key) == CACHED_DOCUMENT)
        identity_release(((Interned *)(entry + 1))->identity);
    memory_free(NULL, (void *)key.data);
}

/* Returns the pointer to the key's entry, or the NULL that ends its bucket. */
static CacheEntry **locate(const spanvg_cache *cache, Slice key, uint64_t hash)
{
    CacheEntry **at = &cache->buckets[hash & (cache->bucket_count - 1)];
    while (*at && !((*at)->hash == hash && (*at)->key_length == key.length &&
                    memcmp(entry_key(*at).data, key.data, key.length) == 0))
        at = &(*at)->next_in_bucket;
    return at;
}

static void leave_idle_list(spanvg_cache *cache, CacheEntry *entry)
{
    entry->link.older->newer = entry->link.newer;
    entry->link.newer->older = entry->link.older;
    cache->idle_bytes -= entry->bytes;
}

static void join_idle_list(spanvg_cache *cache, CacheEntry *entry)
{
    entry->link = (CacheLink){cache->idle.older, &cache->idle};
    cache->idle.older->newer = &entry->link;
    cache->idle.older = &entry->link;
    cache->idle_bytes += entry->bytes;
}

static void drop_oldest(spanvg_cache *cache)
{
    CacheEntry *const entry = (CacheEntry *)cache->idle.newer;
    leave_idle_list(cache, entry);
    *locate(cache, entry_key(entry), entry->hash) = entry->next_in_bucket;
    cache->entry_count--;
    cache->usage.bytes -= entry->bytes;
    entry_free(entry);
}

/* Counts `bytes` more as used. Drops nothing unless that makes enough room. */
static bool take_room(spanvg_cache *cache, size_t bytes)
{
    CacheUsage *const usage = &cache->usage;
    if (bytes > cache->bound - (usage->bytes - cache->idle_bytes))
        return false;
    while (bytes > cache->bound - usage->bytes)
        drop_oldest(cache);
    usage->bytes += bytes;
    usage->peak_bytes = MAX(usage->peak_bytes, usage->bytes);
    return true;
}

/* The first table is not counted. If there is no room for a larger one, the chains grow instead. */
static void grow_table(spanvg_cache *cache, Task *task)
{
    const size_t count = 4 * cache->bucket_count;
    CacheEntry **const buckets = memory_zeroed(NULL, count, sizeof(CacheEntry *));
    if (!buckets)
        task_out_of_memory(task);
    if (!buckets || !take_room(cache, (count - cache->bucket_count) * sizeof(CacheEntry *))) {
        memory_free(NULL, buckets);
        return;
    }
    for (size_t i = 0; i < cache->bucket_count; i++) {
        for (CacheEntry *entry = cache->buckets[i], *next; entry; entry = next) {
            next = entry->next_in_bucket;
            entry->next_in_bucket = buckets[entry->hash & (count - 1)];
            buckets[entry->hash & (count - 1)] = entry;
        }
    }
    memory_free(NULL, cache->buckets);
    cache->buckets = buckets;
    cache->bucket_count = count;
}

spanvg_cache *cache_create(size_t bound)
{
    spanvg_cache *const cache = memory_zeroed(NULL, 1, sizeof *cache);
    CacheEntry **const buckets = memory_zeroed(NULL, MIN_BUCKETS, sizeof(CacheEntry *));
    if (!cache || !buckets || pthread_mutex_init(&cache->lock, NULL) != 0) {
        memory_free(NULL, buckets);
        memory_free(NULL, cache);
        return NULL;
    }
    cache->bound = bound;
    cache->buckets = buckets;
    cache->bucket_count = MIN_BUCKETS;
    cache->idle = (CacheLink){&cache->idle, &cache->idle};
    return cache;
}

void cache_destroy(spanvg_cache *cache)
{
    if (!cache)
        return;
    for (CacheLink *link = cache->idle.newer, *next; link != &cache->idle; link = next) {
        next = link->newer;
        entry_free((CacheEntry *)link);
    }
    pthread_mutex_destroy(&cache->lock);
    memory_free(NULL, cache->buckets);
    memory_free(NULL, cache);
}

size_t cache_bound(const spanvg_cache *cache)
{
    return cache->bound;
}

CacheUsage cache_usage(spanvg_cache *cache)
{
    pthread_mutex_lock(&cache->lock);
    const CacheUsage usage = cache->usage;
    pthread_mutex_unlock(&cache->lock);
    return usage;
}

/* The lease has room for the entry, and the lock is held. */
static void hold(CacheLease *lease, CacheEntry *entry)
{
    if (entry->leases++ == 0)
        leave_idle_list(lease->cache, entry);
    lease->entries.items[lease->entries.count++] = entry;
}

const void *cache_find(CacheLease *lease, Slice key)
{
    spanvg_cache *const cache = lease->cache;
    if (!ARRAY_RESERVE(lease->task, &lease->entries, 1))
        return NULL;
    const uint64_t hash = hash_bytes(key.data, key.length);
    pthread_mutex_lock(&cache->lock);
    CacheEntry *const entry = *locate(cache, key, hash);
    if (entry) {
        hold(lease, entry);
        cache->usage.hits[key_kind(key)]++;
    }
    pthread_mutex_unlock(&cache->lock);
    return entry ? entry + 1 : NULL;
}

void *cache_reserve(const CacheLease *lease, Slice key, size_t size)
{
    const size_t bound = lease->cache->bound, key_bytes = padded(key.length);
    if (key.length > UINT32_MAX || key_bytes > bound || size > bound - key_bytes)
        return NULL;
    const size_t bytes = key_bytes + sizeof(CacheEntry) + size;
    char *const block = memory_alloc(NULL, bytes, 1);
    if (!block) {
        task_out_of_memory(lease->task);
        return NULL;
    }
    memcpy(block, key.data, key.length);
    CacheEntry *const entry = (void *)(block + key_bytes);
    *entry = (CacheEntry){.hash = hash_bytes(key.data, key.length),
                          .bytes = bytes + BLOCK_OVERHEAD,
                          .key_length = (uint32_t)key.length};
    return entry + 1;
}

/* Returns the entry that has the key afterwards, or NULL. The lock is held. */
static CacheEntry *insert(spanvg_cache *cache, Task *task, CacheEntry *entry)
{
    CacheEntry *const known = *locate(cache, entry_key(entry), entry->hash);
    if (known)
        return known;
    if (cache->entry_count == cache->bucket_count)
        grow_table(cache, task);
    if (!take_room(cache, entry->bytes))
        return NULL;
    CacheEntry **const bucket = &cache->buckets[entry->hash & (cache->bucket_count - 1)];
    entry->next_in_bucket = *bucket;
    *bucket = entry;
    join_idle_list(cache, entry);
    cache->entry_count++;
    cache->usage.additions[key_kind(entry_key(entry))]++;
    return entry;
}

const void *cache_add(CacheLease *lease, void *reserved)
{
    CacheEntry *const offered = (CacheEntry *)reserved - 1, *kept = NULL;
    if (ARRAY_RESERVE(lease->task, &lease->entries, 1)) {
        pthread_mutex_lock(&lease->cache->lock);
        kept = insert(lease->cache, lease->task, offered);
        if (kept)
            hold(lease, kept);
        pthread_mutex_unlock(&lease->cache->lock);
    }
    if (kept != offered)
        entry_free(offered);
    return kept ? kept + 1 : NULL;
}

uint64_t cache_intern(CacheLease *lease, Slice key, Identity *identity)
{
    const Interned *known = cache_find(lease, key);
    Interned *const fresh = known ? NULL : cache_reserve(lease, key, sizeof *fresh);
    if (fresh) {
        *fresh =
            (Interned){++lease->cache->last_number, identity ? identity_retain(identity) : NULL};
        known = cache_add(lease, fresh);
    }
    return known ? known->number : 0;
}

/* In reverse, so that an interned key outlasts the entries whose keys contain its number. */
void cache_release(CacheLease *lease)
{
    if (lease->entries.count > 0) {
        pthread_mutex_lock(&lease->cache->lock);
        for (size_t i = lease->entries.count; i-- > 0;)
            if (--lease->entries.items[i]->leases == 0)
                join_idle_list(lease->cache, lease->entries.items[i]);
        pthread_mutex_unlock(&lease->cache->lock);
    }
    ARRAY_FREE(lease->task, &lease->entries);
}
