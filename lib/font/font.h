/* A face at one position on its variation axes, with any synthetic bold or slant.
 *
 * A font has no size. Every length here is in ems, and y runs down from the alphabetic baseline.
 * Fonts belong to the FontCache of a FontContext (font/context.h) and last as long as it does. */
#pragma once

#include "base/map.h"
#include "font/glyph.h"
#include "font/path_font.h"
#include "font/query.h"

typedef struct Font Font;

/* These stay opaque so that users of a font need not include FreeType and HarfBuzz. */
struct Face;
struct FaceTraits;
struct hb_font_t;

/* Holds one Font for each face and instance in use. Set the first three members and zero the rest.
 */
typedef struct FontCache {
    Task *task;
    Arena *arena;   /* holds the fonts */
    Arena *lasting; /* holds their outlines and bitmaps, which may outlive the cache */
    Map instances;  /* Font, by face and FaceInstance */
    Map color_data; /* shared by all instances of a face; see font/color.h */
    Font *newest;
} FontCache;

/* Returns the instance of `face` that is closest to the query. Its weight and width vary only
 * within `traits`; a bold or slant that it lacks is synthesized. Returns NULL if the task fails. */
Font *font_cache_get_face(FontCache *cache, struct Face *face, const struct FaceTraits *traits,
                          const FontQuery *query);

/* Returns the font made of `paths`, or NULL if the task fails. */
Font *font_cache_get_paths(FontCache *cache, const PathFont *paths);

/* Frees what the fonts hold outside the arenas. Call it before their faces are closed. */
void font_cache_free(FontCache *cache);

/* A font is made from either a font file's face or paths. These return NULL for the other kind. */
struct Face *font_file_face(const Font *font);
const PathFont *font_paths(const Font *font);

/* Whether the font's outlines are those stored in its file: neither varied nor synthesized. */
bool font_is_default_instance(const Font *font);

const FontMetrics *font_metrics(const Font *font);
bool font_has_vertical_metrics(const Font *font);

/* Whether both fonts belong to one family, whatever their weights and slants. */
bool fonts_share_family(const Font *a, const Font *b);

/* Whether the font has small capitals, through the `smcp` feature or as its ordinary letters. */
bool font_has_small_caps(Font *font);

/* Records that the font's ordinary letters are small capitals, as an SVG font can declare. */
void font_declare_small_caps(Font *font);

/* Whether the font has all of the characters, directly or through the shaper's substitutes. */
bool font_has_chars(Font *font, const uint32_t *chars, size_t count);

/* Whether the glyphs of characters that the font has can be read and show something. */
bool font_can_draw(Font *font, const uint32_t *chars, size_t count);

/* Returns the glyph for a character, or 0 (the missing glyph) if there is none. */
uint32_t font_find_glyph(Font *font, uint32_t c);

/* Calls path_font_choose for a font that is made of paths. */
uint32_t font_choose_path_glyph(Font *font, const GlyphRequest *request);

double font_advance(Font *font, uint32_t glyph);

/* Returns what to add to the first glyph's advance, from the `kern` table or a PathFont's pairs. */
double font_kerning(Font *font, uint32_t first, uint32_t second, bool vertical);

/* Returns the same pointer on every call. Paths and pixels are in the cache's lasting arena. A
 * damaged glyph is blank and causes a warning. Returns NULL if the task fails. */
const Glyph *font_glyph(Font *font, uint32_t id);

/* Returns the HarfBuzz font, scaled to its units per em, or NULL if HarfBuzz cannot shape this
 * font. The function exists only in builds with HarfBuzz. */
struct hb_font_t *font_shaper(const Font *font);

/* HarfBuzz keeps a shape plan for each language and set of features, and searches the plans
 * linearly, so each new one is charged as work. Returns false if the task fails. */
bool font_charge_plan(Font *font, Slice language, const FontSetting *features, size_t count);
