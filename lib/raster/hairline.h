/* Thin strokes without antialiasing. */
#pragma once

#include "geometry/polygon.h"
#include "geometry/spine.h"

/* Adds the pixels of Bresenham's lines along the stroke's centre line, as rectangles. Filled by
 * the nonzero rule, they leave no gap and paint no pixel twice. Returns false if the task fails. */
bool hairline_outline(const Stroking *stroking, Polygon *polygon);
