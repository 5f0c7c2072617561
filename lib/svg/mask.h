/* The mask property. */
#pragma once

#include "svg/builder.h"

/* Sets the mask of `effects` for an element with that style and bounding box, in the present
 * frame's coordinates. False if the property has no effect. A NULL mask hides everything. */
bool mask_build(Builder *builder, const Style *style, const Boxes *boxes, Effects *effects);
