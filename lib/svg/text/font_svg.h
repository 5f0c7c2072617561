/* SVG fonts: the font element and its children, and altGlyph. */
#pragma once

#include "svg/text/state.h"

/* Each font is read once. A glyph's `user` is its element, if that has children to draw. NULL when
 * the task has failed. */
const PathFont *svg_font_read(Builder *builder, const XmlNode *font);

/* The glyphs that an altGlyph element asks for. Gives 0 if not all of them exist. */
size_t svg_font_alternates(Builder *builder, const XmlNode *alt_glyph, const GlyphChoice **choices);

/* The items of a list that look like U+26, U+0-7F or U+4??. False when out of memory. */
bool svg_font_ranges(Builder *builder, Slice list, const UnicodeRange **ranges, size_t *count);
