/* Building the edge table from contours.
 *
 * Each contour is rounded to the vertex grid and stored once, starting from its topmost vertex.
 * It is then split at its local extrema in y into monotone chains. So a contour has an even
 * number of chains, which alternately descend and ascend; a horizontal edge belongs to the chain
 * that it continues. Each chain is stored as one EdgeRun, so the many vertices of a flattened
 * curve do not become events for the sweep. */
#include "raster/edges.h"

#include "raster/sweep.h"

/* With more runs than this, looking at all of them for each strip costs more than a table. */
#define MAX_RUNS_WITHOUT_TABLE 24

/* Working memory for more points or chains than this is freed as soon as it has served. */
#define MAX_KEPT_ITEMS 65536

typedef struct ContourExtent {
    Rect bounds;
    size_t top; /* The index of a topmost point. */
    bool finite;
} ContourExtent;

static ContourExtent measure_contour(const Point *points, size_t count)
{
    Rect bounds = RECT_NOTHING;
    Point sum = {0, 0};
    for (size_t i = 0; i < count; i++) {
        bounds = rect_include(bounds, points[i]);
        sum = point_add(sum, points[i]);
    }
    size_t top = 0;
    while (top < count - 1 && points[top].y != bounds.y0)
        top++;
    return (ContourExtent){bounds, top, isfinite(sum.x + sum.y)};
}

static void round_points(Vertex *out, const Point *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        out[i] = (Vertex){to_fixed(points[i].x), to_fixed(points[i].y)};
}

static bool add_pair(Task *task, EdgeScratch *scratch, const Vertex *top, const Vertex *bottom,
                     const Vertex *next)
{
    if (!ARRAY_RESERVE(task, &scratch->chains, 2))
        return false;
    EdgeRun *const pair = scratch->chains.items + scratch->chains.count;
    pair[0] = (EdgeRun){top, top->y, bottom->y, (uint32_t)(bottom - top), 1, 1};
    pair[1] = (EdgeRun){next, next->y, bottom->y, (uint32_t)(next - bottom), -1, -1};
    scratch->chains.count += 2;
    return true;
}

/* Splits a contour into pairs of chains. `vertices` has count + 1 entries, of which the first
 * and last are the same topmost vertex. Turns are listed without a branch, as they come at random.
 */
static bool add_chains(Task *task, EdgeScratch *scratch, const Vertex *vertices, size_t count)
{
    if (!ARRAY_RESERVE(task, &scratch->turns, count + 2))
        return false;
    uint32_t *const turns = scratch->turns.items;
    size_t found = 1; /* It is odd while the contour descends. */
    turns[0] = 0;
    for (uint32_t i = 0; i < count; i++) {
        const int32_t y = vertices[i].y, next_y = vertices[i + 1].y;
        turns[found] = i;
        found += ((size_t)(next_y < y) & found) | ((size_t)(next_y > y) & ~found);
    }
    turns[found] = (uint32_t)count;
    for (size_t i = 0; i + 2 <= found; i += 2)
        if (!add_pair(task, scratch, vertices + turns[i], vertices + turns[i + 1],
                      vertices + turns[i + 2]))
            return false;
    return true;
}

typedef enum SplitResult { SPLIT_DONE, SPLIT_OUT_OF_RANGE, SPLIT_FAILED } SplitResult;

static const Rect fixed_range = {-FIXED_RANGE, -FIXED_RANGE, FIXED_RANGE, FIXED_RANGE};

/* Returns room for the contours from `first` on, each with one vertex repeated. */
static Vertex *alloc_vertices(const Polygon *polygon, size_t first, Arena *arena)
{
    const size_t skipped = first ? polygon->ends.items[first - 1] + first : 0;
    const size_t count = polygon->points.count + polygon->ends.count - skipped;
    return arena_alloc(arena, count >= UINT32_MAX ? SIZE_MAX : count, sizeof(Vertex));
}

/* Fills scratch->chains from the visible contours, and sets edges->box to their bounds. */
static SplitResult split_contours(Edges *edges, const Polygon *polygon, Box visible,
                                  EdgeScratch *scratch, Arena *arena)
{
    scratch->chains.count = 0;
    edges->box = (Box){0};
    Vertex *vertices = NULL;
    for (size_t i = 0, start = 0; i < polygon->ends.count; start = polygon->ends.items[i++]) {
        const Point *const points = polygon->points.items + start;
        const size_t count = polygon->ends.items[i] - start;
        const ContourExtent extent = measure_contour(points, count);
        const Box box = rect_round_out(extent.bounds);
        if (box_is_empty(box_intersect(box, visible)))
            continue;
        if (!extent.finite || !rect_contains(rect_grow(fixed_range, 1, 1), extent.bounds))
            return SPLIT_OUT_OF_RANGE;
        if (!vertices)
            edges->vertices = vertices = alloc_vertices(polygon, i, arena);
        if (!vertices)
            return SPLIT_FAILED;
        round_points(vertices, points + extent.top, count - extent.top);
        round_points(vertices + (count - extent.top), points, extent.top + 1);
        if (!add_chains(arena->task, scratch, vertices, count))
            return SPLIT_FAILED;
        edges->box = box_union(edges->box, box);
        vertices += count + 1;
        edges->vertex_count = (uint32_t)(vertices - edges->vertices);
    }
    return SPLIT_DONE;
}

/* The strips that a run touches, within the box: from `first` up to `end`. */
typedef struct StripRange {
    int first, end;
} StripRange;

static StripRange strips_of(const EdgeRun *run, Box box)
{
    const int y0 = MAX(run->y0 >> FIXED_SHIFT, box.y0),
              y1 = MIN((run->y1 - 1) >> FIXED_SHIFT, box.y1 - 1);
    const int base = box.y0 >> STRIP_SHIFT;
    if (y0 > y1)
        return (StripRange){0, 0};
    return (StripRange){(y0 >> STRIP_SHIFT) - base, (y1 >> STRIP_SHIFT) - base + 1};
}

/* Buckets the runs by strip, with a counting sort. Each strip's offset starts at the end of its
 * bucket and counts down to the start as the bucket is filled. */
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

static bool store_runs(Edges *edges, const EdgeRun *runs, size_t count, Arena *arena)
{
    edges->runs = ARENA_COPY(arena, runs, count);
    edges->run_count = (uint32_t)count;
    return edges->runs && (count <= MAX_RUNS_WITHOUT_TABLE ||
                           box_height(edges->box) <= STRIP_ROWS || build_table(edges, arena));
}

bool edges_build(Edges *edges, Polygon *polygon, spanvg_fill_rule rule, spanvg_antialias antialias,
                 Box visible, EdgeScratch *scratch, Arena *arena)
{
    *edges = (Edges){.evenodd = rule == SPANVG_FILL_EVENODD};
    SplitResult result = split_contours(edges, polygon, visible, scratch, arena);
    if (result == SPLIT_OUT_OF_RANGE && polygon_clip(polygon, fixed_range))
        result = split_contours(edges, polygon, visible, scratch, arena);
    if (result != SPLIT_DONE || scratch->chains.count == 0) {
        *edges = (Edges){0};
        return !task_failed(arena->task);
    }
    if (polygon->points.count > MAX_KEPT_ITEMS) {
        polygon_free(polygon);
        ARRAY_FREE(arena->task, &scratch->turns);
    }
    const Box full_box = edges->box;
    edges->box.y0 = MAX(edges->box.y0, visible.y0);
    edges->box.y1 = MIN(edges->box.y1, visible.y1);
    if (antialias == SPANVG_ANTIALIAS_NONE) {
        edges->coverage = COVERAGE_CENTER;
    } else if (antialias != SPANVG_ANTIALIAS_FAST) {
        const bool resolved = sweep_resolve(arena->task, scratch, full_box, edges->evenodd);
        if (scratch->chains.count > MAX_KEPT_ITEMS) {
            ARRAY_FREE(arena->task, &scratch->events);
            if (resolved)
                ARRAY_FREE(arena->task, &scratch->chains);
        }
        if (resolved) {
            edges->evenodd = false;
            return store_runs(edges, scratch->resolved.items, scratch->resolved.count, arena);
        }
        edges->coverage = COVERAGE_SAMPLES;
    }
    return !task_failed(arena->task) &&
           store_runs(edges, scratch->chains.items, scratch->chains.count, arena);
}

void edge_scratch_free(Task *task, EdgeScratch *scratch)
{
    ARRAY_FREE(task, &scratch->chains);
    ARRAY_FREE(task, &scratch->turns);
    ARRAY_FREE(task, &scratch->resolved);
    ARRAY_FREE(task, &scratch->events);
    ARRAY_FREE(task, &scratch->active);
    ARRAY_FREE(task, &scratch->crossings);
}
