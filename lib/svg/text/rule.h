/* The shapes of underlines, overlines and lines through text. */
#pragma once

#include "svg/builder.h"

/* Adds to the builder's path a line of that style in place of the solid `strip`, which is in the
 * coordinates of `frame`. The second of a double line lies further from the baseline. */
void text_rule_add(Builder *builder, CssLineStyle style, const Matrix *frame, Rect strip);
