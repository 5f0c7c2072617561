/* The true area of a shape in each pixel, by a slow method that shares nothing with the
 * rasterizer. */
#pragma once

#include "cairo/picture.h"

/* Both functions return a black picture that is accurate to half a level before rounding. */
Picture area_of_fill(const spanvg_path *path, spanvg_fill_rule rule);
/* All points within `radius` of the path: its stroke with round caps and joins. */
Picture area_near_path(const spanvg_path *path, double radius);
