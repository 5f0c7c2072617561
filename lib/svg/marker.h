/* Markers on the vertices of a shape. */
#pragma once

#include "svg/builder.h"

/* Builds the start, mid and end markers of `path`, and returns them as one node. The current frame
 * must be the shape's. */
const Node *markers_build(Builder *builder, const XmlNode *element, const Style *style,
                          const Path *path);
