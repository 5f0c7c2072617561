/* What a node paints, measured closely. A node's own bounds are quick and generous: they allow for
 * the longest miter at every corner, and grow with each rotation. */
#pragma once

#include "scene/scene.h"

/* `transform` is from the coordinates of the node's parent. `node` may be NULL. Curves are as good
 * as a flattening for the screen. Check the task afterwards. */
Rect node_measure_ink(Task *task, const Node *node, const Matrix *transform);
