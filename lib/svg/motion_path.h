/* The `offset` properties, which place an element on a path. */
#pragma once

#include "svg/builder.h"

/* Finds the transform that the style's offset-path gives, relative to transform-origin. `box` is
 * the reference box of transform-box. Returns false if there is no such path. */
bool motion_path_transform(Builder *builder, const XmlNode *element, const Style *style, Rect box,
                           Matrix *transform);
