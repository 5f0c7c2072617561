/* What the public functions that draw or export a document have in common. */
#pragma once

#include "api/document.h"
#include "render/render.h"

/* The state of one call to draw a document. */
typedef struct RenderRequest {
    Task task;
    spanvg_render_options options;
    const spanvg_document *document;
    const Node *node;
    Rect viewport;
    RenderSettings settings;
} RenderRequest;

void request_begin(RenderRequest *request, const spanvg_document *document,
                   const spanvg_render_options *options);

/* Validates the request, and chooses the node and the settings for an output of that size. */
bool request_prepare(RenderRequest *request, double width, double height);

/* Records that an argument is invalid, and returns false. */
bool request_fail(RenderRequest *request, const char *what);

spanvg_status request_finish(const RenderRequest *request, spanvg_error *error);
