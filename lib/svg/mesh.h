/* The meshgradient element, from the drafts of SVG 2, as Inkscape writes it. */
#pragma once

#include "svg/builder.h"

/* For a shape whose bounding box is `box`. False if the mesh does not apply, so that the fallback
 * does. */
bool mesh_paint(Builder *builder, const XmlNode *element, Rect box, Paint *paint);
