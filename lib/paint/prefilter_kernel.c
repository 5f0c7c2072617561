/* Convolution through a summed-area table.
 *
 * Convolving an image with some weights is the same as convolving its summed-area table with the
 * weights' differences along both axes. The weights are the coverage of a convex shape, so few
 * differences are not zero: those along its outline, or only at its corners if it is upright.
 *
 * The table's sums wrap around, which does no harm since the true result fits. Only the rows that
 * the weights span are kept, in a ring. */
#include "paint/prefilter.h"

#include "base/array.h"
#include "base/simd.h"
#include "paint/channel.h"

typedef struct PrefilterTap {
    int x, y;
    uint32_t weight;
    const uint32_t *sums; /* Its entry of the table, for the first pixel of the current row. */
} PrefilterTap;

typedef ARRAY(PrefilterTap) PrefilterTaps;

/* Entry (x, y) holds, for each channel, the sum of the pixels above and to the left of (x, y). */
typedef struct SummedArea {
    uint32_t *sums;
    size_t stride;
    int columns, rows;
} SummedArea;

static uint32_t weight_at(const Surface *weights, int x, int y)
{
    const bool inside = x >= 0 && y >= 0 && x < weights->box.x1 && y < weights->box.y1;
    return inside ? *surface_at(weights, x, y) >> 24 : 0;
}

/* Lists the differences that are not zero, and returns the sum of the weights. */
static uint32_t find_taps(Task *task, PrefilterTaps *taps, const Surface *weights)
{
    uint32_t total = 0;
    for (int y = 0; y <= weights->box.y1; y++) {
        for (int x = 0; x <= weights->box.x1; x++) {
            const uint32_t weight = weight_at(weights, x, y);
            const uint32_t difference = weight - weight_at(weights, x - 1, y) -
                                        weight_at(weights, x, y - 1) +
                                        weight_at(weights, x - 1, y - 1);
            total += weight;
            if (difference != 0)
                (void)ARRAY_PUSH(task, taps, (PrefilterTap){x, y, .weight = difference});
        }
    }
    return total;
}

static uint32_t *table_row(const SummedArea *table, int y)
{
    return table->sums + (size_t)(y % table->rows) * table->stride;
}

/* Computes row y + 1 of the table from row y. */
static void add_table_row(const SummedArea *table, const Surface *image, int y)
{
    typedef uint32_t Sums __attribute__((vector_size(4 * CHANNEL_COUNT), aligned(4)));
    typedef uint8_t Bytes __attribute__((vector_size(CHANNEL_COUNT)));
    const Pixel *const pixels = surface_at(image, 0, y % image->box.y1);
    const Sums *const above = (const Sums *)table_row(table, y);
    Sums *const row = (Sums *)table_row(table, y + 1), sum = {0};
    for (int x = 0, column = 0; x < table->columns; x++) {
        row[x] = above[x] + sum;
        sum += __builtin_convertvector((Bytes)pixels[column], Sums);
        column = column + 1 < image->box.x1 ? column + 1 : 0;
    }
}

static void filter_row(uint8_t *out, size_t count, const PrefilterTaps *taps, float scale)
{
    typedef uint8_t Levels __attribute__((vector_size(LANES)));
    for (size_t i = 0; i < count; i += LANES) {
        U32s sum = {0};
        for (size_t k = 0; k < taps->count; k++)
            sum += simd_load(taps->items[k].sums + i) * taps->items[k].weight;
        const Levels levels =
            __builtin_convertvector(simd_truncate(simd_to_float((I32s)sum) * scale + 0.5f), Levels);
        if (i + LANES <= count)
            memcpy(out + i, &levels, LANES);
        else
            memcpy(out + i, &levels, count - i);
    }
}

bool KERNEL(prefilter)(Task *task, const Surface *to, const Surface *from, const Surface *weights)
{
    PrefilterTaps taps = {0};
    const uint32_t total = find_taps(task, &taps, weights);
    SummedArea table = {.columns = from->box.x1 + weights->box.x1, .rows = weights->box.y1 + 1};
    table.stride = (size_t)table.columns * CHANNEL_COUNT + LANES;
    table.sums = memory_zeroed(task, table.stride * (size_t)table.rows, sizeof *table.sums);
    if (total == 0)
        surface_copy(to, from);
    for (int y = 0, summed = 0; total > 0 && y < to->box.y1 && task_poll(task); y++) {
        while (summed < y + weights->box.y1)
            add_table_row(&table, from, summed++);
        for (PrefilterTap *tap = taps.items; tap < taps.items + taps.count; tap++)
            tap->sums = table_row(&table, y + tap->y) + tap->x * CHANNEL_COUNT;
        filter_row((uint8_t *)surface_at(to, 0, y), (size_t)to->box.x1 * CHANNEL_COUNT, &taps,
                   1 / (float)total);
    }
    memory_free(task, table.sums);
    ARRAY_FREE(task, &taps);
    return !task_failed(task);
}
