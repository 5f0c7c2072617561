/* Coverage from the fill rule at sample points. A point on an edge belongs to the side on its
 * right, and one on a horizontal edge to the side below, so polygons that share an edge never both
 * take a point and never both miss it. */
#pragma once

#include "raster/cells.h"

/* One point to a pixel. */
bool samples_add_centers(Task *task, const Cells *cells, const RunList *list, Vertex offset);

/* 16 by 16 points to a pixel, in time that does not depend on how often the runs cross. */
bool samples_add(Task *task, Cells *cells, const RunList *list, Vertex offset);
