/* CSS gradients, as the layers of a background or a mask. */
#pragma once

#include "svg/builder.h"

/* `layers`, the top one first, laid out on `area` and painted within `edge`, which may be NULL. */
const Node *css_gradients_build(Builder *builder, const Style *style, const CssGradient *layers,
                                Rect area, const Path *edge);
