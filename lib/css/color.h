/* Colours as CSS Color 4 and 5 write them. */
#pragma once

#include "css/context.h"

/* Advances only if it succeeds. What lies outside sRGB is clipped, as browsers do. */
bool read_color(ValueContext *context, Reader *reader, CssColor *color);

/* A named or system colour, as 0xRRGGBB in the light scheme and in the dark. */
bool color_find_name(Slice name, uint32_t rgb[2]);
