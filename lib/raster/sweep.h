/* Resolving the fill rule before any area is summed. */
#pragma once

#include "raster/edges.h"

/* Converts scratch->chains into scratch->resolved, which holds only the parts of chains that
 * separate inside from outside. They are weighted so that they sum to 1 inside and 0 outside.
 *
 * Returns false if the task fails. It also returns false, without failing the task, if the
 * chains intersect too often to be resolved in time proportional to their length. */
bool sweep_resolve(Task *task, EdgeScratch *scratch, Box box, bool evenodd);
