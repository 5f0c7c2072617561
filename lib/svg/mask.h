/* The mask property. */
#pragma once

#include "svg/builder.h"

/* Sets the mask of `effects` for an element with the given style and bounding boxes, in the current
 * frame's coordinates. A NULL mask hides everything. Returns false if the property has no
 * effect. */
bool mask_build(Builder *builder, const Style *style, const Boxes *boxes, Effects *effects);
