/* An SVG document of a font, loaded so that each of its glyphs can be drawn by an id. */
#pragma once

#include <spanvg.h>

/* A FreeType program has no way to cancel, so each call has a timeout. */
#define TIMEOUT_SECONDS 10

typedef struct GlyphSource {
    const char *bytes;
    size_t length;
    unsigned first, last; /* The range of glyph indices that the document defines. */
    unsigned units_per_em;
} GlyphSource;

typedef struct GlyphId {
    char text[24];
} GlyphId;

/* Returns the id of the element that draws a glyph in the loaded document. */
GlyphId glyph_document_id(unsigned glyph);
/* Loads the source into *document, which the caller destroys. */
spanvg_status glyph_document_load(const GlyphSource *source, spanvg_document **document);
