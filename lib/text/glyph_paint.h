/* COLR version 1 glyphs as nodes of a scene. */
#pragma once

#include "font/glyph_paint.h"
#include "scene/scene.h"

/* Returns the glyph in ems. Returns NULL if it paints nothing, and when the arena's task has
 * failed.
 */
const Node *glyph_paint_build(Arena *arena, const GlyphPaint *root, Color foreground);
