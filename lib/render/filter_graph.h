/* Runs a filter's primitives on pixels. */
#pragma once

#include "render/context.h"

/* Draws one of a filter's inputs over what the surface holds, as render_nested() does. */
typedef bool FilterInputFunction(const RenderContext *context, const Node *node,
                                 const Matrix *transform, const Surface *target);

/* Computes the pixels of `wanted` in a new sRGB surface, which the caller frees. That may be
 * smaller than `wanted`, even empty, where the rest is transparent, or larger, with undefined
 * pixels outside it. `transform` only translates and scales by positive factors: the
 * renderer resamples the result of a rotated, skewed or mirrored element. A pixel's value does not
 * depend on `wanted`, so a filter can be run in strips. */
bool filter_graph_run(const RenderContext *context, FilterInputFunction *draw, const Filter *filter,
                      const Matrix *transform, Box wanted, Surface *result);
