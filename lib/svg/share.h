/* Building referenced content once for all the places where it comes out the same. */
#pragma once

#include "svg/builder.h"

typedef const Node *ContentFunction(Builder *builder, const XmlNode *element, const Style *style);

/* What `build` gives in the present frame, which has nothing in it yet. The result may depend on
 * the arguments, and on that frame's viewport, modes, given size and context. If it depends on
 * more, whatever reads that calls builder_depend(), and the result is not kept. */
const Node *share_build(Builder *builder, const XmlNode *element, const Style *style,
                        ContentFunction *build);
