/* From a range of a text's characters to items. The lines are in `builder->text->layout`. */
#pragma once

#include "svg/text/content.h"

/* Shapes the range as one paragraph, in the direction of `block`, which is also its strut. */
bool text_shape(Text *text, size_t first, size_t end, const TextBox *block);

/* Breaks what was shaped into lines and adds its items, from left to right in each. Their frames
 * put the paragraph's top left corner at `corner`, in the frame of the line. `first` and `end` are
 * as for text_shape. */
bool text_wrap(Text *text, size_t first, size_t end, double width, CssTextAlign align,
               Point corner);
