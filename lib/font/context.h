/* Choosing fonts for one document or one piece of text, on one thread.
 *
 * A context sees the faces of a shared collection and, in front of them, faces of its own, which no
 * other context sees. Functions return NULL or false only when the task has failed. */
#pragma once

#include "font/path_font.h"
#include "spanvg/text.h"

typedef struct FontContext FontContext;

/* `fonts` is NULL for the system's, which are not read until a font is asked for. Glyphs are put in
 * `lasting`, so that a scene in that arena can point to them when the context is gone. */
FontContext *font_context_create(Task *task, spanvg_fonts *fonts, Arena *lasting);
void font_context_destroy(FontContext *context); /* takes NULL */

typedef enum FontSlant { SLANT_NORMAL, SLANT_ITALIC, SLANT_OBLIQUE } FontSlant;

/* One entry of a `src` list: set one of the first three members. */
typedef struct FaceSource {
    Slice bytes;           /* TTF, OTF, TTC, WOFF or WOFF2; must last as long as the context */
    Slice local_name;      /* the full name, PostScript name or family of an installed face */
    const PathFont *paths; /* an SVG font */
    unsigned index;        /* which face of a TTC */
} FaceSource;

/* An @font-face rule. Its strings and ranges are copied. */
typedef struct FaceRule {
    Slice family;                /* without quotes */
    float weight[2], stretch[2]; /* least and most; zeros are `auto` */
    FontSlant slant;
    bool any_slant;             /* SVG's font-style="all" */
    bool small_caps;            /* SVG's font-variant: its glyphs are small capitals */
    const UnicodeRange *ranges; /* none for all of Unicode */
    size_t range_count;
    /* Called when text first needs the face, for index 0, 1 and so on until a source opens or it
     * returns false. `source` starts zeroed; leaving it so skips that entry. */
    bool (*fetch)(void *user, size_t index, FaceSource *source);
    void *user;
    Location where; /* for warnings */
} FaceRule;

/* Add every rule before the first font_select. Of two that are alike, the later wins. */
bool font_context_add_rule(FontContext *context, const FaceRule *rule);

/* CSS's font properties. Zeros are their initial values. */
typedef struct FontQuery {
    /* The value of font-family, quotes and commas included; empty for the default. */
    Slice families;
    float weight;  /* 1 to 1000 */
    float stretch; /* percent */
    FontSlant slant;
    bool small_caps; /* prefers rules that say so; TextStyle is what asks for small capitals */
    bool no_synthetic_bold, no_synthetic_slant;
    const FontSetting *variations;
    size_t variation_count;
    Slice language; /* BCP 47; guides fallback and shaping */
    Location where; /* for warnings */
} FontQuery;

/* The fonts that a query stands for, best first, opened as characters need them. */
typedef struct FontList FontList;

/* Equal queries give the same list, for the price of one hash look-up. */
FontList *font_select(FontContext *context, const FontQuery *query);

/* CSS's first available font, whose metrics count. There always is one. */
Font *font_list_primary(const FontList *list);

/* The font to draw one cluster with: the first that has all of its characters, or failing that
 * its first character. If none has, it warns and gives a font whose missing glyph will show. */
Font *font_list_cover(FontList *list, const uint32_t *chars, size_t count);

/* The font of these very paths, whatever their family: for SVG's altGlyph. */
Font *font_from_paths(FontContext *context, const PathFont *paths);
