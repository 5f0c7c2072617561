/* The colour syntax of CSS Color 4 and 5. */
#pragma once

#include "css/context.h"

/* Parses a colour, and advances only on success. Colours outside the sRGB gamut are clipped, as in
 * browsers. */
bool read_color(ValueContext *context, Reader *reader, CssColor *color);

/* Consumes the name of an ICC profile, which runs to a comma or the end. Editors write names that
 * are not identifiers, such as "Fogra27L-CMYK-Coated-Press-v2.0". The result points into the text.
 */
bool take_profile_name(Reader *reader, Slice *name);

/* Looks up a named or system colour, and stores it as 0xRRGGBB for the light and for the dark
 * colour scheme. Returns false if the name is unknown. */
bool color_find_name(Slice name, uint32_t rgb[2]);
