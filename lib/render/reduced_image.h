/* Images that are averaged down to their drawn size. */
#pragma once

#include "render/display_list.h"

/* Returns the image at about its drawn size, or NULL on failure. The result may be only the part
 * that the pixels of `box` sample, and lasts as long as the list. `transform` maps the image to
 * pixels on entry, and the result to pixels on return. */
const Surface *reduced_image(DisplayList *list, const Image *image, Matrix *transform, Box box);
