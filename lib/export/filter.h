/* What of a filter must be a bitmap, and how to draw that. What a filter only moves, or lays over
 * or under its other results, stays vectors: the element above its drop shadow, for instance. */
#pragma once

#include "export/exporter.h"

typedef struct FilterParts {
    /* Looks like the filter, in the filter's own coordinates, with smaller filters for what must be
     * a bitmap. It is NULL if the filter is a bitmap as a whole. */
    const Node *node;
    bool is_part; /* it is one of those smaller filters, so another part shows its text */
} FilterParts;

/* Returns the same result each time for one filter. */
FilterParts filter_split(Exporter *exporter, const Filter *filter);

/* Returns the standard deviation by which all of the filter's result is blurred, or 0. */
double filter_softness(const Filter *filter);

/* Returns a filter whose kernels take their samples `spacing` apart where they would take adjacent
 * pixels, so that lighting and convolution look the same at a higher resolution. */
const Filter *filter_with_spacing(Arena *arena, const Filter *filter, double spacing);
