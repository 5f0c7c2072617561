/* A hash table from byte strings to pointers. Start from `Map map = {0}`. The table and copies of
 * its keys live in an arena, so it needs no freeing. A struct used as a key must have no padding.
 */
#pragma once

#include "base/arena.h"

typedef struct MapEntry {
    Slice key; /* `data` is NULL in an empty entry */
    uint64_t hash;
    void *value;
} MapEntry;

typedef struct Map {
    MapEntry *entries;
    size_t count, capacity;
} Map;

/* The bytes of a variable, as a key. */
#define MAP_KEY(variable) ((Slice){(const char *)&(variable), sizeof(variable)})

/* Returns the key's value, or NULL if the key is absent. */
void *map_get(const Map *map, Slice key);

/* Returns the address of the key's value, inserting the key with a NULL value if it is new. The
 * address is valid until the next key is added. Returns NULL when out of memory. */
void **map_slot(Map *map, Arena *arena, Slice key);

/* Stores a value under the key, and returns it. Returns NULL, and stores nothing, if the value is
 * NULL or there is no memory. */
static inline void *map_put(Map *map, Arena *arena, Slice key, const void *value)
{
    void **const slot = value ? map_slot(map, arena, key) : NULL;
    return slot ? *slot = (void *)value : NULL;
}

/* The hash differs between processes, so that a file cannot be made to collide. Nothing that is
 * drawn may depend on it, nor on the order of a map's entries. */
uint64_t hash_bytes(const void *bytes, size_t length);
