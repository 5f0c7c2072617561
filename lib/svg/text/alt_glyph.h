/* The altGlyph element, which picks glyphs of SVG fonts by reference. */
#pragma once

#include "svg/text/state.h"

/* Finds the glyphs that an altGlyph element refers to, and returns their number, or 0 if any is
 * missing. `*choices` is in the builder's scratch arena. */
size_t alt_glyph_choose(Builder *builder, const XmlNode *alt_glyph, const GlyphChoice **choices);
