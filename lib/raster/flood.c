/* Scanline flood fill.
 *
 * A span is a maximal run of matching pixels in one row. It is marked when it is found, and
 * stays on a stack until the rows above and below it have been searched. So each span is pushed
 * once, and each pixel is read only a few times, whatever the region's shape. */
#include "raster/flood.h"

#include <stdlib.h>

#include "base/array.h"

#define SPANS_PER_POLL 256

typedef struct FloodSpan {
    int x0, x1, y;
} FloodSpan;

typedef struct FloodSearch {
    Task *task;
    const Surface *surface;
    Flood *flood;
    Pixel color;
    int tolerance;
    ARRAY(FloodSpan) stack;
} FloodSearch;

static bool matches(const FloodSearch *search, int x, int y)
{
    const Pixel pixel = *surface_at(search->surface, x, y);
    if (pixel == search->color)
        return true;
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(pixel >> shift & 0xff) - (int)(search->color >> shift & 0xff)) >
            search->tolerance)
            return false;
    return true;
}

/* Marks and returns the span that contains the matching pixel (x, y). */
static FloodSpan mark_span(const FloodSearch *search, int x, int y)
{
    Flood *const flood = search->flood;
    FloodSpan span = {x, x + 1, y};
    while (span.x0 > flood->box.x0 && matches(search, span.x0 - 1, y))
        span.x0--;
    while (span.x1 < flood->box.x1 && matches(search, span.x1, y))
        span.x1++;
    uint64_t *const row = flood->bits + (size_t)(y - flood->box.y0) * flood->stride;
    for (int column = span.x0 - flood->box.x0; column < span.x1 - flood->box.x0; column++)
        row[column / 64] |= (uint64_t)1 << (column % 64);
    flood->bounds = box_union(flood->bounds, (Box){span.x0, y, span.x1, y + 1});
    return span;
}

/* Pushes every unmarked span that overlaps [x0, x1) in row y. */
static bool search_row(FloodSearch *search, int x0, int x1, int y)
{
    const Box part = box_intersect((Box){x0, y, x1, y + 1}, search->flood->box);
    if (box_is_empty(part))
        return true;
    for (int x = part.x0; x < part.x1; x++) {
        if (flood_has(search->flood, x, y) || !matches(search, x, y))
            continue;
        const FloodSpan span = mark_span(search, x, y);
        if (!ARRAY_PUSH(search->task, &search->stack, span))
            return false;
        x = span.x1;
    }
    return true;
}

bool flood_find(Task *task, const Surface *surface, FloodSeed seed, Flood *flood)
{
    *flood = (Flood){.box = surface->box, .stride = ((size_t)box_width(surface->box) + 63) / 64};
    flood->bits =
        memory_zeroed(task, flood->stride * (size_t)box_height(surface->box), sizeof *flood->bits);
    if (!flood->bits)
        return false;

    FloodSearch search = {.task = task,
                          .surface = surface,
                          .flood = flood,
                          .color = *surface_at(surface, seed.x, seed.y),
                          .tolerance = seed.tolerance};
    const int margin = seed.diagonal;
    bool ok = search_row(&search, seed.x, seed.x + 1, seed.y);
    for (size_t done = 0; ok && search.stack.count; done++) {
        const FloodSpan span = search.stack.items[--search.stack.count];
        ok = search_row(&search, span.x0 - margin, span.x1 + margin, span.y - 1) &&
             search_row(&search, span.x0 - margin, span.x1 + margin, span.y + 1) &&
             task_poll_every(task, done, SPANS_PER_POLL);
    }
    ARRAY_FREE(task, &search.stack);
    return ok;
}

void flood_free(Task *task, Flood *flood)
{
    memory_free(task, flood->bits);
    flood->bits = NULL;
}
