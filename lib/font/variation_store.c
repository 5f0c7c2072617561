/* A delta is a sum over regions of the design space. Each region has a weight at the current
 * coordinates: the product, over the axes, of a triangle function that peaks at 1. */
#include "font/variation_store.h"

#define F2DOT14_ONE 16384.0
#define AXIS_RECORD_BYTES 6
#define LONG_WORDS 0x8000u

typedef struct DeltaSetIndex {
    uint32_t outer, inner;
} DeltaSetIndex;

static DeltaSetIndex map_index(const VariationStore *variations, uint32_t index)
{
    FontTable *const table = variations->table;
    const uint64_t map = variations->index_map;
    const size_t count_bytes = map && table_unsigned(table, map, 1) ? 4 : 2;
    const uint32_t count = map ? table_unsigned(table, map + 2, count_bytes) : 0;
    if (count == 0)
        return (DeltaSetIndex){index >> 16, index & 0xffff};
    const uint32_t format = table_unsigned(table, map + 1, 1), inner_bits = (format & 15) + 1;
    const size_t entry_bytes = (format >> 4 & 3) + 1;
    const uint64_t at = map + 2 + count_bytes + (uint64_t)MIN(index, count - 1) * entry_bytes;
    const uint32_t entry = table_unsigned(table, at, entry_bytes);
    return (DeltaSetIndex){entry >> inner_bits, entry & ((1u << inner_bits) - 1)};
}

static double axis_weight(FontTable *table, uint64_t record, double coordinate)
{
    const double start = table_signed(table, record, 2) / F2DOT14_ONE,
                 peak = table_signed(table, record + 2, 2) / F2DOT14_ONE,
                 end = table_signed(table, record + 4, 2) / F2DOT14_ONE;
    const bool is_ignored = peak == 0 || start > peak || peak > end || (start < 0 && end > 0);
    if (is_ignored || coordinate == peak)
        return 1;
    if (coordinate <= start || coordinate >= end)
        return 0;
    return coordinate < peak ? (coordinate - start) / (peak - start)
                             : (end - coordinate) / (end - peak);
}

static double region_weight(Task *task, const VariationStore *variations, uint32_t region)
{
    FontTable *const table = variations->table;
    const uint64_t list = variations->store + table_unsigned(table, variations->store + 2, 4);
    const uint64_t axes = table_unsigned(table, list, 2);
    if (region >= table_unsigned(table, list + 2, 2) ||
        !task_charge(task, WORK_FONT_TEST, 1 + axes))
        return 0;
    double weight = 1;
    for (uint64_t axis = 0; axis < axes && weight > 0; axis++)
        weight *= axis_weight(table, list + 4 + (region * axes + axis) * AXIS_RECORD_BYTES,
                              axis < variations->axis_count ? variations->coordinates[axis] : 0);
    return weight;
}

double variation_delta(Task *task, const VariationStore *variations, uint32_t index)
{
    FontTable *const table = variations->table;
    const uint64_t store = variations->store;
    if (!store || !variations->axis_count)
        return 0;
    const DeltaSetIndex set = map_index(variations, index);
    if (set.outer >= table_unsigned(table, store + 6, 2))
        return 0;
    const uint64_t data = store + table_unsigned(table, store + 8 + 4 * (uint64_t)set.outer, 4);
    const uint32_t word_field = table_unsigned(table, data + 2, 2);
    const uint64_t words = word_field & ~LONG_WORDS, regions = table_unsigned(table, data + 4, 2);
    if (set.inner >= table_unsigned(table, data, 2) || !task_charge(task, WORK_FONT_TEST, regions))
        return 0;
    /* In a row, the first `words` deltas are twice as wide as the rest. */
    const size_t narrow = word_field & LONG_WORDS ? 2 : 1;
    uint64_t at = data + 6 + 2 * regions + set.inner * (words + regions) * narrow;
    double delta = 0;
    for (uint64_t i = 0; i < regions; i++) {
        const size_t size = i < words ? 2 * narrow : narrow;
        delta += table_signed(table, at, size) *
                 region_weight(task, variations, table_unsigned(table, data + 6 + 2 * i, 2));
        at += size;
    }
    return delta;
}
