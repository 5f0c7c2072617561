/* The gradients of COLR version 1 glyphs, as a scene's. */
#pragma once

#include "font/glyph_paint.h"
#include "scene/scene.h"

/* Returns the scene's paint for a solid or gradient paint whose coordinates `transform` takes to a
 * shape's. Its alpha is 0 if it paints nothing, and when the arena's task has failed. */
Paint glyph_fill_paint(Arena *arena, const GlyphPaint *paint, const Matrix *transform,
                       Color foreground);
