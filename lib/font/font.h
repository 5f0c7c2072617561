/* A face as text uses it: at one place on its variation axes, with any synthetic bold or slant.
 *
 * A font has no size. Every length here is in ems, and y runs down from the alphabetic baseline.
 * Fonts belong to a FontContext (font/context.h) and last as long as it does. */
#pragma once

#include "base/surface.h"
#include "geometry/path.h"

typedef struct Font Font;

#define FONT_TAG(a, b, c, d) \
    ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))

/* An OpenType feature or variation axis, and its value. */
typedef struct FontSetting {
    uint32_t tag;
    float value;
} FontSetting;

/* Inclusive. */
typedef struct UnicodeRange {
    uint32_t first, last;
} UnicodeRange;

/* What a face leaves out is estimated, so every member can be used. */
typedef struct FontMetrics {
    double ascent, descent, line_gap; /* distances: positive in any ordinary font */
    double x_height, cap_height;      /* likewise */
    /* The rest are values of y, so negative above the baseline. */
    double underline, strikeout, overline; /* the middle of each line */
    double subscript, superscript;
    double em_top; /* of a box one em high, placed by the typographic ascent and descent */
    double ideographic, hanging, mathematical, central;
    double underline_thickness, strikeout_thickness;
} FontMetrics;

const FontMetrics *font_metrics(const Font *font);

/* The glyph for a character, or 0 (the missing glyph) if there is none. */
uint32_t font_find_glyph(Font *font, uint32_t c);
double font_advance(Font *font, uint32_t glyph);

typedef struct GlyphLayer {
    const Path *outline;
    Color color;
    bool foreground; /* takes the text's paint in place of `color` */
} GlyphLayer;

typedef enum GlyphKind {
    GLYPH_OUTLINE,
    GLYPH_LAYERS, /* COLR version 0 */
    GLYPH_BITMAP, /* CBDT and sbix */
    GLYPH_SVG,    /* OpenType SVG */
} GlyphKind;

typedef struct Glyph {
    GlyphKind kind;
    /* Unhinted, for the nonzero rule; NULL for a blank. Colour glyphs may have one too. */
    const Path *outline;
    union {
        struct {
            const GlyphLayer *items; /* from the bottom up */
            size_t count;
        } layers;
        struct {
            Surface surface; /* with its corner at (0, 0) */
            Rect box;        /* where it goes */
        } bitmap;
        struct {
            /* Not gzipped. Glyphs that share a document have the same `data`, which lasts only as
             * long as the context. The element to draw has the id "glyph" and the glyph's number.
             */
            Slice document;
            double units_per_em;
            const Color *palette; /* for var(--color0) and so on */
            size_t palette_count;
        } svg;
    };
} Glyph;

/* Gives the same pointer each time. Paths and pixels are in the context's lasting arena. A damaged
 * glyph warns and is blank; NULL means that the task has failed. */
const Glyph *font_glyph(Font *font, uint32_t glyph);
