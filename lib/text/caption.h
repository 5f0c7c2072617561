/* Plain text in one style, from UTF-8 to a node: what the text API and specimen sheets draw. */
#pragma once

#include "text/glyph_node.h"
#include "text/layout.h"

typedef struct Caption {
    TextStyle style;
    TextDirection direction;
    TextAlign align;
    double width;       /* to wrap at, or INFINITY */
    double line_height; /* 0 for the font's own */
} Caption;

/* Lines end at line feeds, with or without a carriage return. What the layout refers to is put in
 * `scratch`. */
bool caption_set(Arena *scratch, const Caption *caption, Slice utf8, TextLayout *layout);

typedef bool GlyphVisitor(void *context, const PlacedGlyph *glyph, const Matrix *from_ems);

/* Goes through the glyphs of the first lines, placed from `corner`, until `visit` gives false. */
bool caption_visit(const TextLayout *layout, size_t line_count, Point corner, GlyphVisitor *visit,
                   void *context);

/* NULL if those lines paint nothing, and when the task has failed. */
const Node *caption_build(GlyphBuilder *builder, const TextLayout *layout, size_t line_count,
                          Point corner, Color color);
