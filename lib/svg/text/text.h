/* SVG text. */
#pragma once

#include "svg/builder.h"

/* Builds a text or flowRoot element, and sets the current frame's bounding boxes. Returns NULL if
 * nothing is drawn or the task has failed. */
const Node *text_build(Builder *builder, const XmlNode *element, const Style *style);

/* Frees the working memory that the builder's texts shared. */
void text_state_free(Builder *builder);
