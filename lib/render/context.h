/* What a render passes on to the renders that its patterns and filters start. */
#pragma once

#include "render/reuse.h"

typedef struct RenderContext {
    Task *task;
    bool metered; /* whether painting is charged to the work meter */
    spanvg_antialias antialias;
    unsigned depth;   /* 0 for the outermost render */
    Reuse *reuse;     /* NULL without a cache */
    unsigned threads; /* that the display list may use while it is built */
} RenderContext;

/* Draws a node over what the surface holds, on this thread. */
bool render_nested(const RenderContext *context, const Node *node, const Matrix *transform,
                   const Surface *target);
