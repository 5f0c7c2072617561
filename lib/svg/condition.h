/* Conditional processing. */
#pragma once

#include "svg/builder.h"

/* Whether requiredExtensions, requiredFeatures and systemLanguage all let the element be drawn. */
bool conditions_hold(const Builder *builder, const XmlNode *element);
