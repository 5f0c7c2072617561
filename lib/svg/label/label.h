/* HTML labels in foreignObject: the subset that docs/labels.md describes. */
#pragma once

#include "svg/builder.h"

/* Whether a foreignObject holds HTML, and so wins in a switch. */
bool label_is_drawable(const XmlNode *element);

/* A foreignObject's content. Sets the present frame's boxes. */
const Node *label_build(Builder *builder, const XmlNode *element, const Style *style);
