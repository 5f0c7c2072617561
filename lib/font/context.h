/* Chooses fonts for one document or one piece of text. A context is used on one thread at a time.
 *
 * A context sees the faces of a shared collection, and the @font-face rules added to it, which take
 * precedence and which no other context sees. It owns the fonts and font lists that it returns.
 * Functions return NULL or false only when the task has failed. */
#pragma once

#include "font/list.h"
#include "font/rule.h"
#include "spanvg/text.h"

typedef struct FontContext FontContext;

/* The context keeps a reference to `fonts`, so the caller may destroy them first. NULL selects the
 * system's fonts, which are not read until a font is needed. Glyph outlines and bitmaps are
 * allocated in `lasting`, so that a scene in that arena can outlive the context. */
FontContext *font_context_create(Task *task, spanvg_fonts *fonts, Arena *lasting);
void font_context_destroy(FontContext *context); /* accepts NULL */

/* Add every rule before the first font_select. Of two rules that match equally, the later wins. */
bool font_context_add_rule(FontContext *context, const FaceRule *rule);

/* Returns the fonts for a query. Equal queries return the same list after one hash look-up. */
FontList *font_select(FontContext *context, const FontQuery *query);

/* Returns the font made of `paths` without matching by family, as SVG's altGlyph requires. */
Font *font_from_paths(FontContext *context, const PathFont *paths);
