/* What a glyph draws: an outline, or one of the kinds of colour glyph. Lengths are in ems. */
#pragma once

#include "base/surface.h"
#include "geometry/path.h"

typedef struct GlyphLayer {
    const Path *outline;
    Color color;
    bool foreground; /* takes the text's paint in place of `color` */
} GlyphLayer;

typedef enum GlyphKind {
    GLYPH_OUTLINE,
    GLYPH_LAYERS, /* COLR version 0 */
    GLYPH_PAINTS, /* COLR version 1 */
    GLYPH_BITMAP, /* CBDT and sbix */
    GLYPH_SVG,    /* OpenType SVG */
} GlyphKind;

typedef struct Glyph {
    GlyphKind kind;
    /* Unhinted, for the nonzero rule; NULL for a blank. Colour glyphs may have one too. */
    const Path *outline;
    bool damaged; /* the font has data for it that cannot be read */
    union {
        const struct GlyphPaint *paints; /* font/glyph_paint.h */
        struct {
            const GlyphLayer *items; /* from the bottom up */
            size_t count;
        } layers;
        struct {
            Surface surface; /* with its corner at (0, 0) */
            Rect box;        /* where the bitmap is drawn */
        } bitmap;
        struct {
            /* The document is decompressed. Glyphs that share a document have the same `data`,
             * which lasts only as long as the context. The element to draw has the id "glyph" and
             * the glyph's number.
             */
            Slice document;
            double units_per_em;
            const Color *palette; /* for var(--color0) and so on */
            size_t palette_count;
        } svg;
    };
} Glyph;
