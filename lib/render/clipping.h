/* Chooses the cheapest way to clip a group. */
#pragma once

#include "scene/scene.h"

/* With neither a shape nor a mask, the scissor box is the whole clip. */
typedef struct Clipping {
    Box scissor;
    const Node *shape; /* the coverage with which the group's layer is composited */
    Matrix transform;  /* from the shape to pixels */
    bool by_mask;
} Clipping;

/* Returns how to apply the group's clip. `transform` takes the children of the group node to
 * pixels. The group need not have a clip. */
Clipping clipping_plan(const Node *node, const Matrix *transform, Box scissor, bool shortcuts);
