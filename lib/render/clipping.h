/* Choosing the cheapest way to clip a group. */
#pragma once

#include "scene/scene.h"

/* With neither a shape nor a mask, the scissor box does it all. */
typedef struct Clipping {
    Box scissor;
    const Node *shape; /* to paint the group's layer through */
    Matrix transform;  /* the shape's */
    bool by_mask;
} Clipping;

/* `transform` takes the children of the group node to pixels. The group need not have a clip. */
Clipping clipping_plan(const Node *node, const Matrix *transform, Box scissor);
