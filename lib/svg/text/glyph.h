/* OpenType SVG glyphs, which are small documents of their own. */
#pragma once

#include "spanvg/text.h"
#include "text/glyph_node.h"

typedef struct Builder Builder;

/* Returns what builds glyphs into a document's scene, or NULL when out of memory. */
GlyphBuilder *builder_glyphs(Builder *builder);

/* Builds SVG glyphs for text that is not part of a document. Set the first two members. Nothing is
 * allocated until such a glyph is met. */
typedef struct SvgGlyphs {
    Arena *arena;
    spanvg_fonts *fonts; /* for any text inside the glyphs; NULL for the system's */
    Builder *builder;
} SvgGlyphs;

/* This is GlyphBuilder's `build_svg`, with an SvgGlyphs as its user. */
SvgGlyphFunction svg_glyphs_build;
void svg_glyphs_free(SvgGlyphs *glyphs);
