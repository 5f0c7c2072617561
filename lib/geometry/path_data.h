/* SVG's path data and lists of points. */
#pragma once

#include "geometry/path.h"

/* Both add what comes before the first error, and return whether there was none. Whether memory
 * or time ran out is in `builder->failed`. */
bool path_parse_data(PathBuilder *builder, Slice data);
bool path_parse_points(PathBuilder *builder, Slice points);
