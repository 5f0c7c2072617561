/* The pattern element. */
#pragma once

#include "svg/builder.h"

/* Sets `paint` to the pattern, laid out for an element whose bounding box is `box`. Returns false
 * if the pattern does not apply and the fallback paint should be used. */
bool pattern_paint(Builder *builder, const XmlNode *element, Rect box, Paint *paint);
