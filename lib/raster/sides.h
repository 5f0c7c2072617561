/* Deals quickly with the runs that pass to the left or right of the cells, as most of a wide
 * shape's runs do when it is drawn in tiles. */
#pragma once

#include "raster/cells.h"

/* Adds the area that the list's runs have there to the cells, or finds that they are filled, and
 * replaces the list with the rest. That is valid until the next call. If `line_windings` is not
 * NULL, it is set to the winding number that the left side gives to each scanline of
 * raster/samples.h. Returns false if memory runs out. */
bool sides_add(Task *task, Cells *cells, const Edges *edges, Vertex offset, RunList *list,
               const int32_t **line_windings);
