/* The installed faces: the caller's files, then the system's, then the embedded one.
 *
 * Files are added before any thread reads. After that one lock guards what is filled in lazily, and
 * entries and open faces stay where they are until the collection goes. Functions return false or
 * NULL with the task sound when there is simply nothing to find. */
#pragma once

#include "font/family.h"

/* A face that may not have been opened yet. */
typedef struct FaceEntry {
    FaceTraits traits;
    const char *family;
    const char *path; /* NULL for the embedded face */
    unsigned index;
    bool color;
    const void *coverage; /* fontconfig's, for a system face */
    Face *face;
    bool damaged;
    struct FaceEntry *next_open;
} FaceEntry;

typedef struct FaceSet {
    FaceEntry **items;
    size_t count, capacity;
} FaceSet;

typedef struct SystemFonts SystemFonts;

struct spanvg_fonts {
    FaceSet added;
    Map added_families; /* of FaceSet, by family_key */
    Map added_names;    /* of FaceSet, by the family_key of full and PostScript names */
    bool use_system;

    pthread_mutex_t lock;
    Arena arena;
    SystemFonts *system;
    Map system_answers; /* of FaceSet: a bounded record of what fontconfig has answered */
    FaceEntry embedded;
    FaceEntry *open;
};

spanvg_fonts *collection_create(Task *task, bool use_system);
void collection_destroy(spanvg_fonts *fonts); /* takes NULL */

/* These fail the task if the path cannot be read, or the file is not a font. */
bool collection_add_file(spanvg_fonts *fonts, Task *task, const char *path);
bool collection_add_directory(spanvg_fonts *fonts, Task *task, const char *path);

typedef enum Lookup {
    LOOKUP_FAMILY,     /* the family, or one that is configured to stand for it */
    LOOKUP_SUBSTITUTE, /* the family that is most like it, whatever it takes */
    LOOKUP_FULL_NAME,  /* one face, by its full or PostScript name */
    LOOKUP_FALLBACK,   /* faces for all characters, those that suit the name and language first */
} Lookup;

typedef struct FaceSearch {
    Lookup lookup;
    Slice name, language;
} FaceSearch;

/* Equal for searches that must have the same answer. */
typedef struct SearchKey {
    char text[2 * FAMILY_SIZE];
    size_t length;
} SearchKey;

SearchKey search_key(const FaceSearch *search);

/* The set is the collection's or else in `arena`; it is empty if there is no such face. */
FaceSet collection_find(spanvg_fonts *fonts, const FaceSearch *search, Arena *arena);

/* NULL, with a warning, if the file is damaged or gone. */
Face *collection_open(spanvg_fonts *fonts, Task *task, FaceEntry *entry, Location where);

bool face_set_add(FaceSet *set, FaceEntry *entry, Arena *arena);
