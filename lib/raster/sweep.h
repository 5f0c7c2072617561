/* Resolving the fill rule before any area is summed. */
#pragma once

#include "raster/edges.h"

/* Turns scratch->chains into scratch->resolved: just those stretches that have the inside on one
 * hand and the outside on the other, weighted so that they sum to 1 inside and 0 outside.
 *
 * Returns false if the task fails, and also, with the task unharmed, if the chains cross too often
 * for this to take time in proportion to their length. */
bool sweep_resolve(Task *task, EdgeScratch *scratch, Box box, bool evenodd);
