/* Faces whose glyphs the caller supplies as paths, which is what SVG fonts are.
 *
 * Lengths are in the font's own units with y up, as SVG writes them. Nothing here is copied, so it
 * all must last as long as the FontContext. */
#pragma once

#include "base/map.h"
#include "font/metrics.h"
#include "font/unicode.h"
#include "geometry/path.h"

typedef enum GlyphUse { USE_ANY, USE_HORIZONTAL, USE_VERTICAL } GlyphUse;

typedef struct PathGlyph {
    const uint32_t *chars; /* several for a ligature; none if it is used only by id */
    size_t char_count;
    const Path *outline; /* may be NULL */
    double advance, vertical_advance;
    Point vertical_origin;
    ArabicForm form;
    GlyphUse use;
    Slice names;     /* separated by commas; for kerning */
    Slice languages; /* separated by commas; empty for any */
    void *user;
} PathGlyph;

/* The glyphs on one side of a kerning pair. */
typedef struct KernSet {
    const UnicodeRange *ranges; /* glyphs of one character in any of these */
    size_t range_count;
    Slice strings; /* glyphs of exactly these characters: UTF-8, separated by commas */
    Slice names;   /* glyphs with any of these names, separated by commas */
} KernSet;

typedef struct KernPair {
    KernSet first, second; /* left and right, or upper and lower */
    double amount;         /* a positive amount moves the glyphs closer */
    bool vertical;
} KernPair;

typedef struct PathFont {
    double units_per_em; /* positive */
    FontMetrics metrics; /* in ems with y down, as for any font; zeros are estimated */
    /* At least one: glyph 0 is the missing glyph. The first glyph that matches the text wins. */
    const PathGlyph *glyphs;
    size_t glyph_count;
    const KernPair *kerning; /* the first matching pair wins */
    size_t kerning_count;
} PathFont;

/* Text to match against a PathFont's glyphs. A glyph may use the characters from `start` up to
 * `end`; the others only determine Arabic joining. */
typedef struct GlyphRequest {
    const uint32_t *chars;
    size_t count, start, end;
    Slice language;
    bool vertical;
} GlyphRequest;

/* Look-up tables for one PathFont. */
typedef struct PathFontIndex {
    const PathFont *paths;
    Arena *arena;          /* holds the tables; its task is charged for searches */
    Map chains;            /* the first glyph that starts with each character */
    uint32_t *next_glyphs; /* for each glyph, the next that starts with the same character, or 0 */
    Map kerning;           /* KernPair, for each pair of glyphs seen so far */
} PathFontIndex;

/* Builds the tables. Returns false if the arena's task fails. */
bool path_font_index(PathFontIndex *index, const PathFont *paths, Arena *arena);

/* Whether a glyph exists for `c` on its own, outside a ligature. */
bool path_font_has_char(const PathFontIndex *index, uint32_t c);

/* Returns the first glyph that matches the text at `start`, or 0. */
uint32_t path_font_choose(const PathFontIndex *index, const GlyphRequest *request);

/* Returns what to add to the first glyph's advance, in ems. */
double path_font_kerning(PathFontIndex *index, uint32_t first, uint32_t second, bool vertical);

/* Copies a glyph's outline to `arena`, in ems with y down. A blank glyph leaves `*outline`
 * unchanged. Returns false if the task fails. */
bool path_font_outline(const PathFontIndex *index, uint32_t id, Arena *arena, const Path **outline);
