/* Shapes and wraps a range of a text's characters into items. The lines are left in
 * `builder->text->layout`. Both functions return false when the task has failed. */
#pragma once

#include "svg/text/content.h"

/* Shapes the range as one paragraph. `block` supplies the base direction and the strut. */
bool text_shape(Text *text, size_t first, size_t end, const TextBox *block);

/* Breaks the shaped paragraph into lines and adds its items, from left to right in each line. The
 * paragraph's top left corner goes at `corner`, in line coordinates. `first` and `end` must be
 * those passed to text_shape(). */
bool text_wrap(Text *text, size_t first, size_t end, double width, CssTextAlign align,
               Point corner);
