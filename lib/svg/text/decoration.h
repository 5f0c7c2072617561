/* The geometry of text decorations: underline, overline and line-through. */
#pragma once

#include "svg/builder.h"

/* Adds a decoration line in `style` to the builder's path. `strip` is the rectangle that a solid
 * line would fill, and `transform` maps it to user space. The second line of a double lies further
 * from the baseline. */
void text_decoration_add(Builder *builder, CssLineStyle style, const Matrix *transform, Rect strip);
