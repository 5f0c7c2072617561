/* Deals quickly with the runs that pass to the left or right of the cells, as most of a wide
 * shape's runs do when it is drawn in tiles. */
#pragma once

#include "raster/cells.h"

/* Adds the area of those runs to the cells, and narrows `list` to the others. The list is then
 * valid until the next call. If `line_windings` is not NULL, it is set to the winding number that
 * the runs on the left give to each scanline of raster/samples.h. Returns false if memory runs out.
 */
bool sides_add(Task *task, Cells *cells, RunList *list, Vertex offset,
               const int32_t **line_windings);
