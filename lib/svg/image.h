/* Raster and SVG images. */
#pragma once

#include "svg/builder.h"

/* Builds the content of an `image` element, and sets the current frame's bounding boxes. */
const Node *image_build(Builder *builder, const XmlNode *element, const Style *style);

/* Returns `given` with each negative side computed from the other side and the image's aspect
 * ratio. If both are negative, returns the image's intrinsic size. */
Point image_size(Builder *builder, const XmlNode *element, Point given);

/* Builds the image that the element's `href` or `src` refers to, fitted by its preserveAspectRatio
 * and clipped to `viewport`. */
const Node *image_fit(Builder *builder, const XmlNode *element, const Style *style, Rect viewport);
