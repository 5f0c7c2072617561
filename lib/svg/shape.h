/* Paths and basic shapes. */
#pragma once

#include "svg/builder.h"

/* The outline of a shape element, without its transform, in the scene's arena. Asking again is
 * cheap. NULL if it has none, or is not a shape. */
const Path *shape_outline(Builder *builder, const XmlNode *element, const Style *style);

/* Its fill, stroke and markers. Sets the present frame's boxes. */
const Node *shape_build(Builder *builder, const XmlNode *element, const Style *style);
