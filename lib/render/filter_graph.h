/* Running a filter's primitives on pixels. */
#pragma once

#include "render/context.h"

/* The renderer, as a filter sees it. */
typedef struct FilterHost {
    Task *task;
    /* Draws a node, which may be NULL, over what the surface holds. */
    bool (*draw)(void *context, const Node *node, const Matrix *transform, const Surface *target);
    void *context;
    Budget *budget; /* may be NULL */
} FilterHost;

/* Computes the pixels of `wanted` in a new sRGB surface, which the caller frees. That may be
 * smaller than `wanted`, even empty, where the rest is transparent, or larger, with pixels that
 * mean nothing outside it. `transform` only translates and scales by positive factors: the
 * renderer resamples the result of a turned, skewed or mirrored element. A pixel's value does not
 * depend on `wanted`, so a filter can be run in strips. */
bool filter_graph_run(const FilterHost *host, const Filter *filter, const Matrix *transform,
                      Box wanted, Surface *result);
