/* Building referenced content once for all the places where it comes out the same. */
#pragma once

#include "svg/builder.h"

typedef const Node *ContentFunction(Builder *builder, const XmlNode *element, const Style *style);

/* Returns what `build` makes in the current frame, which must still be empty. The result is used
 * again wherever the arguments and the frame's scope, imposed size and context paints are the same,
 * unless it looked at the frames further out (svg/frame.h). */
const Node *share_build(Builder *builder, const XmlNode *element, const Style *style,
                        ContentFunction *build);
