/* The colour syntax of CSS Color 4 and 5. */
#pragma once

#include "css/context.h"

/* Parses a colour, and advances only on success. Colours outside the sRGB gamut are clipped, as in
 * browsers. */
bool read_color(ValueContext *context, Reader *reader, CssColor *color);

/* Looks up a named or system colour, and stores it as 0xRRGGBB for the light and for the dark
 * colour scheme. Returns false if the name is unknown. */
bool color_find_name(Slice name, uint32_t rgb[2]);
