/* The fonts that match a query, in order of preference. Each is opened when a character needs it.
 */
#pragma once

#include "font/font.h"
#include "font/query.h"

typedef struct FontList FontList;
struct FontSources;

/* Returns the list for `query` from `lists`, adding it if it is new. The list lasts as long as
 * `sources`. Returns NULL if the task fails. */
FontList *font_list_select(struct FontSources *sources, Map *lists, const FontQuery *query);

/* Returns CSS's first available font, which supplies the line metrics. It is never NULL. */
Font *font_list_primary(const FontList *list);

/* Returns the language of the list's query. */
Slice font_list_language(const FontList *list);

/* Returns the font for one cluster: the first that has all of its characters, or else the first
 * that has its first character. If there is none, it warns and returns a font that shows its
 * missing glyph. Returns NULL if the task fails. */
Font *font_list_cover(FontList *list, const uint32_t *chars, size_t count);
