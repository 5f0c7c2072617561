/* CSS gradients, as the layers of a background or a mask. */
#pragma once

#include "svg/builder.h"

/* Returns the paint of one gradient that is laid out on `area`. */
Paint css_gradient_paint(Builder *builder, const Style *style, const CssGradient *css, Rect area);

/* Returns a node that draws the gradients of a mask, which are listed top first, on `area`. */
const Node *css_mask_layers_build(Builder *builder, const Style *style, const CssGradient *layers,
                                  Rect area);
