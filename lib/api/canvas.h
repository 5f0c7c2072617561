/* What a spanvg_canvas holds: a scene in the making. */
#pragma once

#include "api/buffer.h"
#include "spanvg/canvas.h"

typedef struct OpenGroup {
    size_t first_node;
    Effects effects;
    bool hidden; /* by a clip with no area */
} OpenGroup;

struct spanvg_canvas {
    PlacedBuffer target;
    spanvg_canvas_options options;
    Matrix transform;
    Task task;   /* for recording; each flush has its own */
    Arena arena; /* holds the nodes until the next flush */
    ARRAY(const Node *) nodes;
    ARRAY(OpenGroup) groups;
};

/* Adds a node, which may be NULL, made in the canvas's arena and already placed in pixels. Then,
 * as canvas_status does, returns and clears the failure of the canvas's task. */
spanvg_status canvas_add_node(spanvg_canvas *canvas, const Node *node);
spanvg_status canvas_status(spanvg_canvas *canvas);
