/* Sets of installed faces, and the searches that produce them. */
#pragma once

#include "font/face.h"

/* A face that may not have been opened yet. */
typedef struct FaceEntry {
    FaceTraits traits;
    const char *family;
    const char *path; /* NULL for a file in memory */
    Slice bytes;      /* that file, which lasts as long as the entry */
    unsigned index;
    bool color;
    const void *coverage; /* the FcCharSet of a system face */
    Face *face;
    bool damaged;
    struct FaceEntry *next_open;
} FaceEntry;

typedef struct FaceSet {
    FaceEntry **items;
    size_t count, capacity;
} FaceSet;

/* Appends `entry`, growing the set in `arena`. Returns false when out of memory. */
bool face_set_add(FaceSet *set, FaceEntry *entry, Arena *arena);

typedef enum FaceLookup {
    LOOKUP_FAMILY,     /* the family, or a configured alias of it */
    LOOKUP_SUBSTITUTE, /* the closest installed family, however different */
    LOOKUP_FULL_NAME,  /* one face, by its full or PostScript name */
    LOOKUP_FALLBACK,   /* faces for all characters, those that suit the name and language first */
} FaceLookup;

typedef struct FaceSearch {
    FaceLookup lookup;
    Slice name, language;
} FaceSearch;

/* A cache key. Searches with equal keys have the same result. */
typedef struct SearchKey {
    char text[2 * FAMILY_SIZE];
    size_t length;
} SearchKey;

SearchKey search_key(const FaceSearch *search);
