/* Exact coverage by accumulating signed area.
 *
 * In each row that it passes, an edge adds to every pixel the area of that pixel which lies to the
 * edge's right, times a weight: +1 where the shape begins and -1 where it ends. A cell stores the
 * difference between a pixel's value and its left neighbour's, so an edge writes only to the cells
 * near it, and a prefix sum along the row recovers the coverage.
 *
 * For example, take a shape one row high. Its left edge runs from (0.5, 0) to (2.5, 1), and its
 * right edge is vertical at x = 4.25. All areas are in sixteenths of a pixel.
 *
 *                 x = 0       1       2       3       4       5       6
 *                     +---*---+-------+-------+-------+-*-----+-------+
 *                     |     \#|#######|#######|#######|#|     |       |
 *                     |       | \#####|#######|#######|#|     |       |
 *                     |       |     \#|#######|#######|#|     |       |
 *                     |       |       | \#####|#######|#|     |       |
 *                     +-------+-------+---*---+-------+-*-----+-------+
 *     left edge, +1       1       8      15      16      16      16
 *     right edge, -1      0       0       0       0     -12     -16
 *     cells               1       7       7       1     -12      -4
 *     prefix sum          1       8      15      16       4       0     = coverage
 *
 * add_pieces() continues this example, and testsuite/unit/raster/test_cells.c checks its numbers.
 *
 * Edges are short and of every slope, which defeats a branch predictor, so the work is done in
 * vectors, in three stages:
 *  1. add_run() queues edges until there is one for each lane.
 *  2. add_edges() splits them into pieces, each of which is the part of an edge within one row.
 *  3. add_pieces() computes, in one vector, the cells of the pieces that span at most three
 *     columns, and adds them one piece at a time. Wider pieces go to add_wide_piece().
 *
 * A piece's cells are integers that sum to exactly its height, and depend only on its edge's end
 * points and its own row. So the order of edges does not matter, opposite edges cancel, and no
 * pixel depends on where a band or a clip begins: whatever falls outside the box is added to the
 * cell at the box's side. */
#include "raster/area.h"

#include "base/lanes.h"

#define RUNS_PER_POLL 4096

/* Along an edge wider than this many grid steps, a float cannot place x to within one step. */
#define MAX_FLOAT_EDGE_WIDTH (1 << 23)

/* Edges that are waiting to fill a vector. Coordinates are in grid steps from the first cell. */
typedef struct EdgeQueue {
    int32_t x[2 * LANES], y[2 * LANES];     /* The upper end point. */
    int32_t dx[2 * LANES], dy[2 * LANES];   /* The offset to the lower end point. */
    int32_t from[2 * LANES], to[2 * LANES]; /* The range of y to add, which may be empty. */
    float weight[2 * LANES];                /* Converts a height to signed coverage. */
    int count;
} EdgeQueue;

/* The cells to add to. `pitch` is the number of cells in a row, and `left` and `right` are the
 * columns of the box's sides. */
typedef struct CellTarget {
    int32_t *values;
    uint8_t *touched;
    int32_t pitch, left, right;
} CellTarget;

/* One piece in each lane. A piece is the part of an edge that lies within one row. */
typedef struct EdgePieces {
    I32s row_start;    /* The index of the row's first cell. */
    I32s column;       /* The leftmost column that the piece touches. */
    F32s start, width; /* Its extent in x, in pixels from that column's left side. */
    F32s height;       /* Its height, as signed coverage. */
} EdgePieces;

ALWAYS_INLINE I32s load(const void *from)
{
    return (I32s)simd_load(from);
}

/* Returns the integral of clamp(x, 0, 1) from 0 to t. */
ALWAYS_INLINE F32s ramp_integral(F32s t)
{
    const F32s clamped = simd_clamp_float(t, 0, 1);
    return clamped * (t - 0.5f * clamped);
}

/* Returns the area to the right of one piece in each of `columns`. Columns from `end` onwards
 * get the piece's full height. */
ALWAYS_INLINE I32s wide_coverage(I32s columns, I32s end, const EdgePieces *pieces, int lane)
{
    const float width = pieces->width[lane], height = pieces->height[lane];
    const F32s t = simd_to_float(columns + 1 - pieces->column[lane]) - pieces->start[lane];
    const I32s covered =
        simd_truncate((ramp_integral(t) - ramp_integral(t - width)) * (height / width));
    return simd_select(columns < end, covered, (I32s){0} + (int32_t)height);
}

/* Adds one piece that spans more than three columns, a vector of columns at a time. */
ALWAYS_INLINE void add_wide_piece(const CellTarget *target, const EdgePieces *pieces, int lane)
{
    const int32_t column = pieces->column[lane], row_start = pieces->row_start[lane];
    const int32_t beyond = column + (int32_t)(pieces->start[lane] + pieces->width[lane]) + 1;
    const int32_t first = CLAMP(column, target->left, target->right),
                  last = CLAMP(beyond, first, target->right);
    I32s previous = {0};
    for (int32_t x = first; x <= last; x += LANES) {
        const I32s covered = wide_coverage(simd_iota() + x, (I32s){0} + last, pieces, lane);
        int32_t *const cells = target->values + row_start + x;
        simd_store(cells, simd_load(cells) + (U32s)(covered - lanes_shift_in(covered, previous)));
        target->touched[(row_start + x) >> GROUP_SHIFT] = TOUCHED;
        previous = covered;
    }
    target->touched[(row_start + last) >> GROUP_SHIFT] = TOUCHED;
}

/* Adds the four cells of a narrow piece that straddles a side of the box. */
static void add_clipped_piece(const CellTarget *target, int32_t row_start, int32_t column,
                              Quad values)
{
    for (int32_t i = 0; i < 4; i++) {
        const int32_t cell = row_start + CLAMP(column + i, target->left, target->right);
        target->values[cell] = (int32_t)((uint32_t)target->values[cell] + values[i]);
        target->touched[cell >> GROUP_SHIFT] = TOUCHED;
    }
}

/* Returns T(boundary) of add_pieces(), for a boundary to the right of the piece's start. That
 * area is a triangle whose base ends at `end`. */
ALWAYS_INLINE I32s triangle_beyond(F32s end, float boundary, F32s half_slope)
{
    const F32s base = simd_max_float(end - boundary, (F32s){0});
    return simd_truncate(base * base * half_slope);
}

/* Adds the first `count` pieces to the cells.
 *
 * Count x from the left side of a piece's first column. Let T(k) be the area between the line
 * x = k and the part of the piece that lies to the right of that line. Column k then has the area
 * height - T(k) + T(k + 1) to the right of the piece, and the cells are the differences of those
 * areas. For a narrow piece T(3) is 0, so there are four cells. With the left edge of the
 * example, in sixteenths, the height is 16 and T(0), T(1) and T(2) are 24, 9 and 1:
 *
 *     cell 0 = height - T(0) + T(1)  = 1
 *     cell 1 = T(0) - 2 T(1) + T(2)  = 7
 *     cell 2 = T(1) - 2 T(2)         = 7
 *     cell 3 = T(2)                  = 1 */
ALWAYS_INLINE void add_pieces(const CellTarget *target, const EdgePieces *pieces, int count)
{
    const F32s end = pieces->start + pieces->width,
               half_slope = pieces->height / (2 * pieces->width + 1e-9f);
    const I32s valid = simd_iota() < count, wide = (end > 3) & valid;
    const I32s outside = (pieces->column + 3 <= target->left) | (pieces->column >= target->right);
    const F32s narrow_end = simd_min_float(end, (F32s){0} + 3);
    const I32s slanted = ~(outside | wide);
    const I32s t0 = simd_truncate(pieces->height * 0.5f * (pieces->start + narrow_end)) & slanted;
    const I32s t1 = triangle_beyond(narrow_end, 1, half_slope) & slanted;
    const I32s t2 = triangle_beyond(narrow_end, 2, half_slope) & slanted;
    const I32s last_offset = 1 - (t1 != 0) - (t2 != 0);
    const I32s clipped =
        ((pieces->column < target->left) | (pieces->column + last_offset > target->right)) &
        slanted & valid;
    Quad quads[LANES];
    lanes_to_quads(quads, (simd_truncate(pieces->height) & ~wide) - t0 + t1, t0 - 2 * t1 + t2,
                   t1 - 2 * t2, t2);
    for (uint32_t lanes = simd_bits(clipped); UNLIKELY(lanes); lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        add_clipped_piece(target, pieces->row_start[lane], pieces->column[lane],
                          quads[QUAD_OF_LANE(lane)]);
        quads[QUAD_OF_LANE(lane)] = (Quad){0};
    }
    const I32s column =
        simd_min(simd_max(pieces->column, (I32s){0} + target->left), (I32s){0} + target->right);
    uint32_t cells[LANES], last_groups[LANES];
    simd_store(cells, (U32s)(pieces->row_start + column));
    simd_store(last_groups, (U32s)(pieces->row_start + column + last_offset) >> GROUP_SHIFT);
    for (int lane = 0; lane < count; lane++) {
        *(Quad *)(target->values + cells[lane]) += quads[QUAD_OF_LANE(lane)];
        target->touched[cells[lane] >> GROUP_SHIFT] = target->touched[last_groups[lane]] = TOUCHED;
    }
    for (uint32_t lanes = simd_bits(wide); lanes; lanes &= lanes - 1)
        add_wide_piece(target, pieces, __builtin_ctz(lanes));
}

/* Returns how far each piece's edge has moved in x after descending `descent` grid steps. Very
 * wide edges use integer arithmetic. */
ALWAYS_INLINE I32s x_advance(const EdgeQueue *queue, I32s edge, I32s descent, F32s slope,
                             bool any_very_wide)
{
    I32s delta_x = simd_truncate(simd_to_float(descent) * slope);
    for (int lane = 0; UNLIKELY(any_very_wide) && lane < LANES; lane++) {
        const int32_t dx = queue->dx[edge[lane]], dy = queue->dy[edge[lane]];
        if (dy > 0 && (dx > MAX_FLOAT_EDGE_WIDTH || dx < -MAX_FLOAT_EDGE_WIDTH))
            delta_x[lane] = (int32_t)((int64_t)dx * descent[lane] / dy);
    }
    return delta_x;
}

/* Splits the first LANES queued edges into pieces, and adds those. Pieces are numbered
 * consecutively over all the edges, so a prefix sum of the edges' row counts tells which edge
 * each piece belongs to. */
static void add_edges(const CellTarget *shared_target, const EdgeQueue *queue)
{
    const CellTarget target = *shared_target;
    const I32s valid = (simd_iota() < queue->count) & (load(queue->from) < load(queue->to));
    const I32s from = load(queue->from) & valid, to = load(queue->to) & valid;
    const I32s first_row = from >> FIXED_SHIFT,
               rows = ((to + FIXED_ONE - 1) >> FIXED_SHIFT) - first_row;
    const I32s ends = (I32s)prefix_sum((U32s)rows), row_minus_piece = first_row + rows - ends;
    const I32s dx = load(queue->dx) & valid;
    const F32s slopes = simd_to_float(dx) / simd_to_float(simd_max(load(queue->dy), (I32s){0} + 1));
    const bool any_very_wide = simd_bits(simd_abs(dx) > MAX_FLOAT_EDGE_WIDTH) != 0;
    const int total = ends[LANES - 1];
    for (int done = 0; done < total; done += LANES) {
        const I32s piece = simd_min(simd_iota() + done, (I32s){0} + (total - 1));
        const I32s edge = lanes_search(ends, piece),
                   row = lanes_permute(row_minus_piece, edge) + piece;
        const I32s top = simd_max(lanes_permute(from, edge), row << FIXED_SHIFT);
        const I32s height = simd_min(lanes_permute(to, edge), (row + 1) << FIXED_SHIFT) - top;
        const F32s slope = (F32s)lanes_permute((I32s)slopes, edge),
                   delta_x = simd_to_float(height) * slope;
        const I32s min_x = lanes_permute(load(queue->x), edge) +
                           x_advance(queue, edge, top - lanes_permute(load(queue->y), edge), slope,
                                     any_very_wide) +
                           simd_min(simd_truncate(delta_x), (I32s){0});
        const EdgePieces pieces = {row * target.pitch, min_x >> FIXED_SHIFT,
                                   simd_to_float(min_x & (FIXED_ONE - 1)) * (1.0f / FIXED_ONE),
                                   simd_max_float(delta_x, -delta_x) * (1.0f / FIXED_ONE),
                                   simd_to_float(height) *
                                       (F32s)lanes_permute(load(queue->weight), edge)};
        add_pieces(&target, &pieces, MIN(total - done, LANES));
    }
}

/* Adds the first LANES queued edges, and moves the rest to the front of the queue. */
static void flush(const CellTarget *target, EdgeQueue *queue)
{
    add_edges(target, queue);
    int32_t *const arrays[] = {queue->x, queue->y, queue->dx, queue->dy, queue->from, queue->to};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        simd_store(arrays[i], simd_load(arrays[i] + LANES));
    simd_store(queue->weight, simd_load(queue->weight + LANES));
    queue->count -= LANES;
}

/* Queues the edges of a run between y = `from` and y = `to`. `corner` is the position of the
 * first cell. */
ALWAYS_INLINE void add_run(const CellTarget *target, EdgeQueue *queue, const EdgeRun *run,
                           Vertex corner, int32_t from, int32_t to)
{
    const ptrdiff_t step = run->step;
    const Vertex *at = run->length > LANES ? run_seek(run, from) : run->top;
    const F32s weight = (F32s){0} + (float)run->weight * ((float)COVER_ONE / FIXED_ONE);
    for (ptrdiff_t remaining = run->length - (at - run->top) * step; remaining > 0 && at->y < to;
         remaining -= LANES) {
        const int count = (int)MIN(remaining, LANES), slot = queue->count;
        const I32s order = step > 0 ? simd_iota() : count - 1 - simd_iota();
        const Vertex *const upper = step > 0 ? at : at + 1 - count;
        I32s x, y, next_x, next_y;
        lanes_from_pairs(&upper->x, count, order, &x, &y);
        lanes_from_pairs(&upper[step].x, count, order, &next_x, &next_y);
        simd_store(queue->x + slot, (U32s)x - (uint32_t)corner.x);
        simd_store(queue->y + slot, (U32s)y - (uint32_t)corner.y);
        simd_store(queue->dx + slot, (U32s)next_x - (U32s)x);
        simd_store(queue->dy + slot, (U32s)next_y - (U32s)y);
        simd_store(queue->from + slot, (U32s)simd_max(y, (I32s){0} + from) - (uint32_t)corner.y);
        simd_store(queue->to + slot, (U32s)simd_min(next_y, (I32s){0} + to) - (uint32_t)corner.y);
        simd_store(queue->weight + slot, (U32s)weight);
        queue->count += __builtin_ctz(~simd_bits((y < to) & (simd_iota() < count)));
        if (queue->count >= LANES)
            flush(target, queue);
        at += count * step;
    }
}

bool KERNEL(area_add)(Task *task, const Cells *cells, const RunList *list, Vertex offset)
{
    const CellTarget target = {cells->values, cells->touched, (int32_t)cells->groups * GROUP_CELLS,
                               cells->box.x0 - cells->origin, cells->box.x1 - cells->origin};
    const Vertex corner = cells_corner(cells, cells->origin, offset);
    const int32_t bottom = corner.y + box_height(cells->box) * FIXED_ONE;
    EdgeQueue queue; /* Lanes beyond the count are loaded, but never used. */
    queue.count = 0;
    for (size_t i = 0; i < list->count; i++) {
        const EdgeRun *const run = run_list_at(list, i);
        const int32_t from = MAX(run->y0, corner.y), to = MIN(run->y1, bottom);
        if (from < to)
            add_run(&target, &queue, run, corner, from, to);
        if (!task_poll_every(task, i, RUNS_PER_POLL))
            return false;
    }
    if (queue.count > 0)
        add_edges(&target, &queue);
    return true;
}
