/* The clip-path property. */
#pragma once

#include "svg/builder.h"

/* Sets `clip` to the clip for an element with the given bounding boxes, in the current frame's
 * coordinates. A NULL clip hides everything. Returns false if the property has no effect. */
bool clip_build(Builder *builder, const CssShape *shape, const Boxes *boxes, const Node **clip);

/* Adds the outline of a shape that is not a URL, with the origin at the top left corner of a
 * reference box of `size`. */
void basic_shape_add(PathBuilder *path, const CssShape *shape, Point size);
