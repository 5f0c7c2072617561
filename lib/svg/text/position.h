/* SVG's text layout algorithm, for text that is not wrapped. */
#pragma once

#include "svg/text/content.h"

/* Shapes a text, which must not be empty, into positioned items. Returns false when the task has
 * failed. */
bool text_position(Text *text);
