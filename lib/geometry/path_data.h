/* SVG's path data and lists of points. */
#pragma once

#include "geometry/path.h"

/* These add everything before the first syntax error to the builder, and return true if there
 * was no error. If memory or time runs out, they also set `builder->failed`. */
bool path_parse_data(PathBuilder *builder, Slice data);
bool path_parse_points(PathBuilder *builder, Slice points);
