/* What a shaper needs of a font. Lengths are in ems. */
#pragma once

#include "config.h"
#include "font/context.h"

#if HAVE_HARFBUZZ
#include <hb.h>

/* Scaled to its units per em. NULL for a font that HarfBuzz cannot shape. */
hb_font_t *font_shaper(const Font *font);
#endif

Slice font_list_language(const FontList *list);

/* HarfBuzz keeps a plan for each language and set of features, and searches them one by one, so
 * each new one counts against MAX_FONT_STEPS. False when the task has failed. */
bool font_admit_plan(Font *font, Slice language, const FontSetting *features, size_t count);

/* Whether it has small capitals of its own, by a feature or as its only letters. */
bool font_has_small_caps(Font *font);

bool font_has_vertical_metrics(const Font *font);

/* Whether both are faces of one family, whatever their weights and slants. */
bool fonts_are_kin(const Font *a, const Font *b);

/* What to add to the first glyph's advance, by the `kern` table or a PathFont's pairs. */
double font_kerning(Font *font, uint32_t first, uint32_t second, bool vertical);

/* Text to be set in a PathFont. Characters from `start` to `end` may be used; the rest are context.
 */
typedef struct GlyphRequest {
    const uint32_t *chars;
    size_t count, start, end;
    Slice language;
    bool vertical;
} GlyphRequest;

/* The first glyph that fits at `start`, or 0. */
uint32_t path_font_choose(Font *font, const GlyphRequest *request);
double path_font_kerning(Font *font, uint32_t first, uint32_t second, bool vertical);
