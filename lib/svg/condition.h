/* Conditional processing. */
#pragma once

#include "svg/builder.h"

/* Tells whether requiredExtensions and systemLanguage allow the element to be drawn. As in SVG 2,
 * requiredFeatures is ignored. */
bool conditions_hold_for(const char *languages, const XmlNode *element);

static inline bool conditions_hold(const Builder *builder, const XmlNode *element)
{
    return conditions_hold_for(builder->document->options.languages, element);
}
