/* A font file's names and contents, as a specimen sheet shows them. */
#pragma once

#include "font/font.h"

/* Names are UTF-8, and empty where the font has none. */
typedef struct FontDescription {
    Slice family, style, version, designer, copyright;
    const uint32_t *chars; /* the code points that have glyphs, in ascending order */
    size_t char_count, glyph_count, face_count;
    float weight[2]; /* the minimum and maximum, which differ in a variable font */
    bool variable, color;
} FontDescription;

/* Returns the name of the file's format from its signature, or NULL if it is not a font. */
const char *font_format(Slice bytes);

/* Describes a font that came from a file, allocating in `arena`. Returns false if the task fails.
 */
bool font_describe(Font *font, Arena *arena, FontDescription *description);
