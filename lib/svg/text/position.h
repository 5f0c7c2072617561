/* SVG's text layout algorithm, for text that is not wrapped. */
#pragma once

#include "svg/text/content.h"

/* Gives a text that has characters its items, each with its frame. */
bool text_position(Text *text);
