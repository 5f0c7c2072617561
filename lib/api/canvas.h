/* The definition of the opaque spanvg_canvas, which records a scene until it is flushed. */
#pragma once

#include "render/buffer.h"
#include "spanvg/document.h"

/* A group that has been pushed and not yet popped. It holds the nodes from `first_node` on. */
typedef struct OpenGroup {
    size_t first_node;
    Effects effects;
    bool hidden; /* Its clip has no area, so its content is discarded. */
} OpenGroup;

struct spanvg_canvas {
    PlacedBuffer target;
    spanvg_canvas_options options;
    Matrix transform;
    Task task;   /* Used while recording. Each flush has its own task. */
    Arena arena; /* Holds the nodes until the next flush. */
    ARRAY(const Node *) nodes;
    ARRAY(OpenGroup) groups;
    /* The nodes point into these, so the canvas has a reference to each until the next flush. */
    ARRAY(spanvg_image *) images;
    ARRAY(spanvg_document *) documents;
};

/* Records a node that is in the canvas's arena and in pixel coordinates, unless it is NULL. Returns
 * canvas_status(). */
spanvg_status canvas_add_node(spanvg_canvas *canvas, const Node *node);

/* Keeps the image alive until the next flush. It may fail the canvas's task. */
void canvas_retain_image(spanvg_canvas *canvas, spanvg_image *image);

/* Returns the status of the canvas's task and clears a failure, so that recording can continue. */
spanvg_status canvas_status(spanvg_canvas *canvas);
