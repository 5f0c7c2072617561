/* Finds the nodes and paths that are drawn often enough to be worth writing only once. */
#pragma once

#include "export/exporter.h"

typedef struct Usage {
    size_t count;  /* how often it would be written if nothing but its ancestors were shared */
    double weight; /* about how many points it takes to write */
    double scale;  /* the largest at which it is drawn */
} Usage;

/* Fills in exporter->usages. `root` is in the page's coordinates and may be NULL. */
void usage_count(Exporter *exporter, const Node *root);

/* Returns the usage of a node or a path if sharing it saves this many points, or else NULL. */
const Usage *usage_if_shared(const Exporter *exporter, const void *item, double min_saving);
