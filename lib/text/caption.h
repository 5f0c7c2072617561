/* Lays out UTF-8 text in a single style and builds its node, for the text API and for specimen
 * sheets. */
#pragma once

#include "text/glyph_node.h"
#include "text/layout.h"

typedef struct Caption {
    TextStyle style;
    TextDirection direction;
    TextAlign align;
    double width;       /* the width to wrap at, or INFINITY */
    double line_height; /* 0 for the font's own */
} Caption;

/* Shapes and wraps the text into `layout`. Lines end at LF, CR or CR LF. The layout refers to
 * memory in `scratch`. Returns false when the task has failed. */
bool caption_set(Arena *scratch, const Caption *caption, Slice utf8, TextLayout *layout);

typedef bool GlyphVisitor(void *context, const PlacedGlyph *glyph, const Matrix *from_ems);

/* Calls `visit` for each glyph of the first `line_count` lines, with the text's top left corner at
 * `corner`. Stops and returns false as soon as `visit` does. */
bool caption_visit(const TextLayout *layout, size_t line_count, Point corner, GlyphVisitor *visit,
                   void *context);

/* Builds a node for the first `line_count` lines. Returns NULL if they paint nothing, or when the
 * task has failed. */
const Node *caption_build(GlyphBuilder *builder, const TextLayout *layout, size_t line_count,
                          Point corner, Color color);
