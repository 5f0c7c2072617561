/* The pattern element. */
#pragma once

#include "svg/builder.h"

/* The paint for an element with that bounding box. False if the fallback applies. */
bool pattern_paint(Builder *builder, const XmlNode *element, Rect box, Paint *paint);
