/* Scan conversion of triangles in integer arithmetic.
 *
 * Each edge is stepped from its upper end, one row of samples at a time, as a quotient and a
 * remainder. So its crossings are exact and belong to the edge, not to the triangle: neighbours
 * agree on every sample, however thin they are. Each row of pixels is emitted as one fully
 * covered span, with partly covered pixels on either side that each get a sample mask. */
#include "raster/triangle.h"

#include <limits.h>

#define SUBPIXEL_BITS 8
#define SUBPIXELS (1 << SUBPIXEL_BITS)

/* Triangles are clipped to this many pixels from the origin, so that products fit in 64 bits. */
#define GUARD_BAND 0x1p21
/* Clipping to one side adds one corner, but with rounding it may add half as many as there were. */
#define MAX_CLIPPED_CORNERS 16

typedef struct SubpixelPoint {
    int64_t x, y;
} SubpixelPoint;

/* An edge stepped by a DDA. `x` is its crossing of the current scanline, rounded up, and `excess
 * / height` is the amount that the rounding added. */
typedef struct TriangleEdge {
    int64_t x, excess, height, x_step, excess_step;
} TriangleEdge;

typedef struct TriangleScan {
    const SamplePattern *pattern;
    Box clip;
    SpanSink *sink;
    void *context;
    int pitch; /* The distance between sample rows, in subpixels. */
    /* The pixel row being gathered. Sample i of pixel x is inside if starts[i] <= x < ends[i]. */
    int starts[MAX_SAMPLES], ends[MAX_SAMPLES];
} TriangleScan;

const SamplePattern *sample_pattern(bool antialias)
{
    /* These columns were found by a search for the smallest error against the true area, over
     * edges of every slope. */
    static const SamplePattern multisample = {
        16, {1, 10, 14, 6, 3, 9, 13, 2, 7, 11, 5, 15, 0, 8, 12, 4}};
    static const SamplePattern centre = {1, {0}};
    return antialias ? &multisample : &centre;
}

static int64_t divide_up(int64_t numerator, int64_t denominator)
{
    return numerator / denominator + (numerator % denominator > 0);
}

/* Starts an edge at `y`, which must lie between its end points. It must not be horizontal. */
static TriangleEdge edge_start(SubpixelPoint top, SubpixelPoint bottom, int64_t y, int pitch)
{
    const int64_t width = bottom.x - top.x, height = bottom.y - top.y;
    const int64_t run = (y - top.y) * width, offset = divide_up(run, height);
    const int64_t x_step = divide_up(pitch * width, height);
    return (TriangleEdge){top.x + offset, offset * height - run, height, x_step,
                          x_step * height - pitch * width};
}

static void edge_step(TriangleEdge *edge)
{
    edge->excess += edge->excess_step;
    const bool carry = edge->excess >= edge->height;
    edge->excess -= carry ? edge->height : 0;
    edge->x += edge->x_step - carry;
}

static void emit_partial_pixels(const TriangleScan *scan, int y, int start, int end)
{
    for (int x = MAX(start, scan->clip.x0); x < MIN(end, scan->clip.x1); x++) {
        unsigned mask = 0;
        for (int i = 0; i < scan->pattern->count; i++)
            mask |= (unsigned)((scan->starts[i] <= x) & (x < scan->ends[i])) << i;
        if (mask)
            scan->sink(scan->context, &(TriangleSpan){x, y, 1, x, mask});
    }
}

/* Sends the current pixel row to the sink, and clears it. */
static void emit_row(TriangleScan *scan, int y)
{
    int any_start = INT_MAX, any_end = INT_MIN, all_start = INT_MIN, all_end = INT_MAX;
    for (int i = 0; i < scan->pattern->count; i++) {
        all_start = MAX(all_start, scan->starts[i]);
        all_end = MIN(all_end, scan->ends[i]);
        if (scan->starts[i] < scan->ends[i]) {
            any_start = MIN(any_start, scan->starts[i]);
            any_end = MAX(any_end, scan->ends[i]);
        }
    }
    if (all_start < all_end) {
        const int x = MAX(all_start, scan->clip.x0), count = MIN(all_end, scan->clip.x1) - x;
        emit_partial_pixels(scan, y, any_start, all_start);
        if (count > 0)
            scan->sink(scan->context,
                       &(TriangleSpan){x, y, count, all_start, sample_mask_full(scan->pattern)});
        any_start = all_end;
    }
    emit_partial_pixels(scan, y, any_start, any_end);
    memset(scan->starts, 0, sizeof scan->starts);
    memset(scan->ends, 0, sizeof scan->ends);
}

/* Records the two crossings of the scanline at `y`, and emits the pixel row after its last
 * scanline. */
static void record_scanline(TriangleScan *scan, int64_t y, int64_t a, int64_t b, bool last)
{
    const int index = (int)(y & (SUBPIXELS - 1)) * scan->pattern->count >> SUBPIXEL_BITS;
    const int round_up =
        SUBPIXELS - 1 - scan->pattern->columns[index] * scan->pitch - scan->pitch / 2;
    scan->starts[index] = (int)((MIN(a, b) + round_up) >> SUBPIXEL_BITS);
    scan->ends[index] = (int)((MAX(a, b) + round_up) >> SUBPIXEL_BITS);
    if (last || index == scan->pattern->count - 1)
        emit_row(scan, (int)(y >> SUBPIXEL_BITS));
}

static void scan_sorted(TriangleScan *scan, const SubpixelPoint corners[3])
{
    const int pitch = scan->pitch;
    const int64_t top = MAX(corners[0].y, (int64_t)scan->clip.y0 * SUBPIXELS);
    const int64_t bottom = MIN(corners[2].y, (int64_t)scan->clip.y1 * SUBPIXELS);
    int64_t y = divide_up(top - pitch / 2, pitch) * pitch + pitch / 2;
    if (y >= bottom)
        return;
    TriangleEdge long_edge = edge_start(corners[0], corners[2], y, pitch);
    for (int half = 0; half < 2; half++) {
        const int64_t end = MIN(corners[half + 1].y, bottom);
        if (y >= end)
            continue;
        TriangleEdge side = edge_start(corners[half], corners[half + 1], y, pitch);
        for (; y < end; y += pitch, edge_step(&long_edge), edge_step(&side))
            record_scanline(scan, y, long_edge.x, side.x, y + pitch >= bottom);
    }
}

static SubpixelPoint corner_snap(Point point)
{
    return (SubpixelPoint){llrint(CLAMP(point.x, -GUARD_BAND, GUARD_BAND) * SUBPIXELS),
                           llrint(CLAMP(point.y, -GUARD_BAND, GUARD_BAND) * SUBPIXELS)};
}

static void order_by_y(SubpixelPoint *a, SubpixelPoint *b)
{
    const SubpixelPoint first = *a, second = *b;
    *a = first.y <= second.y ? first : second;
    *b = first.y <= second.y ? second : first;
}

static void scan_within_guard(TriangleScan *scan, Point a, Point b, Point c)
{
    SubpixelPoint corners[3] = {corner_snap(a), corner_snap(b), corner_snap(c)};
    order_by_y(&corners[0], &corners[1]);
    order_by_y(&corners[1], &corners[2]);
    order_by_y(&corners[0], &corners[1]);
    scan_sorted(scan, corners);
}

/* One Sutherland-Hodgman step, against the right side of the guard band. Intersections are
 * measured from the inner end point, so two triangles that share an edge get the same one. The
 * result is rotated by 90 degrees, so four calls clip all sides and restore the orientation. */
static size_t clip_and_rotate(Point polygon[MAX_CLIPPED_CORNERS], size_t count)
{
    Point kept[MAX_CLIPPED_CORNERS];
    size_t kept_count = 0;
    for (size_t i = 0; i < count; i++) {
        const Point from = polygon[i], to = polygon[(i + 1) % count];
        const bool inside = from.x <= GUARD_BAND;
        if (inside)
            kept[kept_count++] = from;
        if (inside != (to.x <= GUARD_BAND)) {
            const Point inner = inside ? from : to, outer = inside ? to : from;
            const double slope = (outer.y - inner.y) / (outer.x - inner.x);
            kept[kept_count++] = (Point){GUARD_BAND, inner.y + (GUARD_BAND - inner.x) * slope};
        }
    }
    for (size_t i = 0; i < kept_count; i++)
        polygon[i] = (Point){-kept[i].y, kept[i].x};
    return kept_count;
}

static void scan_beyond_guard(TriangleScan *scan, const Point corners[3])
{
    Point polygon[MAX_CLIPPED_CORNERS] = {corners[0], corners[1], corners[2]};
    size_t count = 3;
    for (int side = 0; side < 4; side++)
        count = clip_and_rotate(polygon, count);
    for (size_t i = 2; i < count; i++)
        scan_within_guard(scan, polygon[0], polygon[i - 1], polygon[i]);
}

void triangle_scan(const Point corners[3], const SamplePattern *pattern, Box clip, SpanSink *sink,
                   void *context)
{
    Rect bounds = RECT_NOTHING;
    for (int i = 0; i < 3; i++) {
        if (!isfinite(corners[i].x - corners[i].y))
            return;
        bounds = rect_include(bounds, corners[i]);
    }
    if (!rect_has_area(rect_intersect(bounds, rect_from_box(clip))))
        return;
    TriangleScan scan = {pattern, clip, sink, context, .pitch = SUBPIXELS / pattern->count};
    if (rect_contains((Rect){-GUARD_BAND, -GUARD_BAND, GUARD_BAND, GUARD_BAND}, bounds))
        scan_within_guard(&scan, corners[0], corners[1], corners[2]);
    else
        scan_beyond_guard(&scan, corners);
}
