/* Clips as paths, which every reader and cutter understands better than masks. */
#pragma once

#include "export/exporter.h"

/* Opens the clip of a group node whose own coordinates `transform` maps, and adds the number of
 * things opened to `closes`. Returns false, having done nothing, if it takes a mask. */
bool clip_open(Exporter *exporter, const Node *node, const Matrix *transform, Rect visible,
               unsigned *closes);
