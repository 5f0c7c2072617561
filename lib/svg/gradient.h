/* linearGradient and radialGradient. */
#pragma once

#include "svg/builder.h"

/* Sets `paint` to the gradient, laid out for an element whose bounding box is `box`. Returns false
 * if the gradient does not apply and the fallback paint should be used. */
bool gradient_paint(Builder *builder, const XmlNode *element, Rect box, Paint *paint);
