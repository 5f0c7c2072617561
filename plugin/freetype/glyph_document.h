/* An SVG document of a font, loaded so that each of its glyphs can be drawn by an id. */
#pragma once

#include <spanvg.h>

/* A FreeType program has no way to cancel. */
#define TIMEOUT_SECONDS 10

typedef struct GlyphSource {
    const char *bytes;
    size_t length;
    unsigned first, last; /* the glyphs that it holds */
    unsigned units_per_em;
} GlyphSource;

typedef struct GlyphId {
    char text[24];
} GlyphId;

GlyphId glyph_document_id(unsigned glyph);
spanvg_status glyph_document_load(const GlyphSource *source, spanvg_document **document);
