/* SVG fonts: the `font` element and its children. */
#pragma once

#include "font/path_font.h"
#include "xml/tree.h"

typedef struct SvgFont {
    PathFont paths; /* a glyph's `user` is its element, if that has children to draw */
    Map named;      /* from the element of a glyph that has an id to its PathGlyph */
} SvgFont;

/* Reads a `font` element into the arena. Returns NULL when the arena's task has failed. */
const SvgFont *svg_font_read(Arena *arena, const XmlNode *element);

/* Reads the items of a list that look like U+26, U+0-7F or U+4??. Returns false when out of
 * memory. */
bool svg_font_ranges(Arena *arena, Slice list, const UnicodeRange **ranges, size_t *count);
