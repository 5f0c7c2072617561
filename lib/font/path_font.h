/* Faces whose glyphs the caller supplies as paths, which is what SVG fonts are.
 *
 * Lengths are in the font's own units with y up, as SVG writes them. Nothing here is copied, so it
 * all must last as long as the FontContext. */
#pragma once

#include "font/unicode.h"

typedef enum GlyphUse { USE_ANY, USE_HORIZONTAL, USE_VERTICAL } GlyphUse;

typedef struct PathGlyph {
    const uint32_t *chars; /* several for a ligature; none if it is reached only by number */
    size_t char_count;
    const Path *outline; /* may be NULL */
    double advance, vertical_advance;
    Point vertical_origin;
    ArabicForm form;
    GlyphUse use;
    Slice names;     /* parted by commas; for kerning */
    Slice languages; /* parted by commas; empty for any */
    void *user;
} PathGlyph;

/* The glyphs on one side of a kerning pair. */
typedef struct KernSet {
    const UnicodeRange *ranges; /* glyphs of one character in any of these */
    size_t range_count;
    Slice strings; /* glyphs of just these characters: UTF-8, parted by commas */
    Slice names;   /* glyphs with any of these names, parted by commas */
} KernSet;

typedef struct KernPair {
    KernSet first, second; /* left and right, or upper and lower */
    double amount;         /* draws them closer */
    bool vertical;
} KernPair;

typedef struct PathFont {
    double units_per_em; /* positive */
    FontMetrics metrics; /* in ems with y down, as for any font; zeros are estimated */
    /* At least one: glyph 0 is the missing glyph. Of those that fit the text, the first wins. */
    const PathGlyph *glyphs;
    size_t glyph_count;
    const KernPair *kerning; /* the first that fits wins */
    size_t kerning_count;
} PathFont;

/* What the font was made from, or NULL if it came from a file. */
const PathFont *font_paths(const Font *font);
