/* The image from which a pattern is repeated. */
#pragma once

#include "render/display_list.h"

/* Returns an image of one tile, which the list owns, or NULL on failure. `transform` maps the
 * pattern to pixels on entry, and the image to pixels on return. `painted_area` is the number of
 * pixels in the bounds of the whole shape, which limits how much is spent on the image. That may be
 * right only where the pixels of `box` sample it. */
const Surface *pattern_tile_image(DisplayList *list, const Pattern *pattern, Matrix *transform,
                                  double painted_area, Box box);
