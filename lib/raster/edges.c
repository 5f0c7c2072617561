/* From contours to the edge table.
 *
 * Each contour is rounded to the grid and stored once, starting from its top. It is then split into
 * chains at the vertices where it turns from going down to going up, or back. So a contour's chains
 * go down and up by turns, an even number of them; horizontal edges ride along with whichever chain
 * they are in. A chain is held as one Run, which keeps the vertices of a curve from being events.
 */
#include "raster/edges.h"

#include "raster/sweep.h"

/* With more runs than this, looking at all of them for each strip costs more than a table. */
#define FEW_RUNS 24

typedef struct Extent {
    Rect bounds;
    size_t top; /* the index of a highest point */
    bool finite;
} Extent;

static Extent measure(const Point *points, size_t count)
{
    Rect bounds = RECT_NOTHING;
    Point sum = {0, 0};
    size_t top = 0;
    for (size_t i = 0; i < count; i++) {
        top = points[i].y < bounds.y0 ? i : top;
        bounds = rect_include(bounds, points[i]);
        sum = point_add(sum, points[i]);
    }
    return (Extent){bounds, top, isfinite(sum.x + sum.y)};
}

static void round_points(Vertex *out, const Point *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        out[i] = (Vertex){to_fixed(points[i].x), to_fixed(points[i].y)};
}

/* `vertices` has count + 1 entries, and the first and last are the same highest one. */
static bool add_chains(Task *task, EdgeScratch *scratch, const Vertex *vertices, size_t count)
{
    const Vertex *const end = vertices + count;
    for (const Vertex *top = vertices; top < end;) {
        const Vertex *bottom = top;
        while (bottom < end && bottom[1].y >= bottom->y)
            bottom++;
        if (bottom == end)
            break; /* the contour has no height */
        const Vertex *next = bottom;
        while (next < end && next[1].y <= next->y)
            next++;
        if (!ARRAY_RESERVE(task, &scratch->chains, 2))
            return false;
        Run *const pair = scratch->chains.items + scratch->chains.count;
        pair[0] = (Run){top, top->y, bottom->y, (uint32_t)(bottom - top), 1, 1};
        pair[1] = (Run){next, next->y, bottom->y, (uint32_t)(next - bottom), -1, -1};
        scratch->chains.count += 2;
        top = next;
    }
    return true;
}

typedef enum Outcome { OUTCOME_DONE, OUTCOME_OUT_OF_RANGE, OUTCOME_FAILED } Outcome;

static const Rect fixed_range = {-FIXED_RANGE, -FIXED_RANGE, FIXED_RANGE, FIXED_RANGE};

static Outcome split_contours(Edges *edges, const Polygon *polygon, Box visible,
                              EdgeScratch *scratch, Arena *arena)
{
    scratch->chains.count = 0;
    edges->box = (Box){0};
    for (size_t i = 0, start = 0; i < polygon->ends.count; start = polygon->ends.items[i++]) {
        const Point *const points = polygon->points.items + start;
        const size_t count = polygon->ends.items[i] - start;
        const Extent extent = measure(points, count);
        const Box box = rect_round_out(extent.bounds);
        if (box_is_empty(box_intersect(box, visible)))
            continue;
        if (!extent.finite || !rect_contains(rect_grow(fixed_range, 1, 1), extent.bounds))
            return OUTCOME_OUT_OF_RANGE;
        Vertex *const vertices = arena_alloc(arena, count + 1, sizeof *vertices);
        if (!vertices)
            return OUTCOME_FAILED;
        round_points(vertices, points + extent.top, count - extent.top);
        round_points(vertices + (count - extent.top), points, extent.top + 1);
        if (!add_chains(arena->task, scratch, vertices, count))
            return OUTCOME_FAILED;
        edges->box = box_union(edges->box, box);
    }
    return OUTCOME_DONE;
}

/* The strips that a run touches, within the box: from `first` up to `end`. */
typedef struct StripRange {
    int first, end;
} StripRange;

static StripRange strips_of(const Run *run, Box box)
{
    const int y0 = MAX(run->y0 >> FIXED_SHIFT, box.y0),
              y1 = MIN((run->y1 - 1) >> FIXED_SHIFT, box.y1 - 1);
    const int base = box.y0 >> STRIP_SHIFT;
    if (y0 > y1)
        return (StripRange){0, 0};
    return (StripRange){(y0 >> STRIP_SHIFT) - base, (y1 >> STRIP_SHIFT) - base + 1};
}

/* A counting sort. Each strip's entry counts down from its end to its start as it is filled. */
static bool build_table(Edges *edges, Arena *arena)
{
    const Box box = edges->box;
    const size_t strips = (size_t)(((box.y1 - 1) >> STRIP_SHIFT) - (box.y0 >> STRIP_SHIFT)) + 1;
    uint64_t size = strips + 1;
    for (size_t i = 0; i < edges->run_count; i++) {
        const StripRange range = strips_of(&edges->runs[i], box);
        size += (uint64_t)(range.end - range.first);
    }
    uint32_t *const table =
        arena_alloc(arena, size > UINT32_MAX ? SIZE_MAX : (size_t)size, sizeof *table);
    if (!table)
        return false;
    memset(table, 0, (strips + 1) * sizeof *table);
    for (size_t i = 0; i < edges->run_count; i++)
        for (StripRange range = strips_of(&edges->runs[i], box); range.first < range.end;
             range.first++)
            table[range.first]++;
    table[0] += (uint32_t)strips + 1;
    for (size_t i = 1; i <= strips; i++)
        table[i] += table[i - 1];
    for (uint32_t i = edges->run_count; i-- > 0;)
        for (StripRange range = strips_of(&edges->runs[i], box); range.first < range.end;
             range.first++)
            table[--table[range.first]] = i;
    edges->table = table;
    return true;
}

static bool keep_runs(Edges *edges, const Run *runs, size_t count, Arena *arena)
{
    edges->runs = ARENA_COPY(arena, runs, count);
    edges->run_count = (uint32_t)count;
    return edges->runs &&
           (count <= FEW_RUNS || box_height(edges->box) <= STRIP_ROWS || build_table(edges, arena));
}

bool edges_build(Edges *edges, Polygon *polygon, spanvg_fill_rule rule, spanvg_antialias antialias,
                 Box visible, EdgeScratch *scratch, Arena *arena)
{
    *edges = (Edges){.evenodd = rule == SPANVG_FILL_EVENODD};
    Outcome outcome = split_contours(edges, polygon, visible, scratch, arena);
    if (outcome == OUTCOME_OUT_OF_RANGE && polygon_clip(polygon, fixed_range))
        outcome = split_contours(edges, polygon, visible, scratch, arena);
    if (outcome != OUTCOME_DONE || scratch->chains.count == 0) {
        edges->box = (Box){0};
        return !task_failed(arena->task);
    }
    const Box whole = edges->box;
    edges->box.y0 = MAX(edges->box.y0, visible.y0);
    edges->box.y1 = MIN(edges->box.y1, visible.y1);
    if (antialias == SPANVG_ANTIALIAS_NONE) {
        edges->coverage = COVERAGE_CENTER;
    } else if (antialias != SPANVG_ANTIALIAS_FAST) {
        if (sweep_resolve(arena->task, scratch, whole, edges->evenodd)) {
            edges->evenodd = false;
            return keep_runs(edges, scratch->resolved.items, scratch->resolved.count, arena);
        }
        edges->coverage = COVERAGE_SAMPLES;
    }
    return !task_failed(arena->task) &&
           keep_runs(edges, scratch->chains.items, scratch->chains.count, arena);
}

void edge_scratch_free(Task *task, EdgeScratch *scratch)
{
    ARRAY_FREE(task, &scratch->chains);
    ARRAY_FREE(task, &scratch->resolved);
    ARRAY_FREE(task, &scratch->sweep);
    ARRAY_FREE(task, &scratch->crossings);
}
