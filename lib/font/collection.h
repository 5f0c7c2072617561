/* The installed faces: the caller's files, then the system's, then the embedded one.
 *
 * Files are added before any thread reads. After that one lock guards what is filled in lazily, and
 * entries and open faces stay where they are until the last reference is dropped. Finding nothing
 * does not fail the task. */
#pragma once

#include <stdatomic.h>

#include "font/scan.h"
#include "font/system.h"
#include "spanvg/text.h"

struct spanvg_fonts {
    atomic_size_t references;
    AddedFaces added;
    bool use_system;

    pthread_mutex_t lock;
    Arena arena;
    SystemFonts *system;
    Map system_results; /* FaceSet, by SearchKey: a bounded cache of fontconfig's results */
    FaceEntry embedded;
    FaceEntry *open; /* the entries whose faces are open, linked by next_open */
};

/* Returns a collection with one reference, or NULL if the task fails. */
spanvg_fonts *collection_create(Task *task, bool use_system);

/* Adds a reference and returns `fonts`. It accepts NULL and may be called on any thread. */
spanvg_fonts *collection_retain(spanvg_fonts *fonts);

/* Drops a reference, and frees the collection if it was the last. It accepts NULL and may be called
 * on any thread. */
void collection_release(spanvg_fonts *fonts);

/* These call the functions of font/scan.h. No other thread may be using the collection. */
bool collection_add_file(spanvg_fonts *fonts, Task *task, const char *path);
bool collection_add_memory(spanvg_fonts *fonts, Task *task, Slice bytes);
bool collection_add_directory(spanvg_fonts *fonts, Task *task, const char *path);

/* Returns the matching faces, which may be none. The set belongs to the collection or to `arena`.
 */
FaceSet collection_find(spanvg_fonts *fonts, const FaceSearch *search, Arena *arena);

/* Returns the entry's face, which the collection owns, opening it on first use. Warns and returns
 * NULL if the file is damaged or missing. */
Face *collection_open(spanvg_fonts *fonts, Task *task, FaceEntry *entry, Location where);

/* Calls `visit` with the path of each file that a search may open, some of them more than once. It
 * loads the system's configuration now, so that no other file is needed later. */
bool collection_list_files(spanvg_fonts *fonts, Task *task, FontFileVisitor *visit, void *user);
