/* What a font file says of itself. */
#pragma once

#include "font/font.h"

/* Names are UTF-8, and empty where the font has none. */
typedef struct FontDescription {
    Slice family, style, version, designer, copyright;
    const uint32_t *chars; /* all that it has glyphs for, in order */
    size_t char_count, glyph_count, face_count;
    float weight[2]; /* the least and the most, which differ in a variable font */
    bool variable, color;
} FontDescription;

/* The name of the file's format, judged by its first bytes; NULL if it is not a font. */
const char *font_format(Slice bytes);

/* For a font that came from a file. What the description points to is put in `arena`. */
bool font_describe(Font *font, Arena *arena, FontDescription *description);
