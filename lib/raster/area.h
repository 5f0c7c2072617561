/* Signed area into cells. */
#pragma once

#include "raster/cells.h"

/* `cut` says that the runs may pass the left or right of the cells' box. */
bool area_add(Task *task, const Cells *cells, const RunList *list, Vertex offset, bool cut);
