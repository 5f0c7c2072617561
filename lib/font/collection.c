#include "font/collection.h"

#include "font/embedded.h"
#include "font/family.h"
#include "font/system.h"

/* Documents can invent names without end, and a collection may serve millions of them. */
#define MOST_REMEMBERED_NAMES 4096

spanvg_fonts *collection_create(Task *task, bool use_system)
{
    spanvg_fonts *const fonts = memory_zeroed(NULL, 1, sizeof *fonts);
    if (!fonts || pthread_mutex_init(&fonts->lock, NULL)) {
        memory_free(NULL, fonts);
        task_out_of_memory(task);
        return NULL;
    }
    fonts->use_system = use_system;
    fonts->embedded = (FaceEntry){.traits = {.weight = {400, 400}, .stretch = {100, 100}},
                                  .family = "the built-in font"};
    return fonts;
}

void collection_destroy(spanvg_fonts *fonts)
{
    if (!fonts)
        return;
    for (FaceEntry *entry = fonts->open; entry; entry = entry->next_open)
        face_close(entry->face);
#if HAVE_FONTCONFIG
    system_close(fonts->system);
#endif
    arena_free(&fonts->arena);
    pthread_mutex_destroy(&fonts->lock);
    memory_free(NULL, fonts);
}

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

#if HAVE_FONTCONFIG

/* This and the next are called with the lock held, and give false when out of memory. */
static bool open_system(spanvg_fonts *fonts)
{
    if (!fonts->system)
        fonts->system = system_open(&fonts->arena);
    return fonts->system;
}

static bool find_in_system(spanvg_fonts *fonts, Lookup lookup, Slice name, FaceSet *set,
                           Arena *arena)
{
    FamilyName key = family_key(name);
    key.text[key.length++] = (char)lookup;
    const FaceSet *const known = map_get(&fonts->system_families, family_slice(&key));
    if (known) {
        *set = *known;
        return true;
    }
    const bool remember = fonts->system_families.count < MOST_REMEMBERED_NAMES;
    if (!open_system(fonts) ||
        !system_find(fonts->system, lookup, name, set, remember ? &fonts->arena : arena))
        return false;
    if (!remember)
        return true;
    void **const slot = map_slot(&fonts->system_families, &fonts->arena, family_slice(&key));
    return slot && (*slot = ARENA_COPY(&fonts->arena, set, 1));
}

#endif

FaceSet collection_find(spanvg_fonts *fonts, Lookup lookup, Slice name, Arena *arena)
{
    const FamilyName key = family_key(name);
    const FaceSet *const added =
        map_get(lookup == LOOKUP_FULL_NAME ? &fonts->added_names : &fonts->added_families,
                family_slice(&key));
    FaceSet set = added ? *added : (FaceSet){0};
#if HAVE_FONTCONFIG
    if (!added && fonts->use_system) {
        pthread_mutex_lock(&fonts->lock);
        if (!find_in_system(fonts, lookup, name, &set, arena))
            task_out_of_memory(arena->task);
        pthread_mutex_unlock(&fonts->lock);
    }
#else
    (void)arena;
#endif
    return set;
}

FaceSet collection_sort(spanvg_fonts *fonts, Slice family, Slice language, Arena *arena)
{
    FaceSet set = {0};
    for (size_t i = 0; i < fonts->added.count; i++)
        face_set_add(&set, fonts->added.items[i], arena);
#if HAVE_FONTCONFIG
    if (fonts->use_system) {
        pthread_mutex_lock(&fonts->lock);
        if (!open_system(fonts) || !system_sort(fonts->system, family, language, &set, arena))
            task_out_of_memory(arena->task);
        pthread_mutex_unlock(&fonts->lock);
    }
#else
    (void)family, (void)language;
#endif
    return set;
}

Face *collection_open(spanvg_fonts *fonts, Task *task, FaceEntry *entry, Location where)
{
    pthread_mutex_lock(&fonts->lock);
    if (!entry->face && !entry->damaged) {
        entry->face = entry->path
                          ? face_open_file(task, entry->path, entry->index)
                          : face_open(task, NULL, (Slice){embedded_font, embedded_font_size}, 0);
        entry->damaged = !entry->face && !task_failed(task);
        if (entry->face) {
            entry->next_open = fonts->open;
            fonts->open = entry;
        }
    }
    Face *const face = entry->face;
    pthread_mutex_unlock(&fonts->lock);
    if (!face && !task_failed(task))
        task_warn(task, where, "the font %s is damaged or unreadable, so another is used",
                  entry->path ? entry->path : "that is built in");
    return face;
}
