/* The meshgradient element, from the drafts of SVG 2, as Inkscape writes it. */
#pragma once

#include "svg/builder.h"

/* Sets `paint` to the mesh, laid out for an element whose bounding box is `box`. Returns false if
 * the mesh does not apply and the fallback paint should be used. */
bool mesh_paint(Builder *builder, const XmlNode *element, Rect box, Paint *paint);
