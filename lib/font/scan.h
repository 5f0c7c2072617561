/* Indexes the font files and directories that a caller adds. */
#pragma once

#include "font/face_set.h"

typedef struct AddedFaces {
    Arena *arena;  /* holds the entries and the maps */
    FaceSet all;   /* in the order of addition */
    Map by_family; /* FaceSet, by family_key */
    Map by_name;   /* FaceSet, by the family_key of full and PostScript names */
} AddedFaces;

/* Adds every face in a file. Fails the task if the file cannot be read or is not a font. */
bool scan_file(AddedFaces *added, Task *task, const char *path);

/* Adds every face in a copy of the bytes. Fails the task if they are not a font. */
bool scan_memory(AddedFaces *added, Task *task, Slice bytes);

/* Adds the fonts in a directory tree and skips other files. Fails the task if `path` cannot be
 * read. */
bool scan_directory(AddedFaces *added, Task *task, const char *path);
