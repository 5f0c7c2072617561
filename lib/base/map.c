/* Open addressing with linear probing. The capacity is a power of two, and at most half is used. */
#include "base/map.h"

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15u;
    hash = (hash ^ hash >> 32) * 0xd6e8feb86659fd93u;
    return hash ^ hash >> 32;
}

uint64_t hash_bytes(const void *bytes, size_t length)
{
    static const char randomly_placed = 0;
    const uint8_t *next = bytes;
    uint64_t hash = (uintptr_t)&randomly_placed + length, word;
    for (; length >= sizeof word; length -= sizeof word, next += sizeof word) {
        memcpy(&word, next, sizeof word);
        hash = mix(hash, word);
    }
    for (word = 0; length > 0; length--)
        word = word << 8 | *next++;
    return mix(hash, word);
}

/* Returns the key's entry, or the empty entry where it would be inserted. */
static MapEntry *find(const Map *map, Slice key, uint64_t hash)
{
    for (size_t i = (size_t)hash;; i++) {
        MapEntry *const entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->key.data ||
            (entry->hash == hash && entry->key.length == key.length &&
             (key.length == 0 || memcmp(entry->key.data, key.data, key.length) == 0)))
            return entry;
    }
}

static bool grow(Map *map, Arena *arena)
{
    Map larger = {.count = map->count, .capacity = map->capacity ? 2 * map->capacity : 16};
    larger.entries = arena_zeroed(arena, larger.capacity, sizeof *larger.entries);
    if (!larger.entries)
        return false;
    for (size_t i = 0; i < map->capacity; i++)
        if (map->entries[i].key.data)
            *find(&larger, map->entries[i].key, map->entries[i].hash) = map->entries[i];
    *map = larger;
    return true;
}

void *map_get(const Map *map, Slice key)
{
    return map->count ? find(map, key, hash_bytes(key.data, key.length))->value : NULL;
}

void **map_slot(Map *map, Arena *arena, Slice key)
{
    if (2 * map->count >= map->capacity && !grow(map, arena))
        return NULL;
    const uint64_t hash = hash_bytes(key.data, key.length);
    MapEntry *const entry = find(map, key, hash);
    if (!entry->key.data) {
        const char *const copy = arena_string(arena, key);
        if (!copy)
            return NULL;
        *entry = (MapEntry){{copy, key.length}, hash, NULL};
        map->count++;
    }
    return &entry->value;
}
