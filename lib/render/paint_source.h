/* From a scene's paint to what the kernels sample. */
#pragma once

#include "render/display_list.h"

/* For a gradient, image or pattern, under the shape's transform. Tables and pictures are made once
 * for a list. NULL on failure. */
const Source *paint_source(DisplayList *list, const PaintServer *server, const Matrix *transform,
                           float opacity);
