/* Converting strokes to polygons. */
#pragma once

#include "geometry/polygon.h"
#include "geometry/spine.h"

/* Adds the stroke's outline, in pixels, to be filled by the nonzero rule. `scratch` is working
 * memory that the caller keeps between calls. Returns false if the task fails. */
bool stroke_outline(const Stroking *stroking, Polygon *polygon, Polygon *scratch);
