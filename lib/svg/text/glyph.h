/* Glyphs as nodes of a scene. */
#pragma once

#include "font/font.h"
#include "svg/builder.h"

/* One glyph of any kind. `transform` starts from ems; `paint` is for the outline, and for the parts
 * of a colour glyph that take the text's colour. The builder needs no document, and the font's
 * lasting arena must be the builder's. NULL for a blank, and when the task has failed. */
const Node *glyph_build(Builder *builder, Font *font, uint32_t id, const Matrix *transform,
                        Paint paint, unsigned shape_flags);
