/* Paths and basic shapes. */
#pragma once

#include "svg/builder.h"

/* Returns the outline of a shape element without its transform, or NULL if the element has none or
 * is not a shape. The scene's arena owns the path, and it is cached. */
const Path *shape_outline(Builder *builder, const XmlNode *element, const Style *style);

/* Tells whether a shape can be built with this style and leave no pointer to it in any cache. */
bool shape_style_is_disposable(const Style *style);

/* Builds the shape's fill, stroke and markers, and sets the current frame's bounding boxes. */
const Node *shape_build(Builder *builder, const XmlNode *element, const Style *style);
