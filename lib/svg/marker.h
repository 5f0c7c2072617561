/* Markers on the vertices of a shape. */
#pragma once

#include "svg/builder.h"

/* All of them, in the present frame, which is the shape's. */
const Node *markers_build(Builder *builder, const XmlNode *element, const Style *style,
                          const Path *path);
