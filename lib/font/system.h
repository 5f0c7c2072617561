/* The system's fonts, through a fontconfig configuration of our own. The caller holds the
 * collection's lock. Built only with fontconfig. */
#pragma once

#include "font/collection.h"

/* Entries are made in `arena`, which must outlive the result. NULL when out of memory. */
SystemFonts *system_open(Arena *arena);
void system_close(SystemFonts *system); /* takes NULL */

/* Adds to `set`, which grows in `arena`. False when out of memory. */
bool system_find(SystemFonts *system, const FaceSearch *search, FaceSet *set, Arena *arena);

/* Whether the face may have the character, without opening it. Needs no lock. */
bool system_may_cover(const FaceEntry *entry, uint32_t c);
