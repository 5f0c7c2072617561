#include "font/collection.h"

#include "font/embedded.h"

spanvg_fonts *collection_create(Task *task, bool use_system)
{
    spanvg_fonts *const fonts = memory_zeroed(NULL, 1, sizeof *fonts);
    if (!fonts || pthread_mutex_init(&fonts->lock, NULL)) {
        memory_free(NULL, fonts);
        task_out_of_memory(task);
        return NULL;
    }
    atomic_init(&fonts->references, 1);
    fonts->added.arena = &fonts->arena;
    fonts->use_system = use_system;
    fonts->embedded = (FaceEntry){.traits = {.weight = {400, 400}, .stretch = {100, 100}},
                                  .family = "the built-in font",
                                  .bytes = {embedded_font, embedded_font_size}};
    return fonts;
}

spanvg_fonts *collection_retain(spanvg_fonts *fonts)
{
    if (fonts)
        atomic_fetch_add(&fonts->references, 1);
    return fonts;
}

void collection_release(spanvg_fonts *fonts)
{
    if (!fonts || atomic_fetch_sub(&fonts->references, 1) > 1)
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

bool collection_add_file(spanvg_fonts *fonts, Task *task, const char *path)
{
    return scan_file(&fonts->added, task, path);
}

bool collection_add_memory(spanvg_fonts *fonts, Task *task, Slice bytes)
{
    return scan_memory(&fonts->added, task, bytes);
}

bool collection_add_directory(spanvg_fonts *fonts, Task *task, const char *path)
{
    return scan_directory(&fonts->added, task, path);
}

#if HAVE_FONTCONFIG

/* The caller holds the lock. Returns false when out of memory. */
static bool query_system(spanvg_fonts *fonts, const FaceSearch *search, FaceSet *set, Arena *arena)
{
    const SearchKey whole = search_key(search);
    const Slice key = {whole.text, whole.length};
    const FaceSet *const known = map_get(&fonts->system_results, key);
    if (known) {
        *set = *known;
        return true;
    }
    if (!fonts->system && !(fonts->system = system_open(&fonts->arena)))
        return false;
    if (fonts->system_results.count >= MAX_CACHED_SEARCHES)
        return system_find(fonts->system, search, set, arena);
    void **const slot = map_slot(&fonts->system_results, &fonts->arena, key);
    return slot && system_find(fonts->system, search, set, &fonts->arena) &&
           (*slot = ARENA_COPY(&fonts->arena, set, 1));
}

#endif

static FaceSet find_in_system(spanvg_fonts *fonts, const FaceSearch *search, Arena *arena)
{
    FaceSet set = {0};
#if HAVE_FONTCONFIG
    pthread_mutex_lock(&fonts->lock);
    if (fonts->use_system && !query_system(fonts, search, &set, arena))
        task_out_of_memory(arena->task);
    pthread_mutex_unlock(&fonts->lock);
#else
    (void)fonts, (void)search, (void)arena;
#endif
    return set;
}

FaceSet collection_find(spanvg_fonts *fonts, const FaceSearch *search, Arena *arena)
{
    if (search->lookup == LOOKUP_FALLBACK) {
        const FaceSet parts[] = {fonts->added.all, find_in_system(fonts, search, arena)};
        FaceSet all = {0};
        for (size_t part = 0; part < COUNT_OF(parts); part++)
            for (size_t i = 0; i < parts[part].count; i++)
                face_set_add(&all, parts[part].items[i], arena);
        return all;
    }
    const FamilyName key = family_key(search->name);
    const FaceSet *const added = map_get(
        search->lookup == LOOKUP_FULL_NAME ? &fonts->added.by_name : &fonts->added.by_family,
        family_slice(&key));
    return added ? *added : find_in_system(fonts, search, arena);
}

Face *collection_open(spanvg_fonts *fonts, Task *task, FaceEntry *entry, Location where)
{
    pthread_mutex_lock(&fonts->lock);
    if (!entry->face && !entry->damaged) {
        entry->face = entry->path ? face_open_file(task, entry->path, entry->index)
                                  : face_open(task, NULL, entry->bytes, entry->index);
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
                  entry->path                 ? entry->path
                  : entry == &fonts->embedded ? "that is built in"
                                              : entry->family);
    return face;
}

bool collection_list_files(spanvg_fonts *fonts, Task *task, FontFileVisitor *visit, void *user)
{
    for (size_t i = 0; i < fonts->added.all.count; i++)
        if (fonts->added.all.items[i]->path)
            visit(user, fonts->added.all.items[i]->path);
#if HAVE_FONTCONFIG
    pthread_mutex_lock(&fonts->lock);
    if (fonts->use_system && !fonts->system && !(fonts->system = system_open(&fonts->arena)))
        task_out_of_memory(task);
    if (fonts->system)
        system_list_files(fonts->system, visit, user);
    pthread_mutex_unlock(&fonts->lock);
#endif
    return !task_failed(task);
}
