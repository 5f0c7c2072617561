/* Keeps as vectors what a filter only moves, or lays over or under its other results: the element
 * above its drop shadow, for instance. */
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
