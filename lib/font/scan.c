/* Each face is opened just long enough to read its names and traits. Folders are read in the order
 * of their names, so that the same one of two equal faces wins on every file system. */
#include "font/scan.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"
#include "font/names.h"

#include FT_TRUETYPE_IDS_H

static bool index_name(AddedFaces *added, Map *index, Slice name, FaceEntry *entry)
{
    if (!name.length)
        return true;
    const FamilyName key = family_key(name);
    void **const slot = map_slot(index, added->arena, family_slice(&key));
    if (!slot || (!*slot && !(*slot = ARENA_NEW(added->arena, FaceSet))))
        return false;
    FaceSet *const set = *slot;
    return (set->count && set->items[set->count - 1] == entry) ||
           face_set_add(set, entry, added->arena);
}

/* A font file: either its path or its bytes. */
typedef struct ScannedFile {
    const char *path;
    Slice bytes;
} ScannedFile;

static bool add_face(AddedFaces *added, Task *task, Face *face, ScannedFile file, unsigned index)
{
    static const unsigned name_ids[] = {TT_NAME_ID_TYPOGRAPHIC_FAMILY, TT_NAME_ID_FONT_FAMILY,
                                        TT_NAME_ID_FULL_NAME, TT_NAME_ID_PS_NAME};
    Arena *const arena = added->arena, scratch = {.task = task};
    const FaceEntry fields = {.traits = face->traits,
                              .family = arena_string(arena, slice_of(face->family)),
                              .path = file.path,
                              .bytes = file.bytes,
                              .index = index,
                              .color = face->color};
    FaceEntry *const entry = ARENA_COPY(arena, &fields, 1);
    bool ok = entry && entry->family &&
              index_name(added, &added->by_family, slice_of(entry->family), entry);
    for (size_t i = 0; ok && i < COUNT_OF(name_ids); i++)
        ok = index_name(added, i < 2 ? &added->by_family : &added->by_name,
                        face_name(face, name_ids[i], &scratch), entry);
    arena_free(&scratch);
    return (ok && face_set_add(&added->all, entry, arena)) || task_out_of_memory(task);
}

/* Points `file` at a copy of its path or bytes that lasts as long as the entries. */
static bool keep_file(AddedFaces *added, Task *task, ScannedFile *file)
{
    if (file->path)
        file->path = arena_string(added->arena, slice_of(file->path));
    else
        file->bytes.data = ARENA_COPY(added->arena, file->bytes.data, file->bytes.length);
    return file->path || file->bytes.data || task_out_of_memory(task);
}

/* Returns false if the file is not a font or the task fails. */
static bool add_faces(AddedFaces *added, Task *task, ScannedFile file)
{
    for (unsigned index = 0, count = 1; index < count && !task_failed(task); index++) {
        Face *const face = file.path ? face_open_file(task, file.path, index)
                                     : face_open(task, NULL, file.bytes, index);
        if (!face)
            return index > 0 && !task_failed(task);
        count = MIN(face->face_count, 0xffff);
        if (index > 0 || keep_file(added, task, &file))
            add_face(added, task, face, file, index);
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

static bool require_faces(AddedFaces *added, Task *task, ScannedFile file)
{
    return add_faces(added, task, file) ||
           task_fail(task, SPANVG_ERROR_FORMAT, (Location){file.path, 0},
                     "this is not a TrueType, OpenType or WOFF font, or it is damaged");
}

bool scan_file(AddedFaces *added, Task *task, const char *path)
{
    if (access(path, R_OK) != 0)
        return fail_reading(task, path, errno);
    return require_faces(added, task, (ScannedFile){.path = path});
}

bool scan_memory(AddedFaces *added, Task *task, Slice bytes)
{
    return require_faces(added, task, (ScannedFile){.bytes = bytes});
}

typedef struct DirectoryScan {
    AddedFaces *added;
    Arena arena;
    Map visited; /* folders, by device and inode */
} DirectoryScan;

typedef ARRAY(char *) FileNames;

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Returns false, with errno set, if the folder cannot be read. */
static bool list_folder(const char *path, FileNames *paths, Arena *arena)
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

static bool first_visit(DirectoryScan *scan, const struct stat *status)
{
    const uint64_t identity[] = {status->st_dev, status->st_ino};
    void **const slot = map_slot(&scan->visited, &scan->arena, MAP_KEY(identity));
    return slot && !*slot && (*slot = scan);
}

/* Skips files that are not fonts. Only the top folder has to be readable. */
static void add_tree(DirectoryScan *scan, const char *path, int depth)
{
    Task *const task = scan->arena.task;
    struct stat status;
    FileNames paths = {0};
    const bool found = stat(path, &status) == 0;
    if (found && depth > 0 && !S_ISDIR(status.st_mode))
        add_faces(scan->added, task, (ScannedFile){.path = path});
    else if (found && (depth > MAX_FOLDER_DEPTH || !first_visit(scan, &status)))
        return;
    else if (!(found && list_folder(path, &paths, &scan->arena)) && depth == 0)
        fail_reading(task, path, errno);
    for (size_t i = 0; i < paths.count && !task_failed(task); i++)
        add_tree(scan, paths.items[i], depth + 1);
    ARRAY_FREE(task, &paths);
}

bool scan_directory(AddedFaces *added, Task *task, const char *path)
{
    DirectoryScan scan = {.added = added, .arena = {.task = task}};
    add_tree(&scan, path, 0);
    arena_free(&scan.arena);
    return !task_failed(task);
}
