/* Raster and SVG images. */
#pragma once

#include "svg/builder.h"

/* An image element's content. Sets the present frame's boxes. */
const Node *image_build(Builder *builder, const XmlNode *element, const Style *style);

/* `given`, with each negative side made to follow from the other and the picture's proportions. */
Point image_size(Builder *builder, const XmlNode *element, Point given);

/* The image that the element's `href` or `src` names, fitted by its preserveAspectRatio and
 * cut to `viewport`. */
const Node *image_fit(Builder *builder, const XmlNode *element, const Style *style, Rect viewport);
