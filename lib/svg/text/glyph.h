/* OpenType SVG glyphs, which are small documents of their own. */
#pragma once

#include "spanvg/text.h"
#include "text/glyph_node.h"

typedef struct Builder Builder;

/* Returns the glyph builder for a document's scene, or NULL when out of memory. `builder` owns
 * it. */
GlyphBuilder *builder_glyphs(Builder *builder);

/* Builds SVG glyphs for text that is not part of a document. Set the first two members and zero the
 * last. Nothing is allocated until an SVG glyph is needed; svg_glyphs_free() releases it. */
typedef struct SvgGlyphs {
    Arena *arena;
    spanvg_fonts *fonts; /* for any text inside the glyphs; NULL for the system's */
    Builder *builder;
} SvgGlyphs;

/* A `build_svg` callback for GlyphBuilder, whose `user` must be an SvgGlyphs. */
SvgGlyphFunction svg_glyphs_build;
void svg_glyphs_free(SvgGlyphs *glyphs);
