/* Conditional processing. */
#pragma once

#include "svg/builder.h"

/* Whether requiredExtensions and systemLanguage let the element be drawn. As in SVG 2,
 * requiredFeatures always does. */
bool conditions_hold(const Builder *builder, const XmlNode *element);
