/* Fixed and random paths and paints. Random points lie within `area`. */
#pragma once

#include "cairo/figure.h"
#include "geometry/matrix.h"
#include "support/random.h"

#define BLACK ((spanvg_paint){.color = {0, 0, 0, 1}})

spanvg_path *shape_from_data(const char *data);
spanvg_path *shape_polyline(const Point *points, size_t count, bool closed);
spanvg_path *shape_disc(Point centre, double radius);

Point random_point(Random *random, Rect area);
spanvg_path *random_polyline(Random *random, Rect area, int count, bool closed);
spanvg_path *random_curves(Random *random, Rect area, int count);

/* Returns a transform about `centre` that rotates, skews, may mirror, and scales by 0.6 to 1.6. */
Matrix random_transform(Random *random, Point centre);

spanvg_color random_color(Random *random, double min_alpha, double max_alpha);
