/* Converts a scene's paint servers to the sources that the kernels sample. */
#pragma once

#include "render/display_list.h"

/* Returns the source for a gradient, image or pattern under the shape's transform, or NULL on
 * failure. The list owns it, and caches its colour ramps and images. */
const PaintSource *paint_source(DisplayList *list, const PaintServer *server,
                                const Matrix *transform, float opacity);
