#include "codec/histogram.h"

/* The table is at most half full, so at its largest it holds all the cells that are 8 wide. */
#define FIRST_CAPACITY ((size_t)1 << 9)
#define MAX_CAPACITY_BITS 16

static void insert(Histogram *histogram, HistogramCell added)
{
    const Pixel mask = (0xffu << histogram->shift & 0xff) * 0x010101;
    size_t index = color_hash(added.color & mask, MAX_CAPACITY_BITS);
    HistogramCell *cell;
    do
        cell = &histogram->cells[index++ & (histogram->capacity - 1)];
    while (cell->count && ((cell->color ^ added.color) & mask));
    histogram->count += cell->count == 0;
    cell->count += added.count;
    if (cell->color == added.color)
        cell->votes += added.votes;
    else if (cell->votes >= added.votes)
        cell->votes -= added.votes;
    else
        *cell = (HistogramCell){added.color, added.votes - cell->votes, cell->count};
}

/* Doubles the table or, if it is at its largest, the width of a cell. */
static bool make_room(Histogram *histogram)
{
    Histogram larger = {histogram->task, .capacity = histogram->capacity,
                        .shift = histogram->shift};
    if (larger.capacity >> MAX_CAPACITY_BITS)
        larger.shift++;
    else
        larger.capacity = MAX(2 * larger.capacity, FIRST_CAPACITY);
    larger.cells = memory_zeroed(larger.task, larger.capacity, sizeof *larger.cells);
    if (!larger.cells)
        return false;
    for (size_t i = 0; histogram->cells && i < histogram->capacity; i++)
        if (histogram->cells[i].count)
            insert(&larger, histogram->cells[i]);
    histogram_free(histogram);
    *histogram = larger;
    return true;
}

bool histogram_add(Histogram *histogram, Pixel color, uint64_t count)
{
    while (!histogram->cells || histogram->count > histogram->capacity / 2)
        if (!make_room(histogram))
            return false;
    insert(histogram, (HistogramCell){color, count, count});
    return true;
}

void histogram_free(Histogram *histogram)
{
    memory_free(histogram->task, histogram->cells);
    *histogram = (Histogram){.task = histogram->task};
}
