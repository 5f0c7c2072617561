/* Coverage from the fill rule at each pixel's centre. As in browsers, a centre on an edge belongs
 * to the side on its left, and one on a horizontal edge to the side above, so polygons that share
 * an edge never both take a pixel and never both miss it. */
#pragma once

#include "raster/cells.h"

/* Adds the runs, translated by `offset` grid steps, to the cells. Returns false if the task has
 * failed. */
bool centers_add(Task *task, const Cells *cells, const RunList *list, Vertex offset);
