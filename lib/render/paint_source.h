/* Converts a scene's paint servers to the sources that the kernels sample. */
#pragma once

#include "render/display_list.h"

/* Returns the source for a shape node's gradient, image or pattern under its transform, or NULL on
 * failure. It may be right only within `box`. The list owns it, and caches its colour ramps and
 * images. */
const PaintSource *paint_source(DisplayList *list, const Node *node, const Matrix *transform,
                                float opacity, Box box);
