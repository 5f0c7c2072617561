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
 * measure_pieces() continues this example, and testsuite/unit/raster/test_cells.c checks its
 * numbers.
 *
 * Edges are short and of every slope, which defeats a branch predictor, so the work is done in
 * vectors, and in stages that each loop over a whole batch:
 *  1. queue_run() copies the edges that meet the box to a queue.
 *  2. split_edges() and cut_pieces() make pieces: the parts of an edge that lie within one row.
 *  3. measure_pieces() computes the cells of the pieces that span at most three columns.
 *  4. add_batch() adds those one piece at a time. Wider pieces go to add_wide_piece().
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

#define QUEUED_EDGES 64
#define QUEUE_ROOM (QUEUED_EDGES + 2 * LANES)
#define BATCH_PIECES 256

/* A taller box is done in parts, which bounds the pieces of an edge. */
#define MAX_ROWS 64

/* Edges in the coordinates of their shape. Each has a range of y to add, from its run. */
typedef struct EdgeQueue {
    Vertex upper[QUEUE_ROOM], lower[QUEUE_ROOM];
    int32_t from[QUEUE_ROOM], to[QUEUE_ROOM];
    float weight[QUEUE_ROOM]; /* Converts a height to signed coverage. */
    int count;
} EdgeQueue;

/* The queued edges in grid steps from the first cell. Pieces are numbered consecutively over all of
 * them, and each has at least one. */
typedef struct SplitEdges {
    int32_t x[QUEUE_ROOM], y[QUEUE_ROOM]; /* The upper end point. */
    int32_t from[QUEUE_ROOM], to[QUEUE_ROOM];
    float slope[QUEUE_ROOM];
    int32_t row_minus_piece[QUEUE_ROOM];
    uint8_t edge_of_piece[QUEUE_ROOM * MAX_ROWS];
    int piece_count;
    bool any_very_wide;
} SplitEdges;

/* The cells to add to. `pitch` is the number of cells in a row, and `left` and `right` are the
 * columns of the box's sides. */
typedef struct CellTarget {
    int32_t *values;
    uint8_t *touched;
    int32_t pitch, left, right;
    Vertex corner; /* The position of the first cell, in the coordinates of the shape. */
    int32_t rows;
} CellTarget;

/* One piece in each lane. */
typedef struct EdgePieces {
    I32s row_start;    /* The index of the row's first cell. */
    I32s column;       /* The leftmost column that the piece touches. */
    F32s start, width; /* Its extent in x, in pixels from that column's left side. */
    F32s height;       /* Its height, as signed coverage. */
} EdgePieces;

/* Pieces and what they add. */
typedef struct PieceBatch {
    EdgePieces pieces[BATCH_PIECES / LANES];
    Quad values[BATCH_PIECES]; /* Four cells for each piece, in the order of lanes_to_quads(). */
    uint32_t first_cell[BATCH_PIECES], last_group[BATCH_PIECES];
    /* A bit for each piece that is wide, or straddles a side of the box. */
    uint64_t irregular[BATCH_PIECES / 64];
} PieceBatch;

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
        if (LANES > GROUP_CELLS)
            target->touched[(row_start + MIN(x + GROUP_CELLS, last)) >> GROUP_SHIFT] = TOUCHED;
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

/* Returns T(boundary) of measure_pieces(), for a boundary to the right of the piece's start. That
 * area is a triangle whose base ends at `end`. */
ALWAYS_INLINE I32s triangle_beyond(F32s end, float boundary, F32s half_slope)
{
    const F32s base = simd_max_float(end - boundary, (F32s){0});
    return simd_truncate(base * base * half_slope);
}

/* Computes the cells of the batch's vector of pieces that starts at `index`.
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
ALWAYS_INLINE void measure_pieces(const CellTarget *target, PieceBatch *batch, unsigned index)
{
    const EdgePieces *const pieces = &batch->pieces[index / LANES];
    const F32s end = pieces->start + pieces->width,
               half_slope = pieces->height / (2 * pieces->width + 1e-9f);
    const I32s wide = end > 3;
    const I32s outside = (pieces->column + 3 <= target->left) | (pieces->column >= target->right);
    const F32s narrow_end = simd_min_float(end, (F32s){0} + 3);
    const I32s slanted = ~(outside | wide);
    const I32s t0 = simd_truncate(pieces->height * 0.5f * (pieces->start + narrow_end)) & slanted;
    const I32s t1 = triangle_beyond(narrow_end, 1, half_slope) & slanted;
    const I32s t2 = triangle_beyond(narrow_end, 2, half_slope) & slanted;
    const I32s last_offset = 1 - (t1 != 0) - (t2 != 0);
    const I32s clipped =
        ((pieces->column < target->left) | (pieces->column + last_offset > target->right)) &
        slanted;
    const I32s cell =
        pieces->row_start +
        simd_min(simd_max(pieces->column, (I32s){0} + target->left), (I32s){0} + target->right);
    lanes_to_quads(batch->values + index, (simd_truncate(pieces->height) & ~wide) - t0 + t1,
                   t0 - 2 * t1 + t2, t1 - 2 * t2, t2);
    simd_store(batch->first_cell + index, (U32s)cell);
    /* A clipped piece flags its own cells. Its last could lie in the next row, or past the last. */
    simd_store(batch->last_group + index, (U32s)(cell + (last_offset & ~clipped)) >> GROUP_SHIFT);
    batch->irregular[index / 64] |= (uint64_t)simd_bits(wide | clipped) << index % 64;
}

ALWAYS_INLINE void add_irregular_piece(const CellTarget *target, PieceBatch *batch, unsigned index)
{
    const EdgePieces *const pieces = &batch->pieces[index / LANES];
    const int lane = (int)(index % LANES);
    if (pieces->start[lane] + pieces->width[lane] > 3) {
        add_wide_piece(target, pieces, lane);
        return;
    }
    Quad *const values = batch->values + (index - index % LANES) + QUAD_OF_LANE(lane);
    add_clipped_piece(target, pieces->row_start[lane], pieces->column[lane], *values);
    *values = (Quad){0};
}

ALWAYS_INLINE void add_every_other_piece(const CellTarget *target, const PieceBatch *batch,
                                         unsigned count, unsigned parity)
{
    for (unsigned first = 0; first < count; first += LANES) {
#pragma GCC unroll 8
        for (unsigned lane = parity; lane < LANES; lane += 2) {
            const uint32_t cell = batch->first_cell[first + lane];
            *(Quad *)(target->values + cell) += batch->values[first + QUAD_OF_LANE(lane)];
            target->touched[cell >> GROUP_SHIFT] = TOUCHED;
            target->touched[batch->last_group[first + lane]] = TOUCHED;
        }
    }
}

/* Adds the first `count` pieces. The rest of their last vector must be empty. */
ALWAYS_INLINE void add_batch(const CellTarget *target, PieceBatch *batch, unsigned count)
{
    for (unsigned first = 0; first < count; first += 64)
        for (uint64_t bits = batch->irregular[first / 64]; bits; bits &= bits - 1)
            add_irregular_piece(target, batch, first + (unsigned)__builtin_ctzll(bits));
    /* Neighbours often overlap, and a load must wait long for a store that it overlaps in part. */
    add_every_other_piece(target, batch, count, 0);
    add_every_other_piece(target, batch, count, 1);
}

/* Corrects how far the very wide edges have moved in x after `descent` grid steps, with integers.
 */
static NOINLINE I32s advance_exactly(const EdgeQueue *queue, I32s edge, I32s descent, I32s advance)
{
    for (int lane = 0; lane < LANES; lane++) {
        const Vertex upper = queue->upper[edge[lane]], lower = queue->lower[edge[lane]];
        const int32_t dx = lower.x - upper.x, dy = lower.y - upper.y;
        if (dy > 0 && (dx > MAX_FLOAT_EDGE_WIDTH || dx < -MAX_FLOAT_EDGE_WIDTH))
            advance[lane] = (int32_t)((int64_t)dx * descent[lane] / dy);
    }
    return advance;
}

/* Returns the pieces numbered from `first`. Those past the last one are copies without height. */
ALWAYS_INLINE EdgePieces cut_pieces(const CellTarget *target, const EdgeQueue *queue,
                                    const SplitEdges *edges, int first)
{
    const int base = edges->edge_of_piece[first];
    const I32s edge = (I32s)simd_load_bytes(edges->edge_of_piece + first) - base;
#define OF_EDGE(array) lanes_permute(load((array) + base), edge)
    const I32s piece = simd_min(simd_iota() + first, (I32s){0} + (edges->piece_count - 1));
    const I32s row = OF_EDGE(edges->row_minus_piece) + piece;
    const I32s top = simd_max(OF_EDGE(edges->from), row << FIXED_SHIFT);
    const I32s bottom = simd_min(OF_EDGE(edges->to), (row + 1) << FIXED_SHIFT);
    const F32s height = simd_to_float((bottom - top) & (piece == simd_iota() + first));
    const F32s slope = (F32s)OF_EDGE(edges->slope), delta_x = height * slope;
    const I32s descent = top - OF_EDGE(edges->y);
    I32s advance = simd_truncate(simd_to_float(descent) * slope);
    if (UNLIKELY(edges->any_very_wide))
        advance = advance_exactly(queue, edge + base, descent, advance);
    const I32s min_x = OF_EDGE(edges->x) + advance + simd_min(simd_truncate(delta_x), (I32s){0});
    return (EdgePieces){row * target->pitch, min_x >> FIXED_SHIFT,
                        simd_to_float(min_x & (FIXED_ONE - 1)) * (1.0f / FIXED_ONE),
                        simd_max_float(delta_x, -delta_x) * (1.0f / FIXED_ONE),
                        height * (F32s)OF_EDGE(queue->weight)};
#undef OF_EDGE
}

ALWAYS_INLINE void split_edges(const CellTarget *target, const EdgeQueue *queue, SplitEdges *edges)
{
    const int count = queue->count;
    uint32_t starts[QUEUE_ROOM];
    U32s total = {0};
    I32s widest = {0};
    for (int i = 0; i < count; i += LANES) {
        const I32s valid = simd_iota() < count - i;
        I32s x, y, next_x, next_y;
        lanes_from_pairs(&queue->upper[i], &x, &y);
        lanes_from_pairs(&queue->lower[i], &next_x, &next_y);
        const I32s dx = (I32s)((U32s)next_x - (U32s)x) & valid,
                   dy = (I32s)((U32s)next_y - (U32s)y) & valid;
        const I32s last = simd_min(next_y, load(queue->to + i));
        const I32s first = simd_min(simd_max(y, load(queue->from + i)), last);
        const I32s from = (first & valid) - target->corner.y,
                   to = (last & valid) - target->corner.y;
        const I32s first_row = simd_min(from >> FIXED_SHIFT, (I32s){0} + (target->rows - 1));
        const I32s rows =
            simd_max(((to + FIXED_ONE - 1) >> FIXED_SHIFT) - first_row, (I32s){0} + 1);
        const U32s ends = prefix_sum((U32s)(rows & valid)) + total;
        simd_store(starts + i, ends - (U32s)rows);
        simd_store(edges->x + i, (U32s)x - (uint32_t)target->corner.x);
        simd_store(edges->y + i, (U32s)y - (uint32_t)target->corner.y);
        simd_store(edges->from + i, (U32s)from);
        simd_store(edges->to + i, (U32s)to);
        simd_store(edges->slope + i,
                   (U32s)(simd_to_float(dx) / simd_to_float(simd_max(dy, (I32s){0} + 1))));
        simd_store(edges->row_minus_piece + i, (U32s)(first_row + rows) - ends);
        widest = simd_max(widest, simd_abs(dx));
        total = lanes_broadcast_last(ends);
    }
    edges->piece_count = (int)total[0];
    edges->any_very_wide = simd_bits(widest > MAX_FLOAT_EDGE_WIDTH) != 0;
    /* Each edge overwrites the surplus of the one before, so no branch depends on its rows. */
    U8s number = {0};
    for (int i = 0; i < count; i++, number += 1)
        for (unsigned at = 0; at < MAX_ROWS; at += sizeof number)
            simd_store(edges->edge_of_piece + starts[i] + at, (U32s)number);
    simd_store(edges->edge_of_piece + total[0], (U32s)(number - 1));
}

/* Adds the queued edges, and empties the queue. */
static void add_edges(const CellTarget *shared_target, EdgeQueue *queue)
{
    const CellTarget target = *shared_target;
    SplitEdges edges;
    PieceBatch batch;
    split_edges(&target, queue, &edges);
    for (int first = 0; first < edges.piece_count; first += BATCH_PIECES) {
        const unsigned count = (unsigned)MIN(edges.piece_count - first, BATCH_PIECES);
        memset(batch.irregular, 0, sizeof batch.irregular);
        for (unsigned i = 0; i < count; i += LANES)
            batch.pieces[i / LANES] = cut_pieces(&target, queue, &edges, first + (int)i);
        for (unsigned i = 0; i < count; i += LANES)
            measure_pieces(&target, &batch, i);
        add_batch(&target, &batch, count);
    }
    queue->count = 0;
}

/* Copies from 1 to LANES vertices, and may write LANES. */
ALWAYS_INLINE void copy_vertices(Vertex *to, const Vertex *from, int count)
{
    const int half = MIN(count, LANES / 2);
    simd_store(to, simd_load_part(from, 2 * half));
    simd_store(to + LANES / 2, simd_load_part(from + half, 2 * (count - half)));
}

/* Queues the edges of a run between y = `from` and y = `to`, in the order that they have in memory.
 */
ALWAYS_INLINE void queue_run(const CellTarget *target, EdgeQueue *queue, const EdgeRun *run,
                             int32_t from, int32_t to)
{
    const ptrdiff_t step = run->step;
    const Vertex *const top = from > run->y0 ? run_seek(run, from) : run->top;
    const Vertex *const bottom =
        to < run->y1 ? run_seek(run, to - 1) + step : run->top + step * (ptrdiff_t)run->length;
    const F32s weight = (F32s){0} + (float)run->weight * ((float)COVER_ONE / FIXED_ONE);
    const Vertex *const end = MAX(top, bottom);
    for (const Vertex *at = MIN(top, bottom); at < end;) {
        const int count = (int)MIN(end - at, LANES), slot = queue->count;
        copy_vertices(queue->upper + slot, at + (step < 0), count);
        copy_vertices(queue->lower + slot, at + (step > 0), count);
        simd_store(queue->from + slot, (U32s){0} + (uint32_t)from);
        simd_store(queue->to + slot, (U32s){0} + (uint32_t)to);
        simd_store(queue->weight + slot, (U32s)weight);
        at += count;
        queue->count += count;
        if (queue->count >= QUEUED_EDGES)
            add_edges(target, queue);
    }
}

static bool add_runs(Task *task, const CellTarget *target, const RunList *list)
{
    const int32_t top = target->corner.y, bottom = top + target->rows * FIXED_ONE;
    EdgeQueue queue; /* Lanes beyond the count are loaded, but never used. */
    queue.count = 0;
    for (size_t i = 0; i < list->count; i++) {
        const EdgeRun *const run = run_list_at(list, i);
        const int32_t from = MAX(run->y0, top), to = MIN(run->y1, bottom);
        if (from < to)
            queue_run(target, &queue, run, from, to);
        if (!task_poll_every(task, i, RUNS_PER_POLL))
            return false;
    }
    if (queue.count > 0)
        add_edges(target, &queue);
    return true;
}

bool KERNEL(area_add)(Task *task, const Cells *cells, const RunList *list, Vertex offset)
{
    const Vertex corner = cells_corner(cells, cells->origin, offset);
    for (int row = 0; row < box_height(cells->box); row += MAX_ROWS) {
        const CellTarget target = {cells_row(cells, (size_t)row),
                                   cells->touched + (size_t)row * cells->groups,
                                   (int32_t)cells->groups * GROUP_CELLS,
                                   cells->box.x0 - cells->origin,
                                   cells->box.x1 - cells->origin,
                                   {corner.x, corner.y + row * FIXED_ONE},
                                   MIN(box_height(cells->box) - row, MAX_ROWS)};
        if (!add_runs(task, &target, list))
            return false;
    }
    return true;
}
