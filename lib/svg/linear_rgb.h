/* Compositing in linear light, for `color-interpolation: linearRGB`. */
#pragma once

#include "svg/builder.h"

/* Returns whether the element lets its backdrop show through anywhere but at its edges. Only such
 * elements are worth a layer, and the rest are antialiased as in any other document. A container's
 * children do not count, since each follows its own property. */
bool linear_rgb_applies(const XmlNode *element, const Style *style, const Node *content);

/* Returns the content of a shape element with its fill and stroke mixed in linear light. Any other
 * element's is returned as it is. */
const Node *linear_rgb_mix_parts(Builder *builder, const XmlNode *element, const Node *content);
