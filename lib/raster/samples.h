/* Coverage from the fill rule at sample points. */
#pragma once

#include "raster/cells.h"

/* One point to a pixel. As in browsers, a centre on an edge belongs to the side on its left, and
 * one on a horizontal edge to the side above, so polygons that share an edge never both take a
 * pixel and never both miss it. */
bool samples_add_centers(Task *task, const Cells *cells, const RunList *list, Vertex offset);

/* 16 by 16 points to a pixel, in time that does not depend on how often the runs cross. The runs
 * are whole chains. */
bool samples_add(Task *task, Cells *cells, const RunList *list, Vertex offset);
