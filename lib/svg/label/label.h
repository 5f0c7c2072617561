/* HTML labels in foreignObject: the subset that docs/labels.md describes. */
#pragma once

#include "svg/builder.h"

/* Returns the background of a picture's root, which covers `canvas`, or NULL if there is none. */
const Node *label_root_background(Builder *builder, const XmlNode *root, const Style *style,
                                  Rect canvas);

/* Tells whether a foreignObject holds HTML, in which case a switch may choose it. */
bool label_is_drawable(const XmlNode *element);

/* Builds a foreignObject's content, and sets the current frame's bounding boxes. Returns NULL if
 * nothing is drawn or the task has failed. */
const Node *label_build(Builder *builder, const XmlNode *element, const Style *style);
