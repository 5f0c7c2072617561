/* SVG text. */
#pragma once

#include "svg/builder.h"

/* The content of a text or flowRoot element. Sets the present frame's boxes. */
const Node *text_build(Builder *builder, const XmlNode *element, const Style *style);

void text_state_free(Builder *builder);
