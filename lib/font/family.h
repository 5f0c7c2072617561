/* Family names, and choosing among the faces of one family as CSS Fonts 4 does. */
#pragma once

#include "font/query.h"

/* Longer names are truncated. */
#define FAMILY_SIZE 128

typedef struct FamilyName {
    char text[FAMILY_SIZE]; /* ends in NUL */
    size_t length;
    bool quoted;
} FamilyName;

static inline Slice family_slice(const FamilyName *name)
{
    return (Slice){name->text, name->length};
}

/* Removes the first name from a font-family list and stores it unquoted and unescaped. Returns
 * false at the end of the list. */
bool family_next(Slice *list, FamilyName *name);

/* Returns the name in lower case without spaces, which is how fontconfig compares names. */
FamilyName family_key(Slice name);

/* Returns fontconfig's name for a CSS generic family, or NULL if the name is not generic. */
const char *family_generic(const FamilyName *name);

/* The properties of a face that CSS font matching compares. */
typedef struct FaceTraits {
    float weight[2], stretch[2]; /* minimum and maximum */
    FontSlant slant;
    bool any_slant;
} FaceTraits;

/* Returns a distance that is smallest for the face that CSS prefers: by stretch, then slant, then
 * weight. The query's weight and stretch must not be 0. */
double traits_distance(const FaceTraits *traits, const FontQuery *query);
