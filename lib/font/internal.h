/* What the files of this folder share about contexts and fonts. */
#pragma once

#include "font/collection.h"
#include "font/shaping.h"

/* An @font-face rule, and what has come of it. */
typedef struct Rule {
    FaceRule given;
    FaceTraits traits;
    struct Rule *earlier; /* of the same family */
    bool fetched;
    Face *face;
    const PathFont *paths;
} Rule;

struct FontContext {
    Task *task;
    Arena arena, *lasting;
    spanvg_fonts *fonts, *own_fonts;
    Map rules;         /* the last Rule of each family_key */
    Map lists;         /* FontList, by query */
    Map instances;     /* Font, by face and FaceInstance */
    Map found;         /* FaceSet, by look-up and name */
    Map svg_documents; /* Slice, by face and offset */
    ARRAY(Face *) own_faces;
    Font *newest_font;
};

struct Font {
    FontContext *context;
    Font *older;
    Face *face; /* one of these two is set */
    const PathFont *paths;
    FaceInstance instance;
    FontMetrics metrics;
    bool small_caps, small_caps_known;
    Map glyphs, plans;
    const Color *palette;
    size_t palette_count;
    /* Of a PathFont: each character's first glyph, the next after each glyph, and kerning seen. */
    Map chains, kerning;
    uint32_t *next_glyphs;
#if HAVE_HARFBUZZ
    hb_font_t *shaper;
#endif
};

/* As collection_find, asking only once for each name. The second is for LOOKUP_FALLBACK. */
FaceSet context_find(FontContext *context, Lookup lookup, Slice name);
FaceSet context_sort(FontContext *context, Slice family, Slice language);

/* The item that best fits the query; NULL for an empty set. */
FaceEntry *context_choose(FontContext *context, FaceSet set, const FontQuery *query);

/* NULL if no source of the rule can be used. */
Font *rule_font(FontContext *context, Rule *rule, const FontQuery *query);

/* The face, varied or faked to suit the query as far as `traits` reach. */
Font *font_from_face(FontContext *context, Face *face, const FaceTraits *traits,
                     const FontQuery *query);
bool font_has_chars(Font *font, const uint32_t *chars, size_t count);
void font_release(Font *font);

void metrics_complete(FontMetrics *metrics);

/* Makes `glyph` a colour glyph if the face has one of that number. False when the task fails. */
bool font_read_color(Font *font, uint32_t id, Glyph *glyph);

bool path_font_index(Font *font);
bool path_font_has_char(const Font *font, uint32_t c);
bool path_font_outline(const Font *font, uint32_t id, const Path **outline);
