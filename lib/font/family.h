/* Family names, and choosing among the faces of one family as CSS Fonts 4 does. */
#pragma once

#include "font/face.h"

/* Longer names are cut. */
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

/* Takes the first name off a font-family list, without its quotes and escapes. False at the end. */
bool family_next(Slice *list, FamilyName *name);

/* The name without spaces or capitals, as fontconfig compares them. */
FamilyName family_key(Slice name);

/* What fontconfig calls a generic family, or NULL if the name is not one. */
const char *family_generic(const FamilyName *name);

/* Least for the face that CSS prefers: by stretch, then slant, then weight. The query has no zeros
 * for defaults. */
double traits_distance(const FaceTraits *traits, const FontQuery *query);
