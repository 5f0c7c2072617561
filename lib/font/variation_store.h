/* OpenType's item variation store: how a table's values change along a variable font's axes. */
#pragma once

#include "base/task.h"
#include "font/table.h"

typedef struct VariationStore {
    FontTable *table;
    uint64_t store, index_map; /* their offsets in the table; 0 if absent */
    const float *coordinates;  /* normalized, from -1 to 1 */
    size_t axis_count;
} VariationStore;

/* Returns what to add to the value with that variation index, in the value's own integer units. */
double variation_delta(Task *task, const VariationStore *variations, uint32_t index);
