/* A counting sort, which keeps the order of the operations within each band. */
#include "render/bins.h"

#include "render/outline.h"

typedef struct BandRange {
    size_t first, end;
} BandRange;

static BandRange bands_of(const Bins *bins, Box box)
{
    if (box_is_empty(box))
        return (BandRange){0, 0};
    const unsigned height = (unsigned)bins->band_height;
    return (BandRange){(unsigned)(box.y0 - bins->box.y0) / height,
                       (unsigned)(box.y1 - 1 - bins->box.y0) / height + 1};
}

bool bins_build(Bins *bins, DisplayList *list, Box box, int band_height)
{
    const size_t count = (size_t)((box_height(box) - 1) / band_height) + 1;
    *bins = (Bins){box, band_height, count,
                   .starts = arena_zeroed(&list->arena, count + 1, sizeof(size_t)),
                   .filter_pixels = arena_zeroed(&list->arena, count, sizeof(uint64_t))};
    if (!bins->starts || !bins->filter_pixels)
        return false;
    for (size_t i = 0; i < list->ops.count; i++) {
        Op *const op = &list->ops.items[i];
        if (op->kind == OP_FILL && !op->is_local && op->outline)
            op->box = box_intersect(op->box, outline_box(op));
        bins->pixels += box_area(op->box);
        for (BandRange range = bands_of(bins, op->box); range.first < range.end; range.first++) {
            bins->starts[range.first]++;
            if (op->kind == OP_FILTER)
                bins->filter_pixels[range.first] +=
                    box_area(box_intersect(op->box, bins_band(bins, range.first)));
        }
    }
    for (size_t band = 1; band <= count; band++)
        bins->starts[band] += bins->starts[band - 1];
    bins->numbers = arena_alloc(&list->arena, bins->starts[count], sizeof *bins->numbers);
    if (!bins->numbers)
        return false;
    for (size_t i = list->ops.count; i-- > 0;)
        for (BandRange range = bands_of(bins, list->ops.items[i].box); range.first < range.end;
             range.first++)
            bins->numbers[--bins->starts[range.first]] = (uint32_t)i;
    return true;
}
