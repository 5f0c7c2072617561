/* Keeps the results of filters in the caller's cache. */
#pragma once

#include "render/filter_layer.h"

/* Names the layer's filter and sets its blocks, unless its results are not to be kept. `reach`
 * holds all that any region of the picture can want of it, on its own grid. */
void filter_cache_plan(CacheClient *client, FilterLayer *layer, const Node *node, Box reach);

/* Sets the piece's surface as filter_graph_run() would, for a layer that has a name. */
bool filter_cache_run(const RenderContext *context, FilterPiece *piece, Box wanted);
