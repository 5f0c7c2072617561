/* The filter property. */
#pragma once

#include "svg/builder.h"

/* `content`, which may be NULL, through the style's filters. It, `box` (the element's bounding box)
 * and the result are in the present frame's coordinates. */
const Node *filter_apply(Builder *builder, const XmlNode *element, const Style *style,
                         const Node *content, Rect box);

/* The glyphs over the shadows of the style's text-shadow. */
const Node *filter_shadow_text(Builder *builder, const XmlNode *element, const Style *style,
                               const Node *glyphs);
