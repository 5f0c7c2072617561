/* The system's fonts, through a fontconfig configuration of our own. The caller holds the
 * collection's lock. Built only with fontconfig. */
#pragma once

#include "font/face_set.h"

typedef struct SystemFonts SystemFonts;

/* Loads the configuration. Entries are allocated in `arena`, which must outlive the result. Returns
 * NULL when out of memory. */
SystemFonts *system_open(Arena *arena);
void system_close(SystemFonts *system); /* accepts NULL */

/* Adds the matching faces to `set`, which grows in `arena`. Returns false when out of memory. */
bool system_find(SystemFonts *system, const FaceSearch *search, FaceSet *set, Arena *arena);

/* Whether the face may have the character. This does not open the face and needs no lock. */
bool system_may_cover(const FaceEntry *entry, uint32_t c);

typedef void FontFileVisitor(void *user, const char *path);

/* Calls `visit` with the path of each usable face. */
void system_list_files(const SystemFonts *system, FontFileVisitor *visit, void *user);
