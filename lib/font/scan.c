/* Adding the caller's files and folders to a collection. Each face is opened just long enough to
 * read its names and traits. Folders are read in the order of their names, so that equal faces win
 * the same way on every file system. */
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "font/collection.h"
#include "font/family.h"

#include FT_TRUETYPE_IDS_H

/* Links can make a tree of folders as deep as they like. */
#define MAX_FOLDER_DEPTH 32

static bool index_name(spanvg_fonts *fonts, Map *index, Slice name, FaceEntry *entry)
{
    if (!name.length)
        return true;
    const FamilyName key = family_key(name);
    void **const slot = map_slot(index, &fonts->arena, family_slice(&key));
    if (!slot || (!*slot && !(*slot = ARENA_NEW(&fonts->arena, FaceSet))))
        return false;
    FaceSet *const set = *slot;
    return (set->count && set->items[set->count - 1] == entry) ||
           face_set_add(set, entry, &fonts->arena);
}

static bool add_face(spanvg_fonts *fonts, Task *task, Face *face, const char *path, unsigned index)
{
    static const unsigned name_ids[] = {TT_NAME_ID_TYPOGRAPHIC_FAMILY, TT_NAME_ID_FONT_FAMILY,
                                        TT_NAME_ID_FULL_NAME, TT_NAME_ID_PS_NAME};
    Arena *const arena = &fonts->arena, scratch = {.task = task};
    const FaceEntry described = {.traits = face->traits,
                                 .family = arena_string(arena, slice_of(face->family)),
                                 .path = arena_string(arena, slice_of(path)),
                                 .index = index,
                                 .color = face->color};
    FaceEntry *const entry = ARENA_COPY(arena, &described, 1);
    bool sound = entry && entry->family && entry->path &&
                 index_name(fonts, &fonts->added_families, slice_of(entry->family), entry);
    for (size_t i = 0; sound && i < COUNT_OF(name_ids); i++)
        sound = index_name(fonts, i < 2 ? &fonts->added_families : &fonts->added_names,
                           face_name(face, name_ids[i], &scratch), entry);
    arena_free(&scratch);
    return (sound && face_set_add(&fonts->added, entry, arena)) || task_out_of_memory(task);
}

/* False if the file is not a font, or the task has failed. */
static bool add_faces(spanvg_fonts *fonts, Task *task, const char *path)
{
    for (unsigned index = 0, count = 1; index < count && !task_failed(task); index++) {
        Face *const face = face_open_file(task, path, index);
        if (!face)
            return index > 0 && !task_failed(task);
        count = MIN(face->face_count, 0xffff);
        add_face(fonts, task, face, path, index);
        face_close(face);
    }
    return !task_failed(task);
}

static bool fail_reading(Task *task, const char *path, int error)
{
    const char *const cause = error == ENOENT    ? "there is no such file or folder"
                              : error == EACCES  ? "permission is denied"
                              : error == ENOTDIR ? "it is not a folder"
                                                 : "it cannot be read";
    if (error == ENOMEM)
        return task_out_of_memory(task);
    return task_fail(task, SPANVG_ERROR_IO, (Location){path, 0}, "cannot read fonts: %s", cause);
}

bool collection_add_file(spanvg_fonts *fonts, Task *task, const char *path)
{
    if (access(path, R_OK) != 0)
        return fail_reading(task, path, errno);
    return add_faces(fonts, task, path) ||
           task_fail(task, SPANVG_ERROR_FORMAT, (Location){path, 0},
                     "this is not a TrueType, OpenType or WOFF font, or it is damaged");
}

typedef struct Walk {
    spanvg_fonts *fonts;
    Arena arena;
    Map visited; /* folders, by device and inode */
} Walk;

typedef ARRAY(char *) Paths;

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* False, with errno set, if the folder cannot be read. */
static bool list_folder(const char *path, Paths *paths, Arena *arena)
{
    DIR *const folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *item; (item = readdir(folder));) {
        if (item->d_name[0] == '.')
            continue;
        const size_t size = strlen(path) + strlen(item->d_name) + 2;
        char *const joined = arena_alloc(arena, size, 1);
        if (!joined || !ARRAY_PUSH(arena->task, paths, joined))
            break;
        snprintf(joined, size, "%s/%s", path, item->d_name);
    }
    closedir(folder);
    if (paths->count)
        qsort(paths->items, paths->count, sizeof *paths->items, compare_paths);
    return true;
}

static bool first_visit(Walk *walk, const struct stat *status)
{
    const uint64_t identity[] = {status->st_dev, status->st_ino};
    void **const slot = map_slot(&walk->visited, &walk->arena, MAP_KEY(identity));
    return slot && !*slot && (*slot = walk);
}

/* Passes over whatever is not a font. Only the top folder has to be readable. */
static void add_tree(Walk *walk, const char *path, int depth)
{
    Task *const task = walk->arena.task;
    struct stat status;
    Paths paths = {0};
    const bool found = stat(path, &status) == 0;
    if (found && depth > 0 && !S_ISDIR(status.st_mode))
        add_faces(walk->fonts, task, path);
    else if (found && (depth > MAX_FOLDER_DEPTH || !first_visit(walk, &status)))
        return;
    else if (!(found && list_folder(path, &paths, &walk->arena)) && depth == 0)
        fail_reading(task, path, errno);
    for (size_t i = 0; i < paths.count && !task_failed(task); i++)
        add_tree(walk, paths.items[i], depth + 1);
    ARRAY_FREE(task, &paths);
}

bool collection_add_directory(spanvg_fonts *fonts, Task *task, const char *path)
{
    Walk walk = {.fonts = fonts, .arena = {.task = task}};
    add_tree(&walk, path, 0);
    arena_free(&walk.arena);
    return !task_failed(task);
}
