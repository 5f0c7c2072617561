/* What happens to an element as a whole. */
#pragma once

#include "svg/builder.h"

/* Applies the style's filter, clip, mask, opacity and blend mode to `content`, which may be NULL
 * and is in the present frame's coordinates, as are `boxes` and the result. */
const Node *effects_apply(Builder *builder, const XmlNode *element, const Style *style,
                          const Node *content, const Boxes *boxes);
