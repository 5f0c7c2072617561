/* Text on a path. */
#pragma once

#include "svg/text/content.h"

/* Returns the path that a textPath element follows, or NULL if that is missing or has no length.
 * The builder owns the result. */
const TextPath *text_path_resolve(Builder *builder, const XmlNode *element, const Style *style);

/* Finds the transform to user space from line coordinates whose origin is `distance` past
 * startOffset. Returns false if that point is off the path. */
bool text_path_locate(const TextPath *text_path, double distance, Matrix *transform);

/* Returns the end of the path in user space, where the text after a textPath resumes. */
Point text_path_end(const TextPath *text_path);
