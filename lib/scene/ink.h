/* Tight bounds of what a node paints. A node's own bounds are cheap and conservative: they allow
 * for the longest miter at every corner, and grow with each rotation. */
#pragma once

#include "scene/scene.h"

/* Returns the bounds under `transform`, which applies to the coordinates of the node's parent.
 * `node` may be NULL. Curves are flattened as for drawing. Check the task afterwards. */
Rect node_measure_ink(Task *task, const Node *node, const Matrix *transform);
