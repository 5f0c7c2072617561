/* The effects that apply to an element as a whole. */
#pragma once

#include "svg/builder.h"

/* Returns `content`, which may be NULL, with the style's filter, clip, mask, opacity and blend mode
 * applied. The content, `boxes` and the result are all in the current frame's coordinates. */
const Node *effects_apply(Builder *builder, const XmlNode *element, const Style *style,
                          const Node *content, const Boxes *boxes);
