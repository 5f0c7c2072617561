/* The altGlyph element, which picks glyphs of SVG fonts by reference. */
#pragma once

#include "svg/text/state.h"

/* Finds the glyphs that an altGlyph element asks for, and returns their number. Returns 0 unless
 * all of them exist. */
size_t alt_glyph_choose(Builder *builder, const XmlNode *alt_glyph, const GlyphChoice **choices);
