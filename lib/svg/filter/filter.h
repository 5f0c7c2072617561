/* The filter property. */
#pragma once

#include "svg/builder.h"

/* Returns `content`, which may be NULL, with the style's filters applied. The content, the
 * element's bounding box `box` and the result are all in the current frame's coordinates. */
const Node *filter_apply(Builder *builder, const XmlNode *element, const Style *style,
                         const Node *content, Rect box);

/* Returns the glyphs drawn over the shadows of the style's text-shadow. */
const Node *filter_shadow_text(Builder *builder, const XmlNode *element, const Style *style,
                               const Node *glyphs);
