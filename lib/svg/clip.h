/* The clip-path property. */
#pragma once

#include "svg/builder.h"

/* The clip for an element with those boxes, in the present frame's coordinates. False if the
 * property has no effect. A NULL clip hides everything. */
bool clip_build(Builder *builder, const CssShape *shape, const Boxes *boxes, const Node **clip);
