#include "font/face_set.h"

bool face_set_add(FaceSet *set, FaceEntry *entry, Arena *arena)
{
    if (set->count == set->capacity) {
        const size_t capacity = 2 * set->capacity + 4;
        FaceEntry **const items = arena_alloc(arena, capacity, sizeof *items);
        if (!items)
            return false;
        for (size_t i = 0; i < set->count; i++)
            items[i] = set->items[i];
        *set = (FaceSet){items, set->count, capacity};
    }
    set->items[set->count++] = entry;
    return true;
}

SearchKey search_key(const FaceSearch *search)
{
    const FamilyName name = family_key(search->name), language = family_key(search->language);
    SearchKey key = {{(char)search->lookup}, 2 + name.length + language.length};
    memcpy(key.text + 1, name.text, name.length);
    memcpy(key.text + 2 + name.length, language.text, language.length);
    return key;
}
