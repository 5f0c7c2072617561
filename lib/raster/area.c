/* Each edge adds, to every pixel of each row that it passes, the part of the pixel on its right.
 *
 * Edges are short and of every slope, which defeats a branch predictor. So they are gathered a
 * vector at a time and dealt out into pieces, one for each row, again a vector at a time. A piece
 * within three columns is worked out with its fellows, and only the adding is done one by one.
 *
 * A piece's cells are integers that sum to exactly its height, and depend only on its edge's ends
 * and its own row. So the order of edges does not matter, opposite edges cancel, and no pixel
 * depends on where a band or a clip begins: what falls outside the box is added at its side. */
#include "raster/area.h"

#include "base/lanes.h"

#define RUNS_PER_POLL 4096

/* In grid steps. Along a wider edge, a float cannot place x to within one. */
#define WIDEST_FLOAT_EDGE (1 << 23)

/* Edges that wait for a full vector. Coordinates count from the first cell. */
typedef struct Batch {
    int32_t x[2 * LANES], y[2 * LANES];     /* the upper end */
    int32_t dx[2 * LANES], dy[2 * LANES];   /* to the lower end */
    int32_t from[2 * LANES], to[2 * LANES]; /* the heights to add, which may be none */
    float weight[2 * LANES];                /* from a height to coverage */
    int count;
} Batch;

typedef struct Target {
    int32_t *values;
    uint8_t *touched;
    int32_t pitch, left, right;
} Target;

/* Each lies within one row. */
typedef struct Pieces {
    I32s row_start; /* the number of the row's first cell */
    I32s column;
    F32s start, width; /* in pixels, from the column's left side */
    F32s height;       /* as coverage, with its sign */
} Pieces;

ALWAYS_INLINE I32s load(const void *from)
{
    return (I32s)simd_load(from);
}

/* The area under a ramp that starts at 0 and climbs to 1 over one pixel, up to t. */
ALWAYS_INLINE F32s under_ramp(F32s t)
{
    const F32s climbed = simd_clamp_float(t, 0, 1);
    return climbed * (t - 0.5f * climbed);
}

/* What a shallow piece covers of the pixels at `columns`. */
ALWAYS_INLINE I32s wide_coverage(I32s columns, I32s end, const Pieces *pieces, int lane)
{
    const float width = pieces->width[lane], height = pieces->height[lane];
    const F32s t = simd_to_float(columns + 1 - pieces->column[lane]) - pieces->start[lane];
    const I32s covered = simd_truncate((under_ramp(t) - under_ramp(t - width)) * (height / width));
    return simd_select(columns < end, covered, (I32s){0} + (int32_t)height);
}

ALWAYS_INLINE void add_wide(const Target *target, const Pieces *pieces, int lane)
{
    const int32_t column = pieces->column[lane], row_start = pieces->row_start[lane];
    const int32_t beyond = column + (int32_t)(pieces->start[lane] + pieces->width[lane]) + 1;
    const int32_t first = CLAMP(column, target->left, target->right),
                  last = CLAMP(beyond, first, target->right);
    I32s before = {0};
    for (int32_t x = first; x <= last; x += LANES) {
        const I32s covered = wide_coverage(simd_iota() + x, (I32s){0} + last, pieces, lane);
        int32_t *const cells = target->values + row_start + x;
        simd_store(cells, simd_load(cells) + (U32s)(covered - lanes_shift_in(covered, before)));
        target->touched[(row_start + x) >> GROUP_SHIFT] = TOUCHED;
        before = covered;
    }
    target->touched[(row_start + last) >> GROUP_SHIFT] = TOUCHED;
}

/* A narrow piece that lies across a side of the box. */
static void add_cut(const Target *target, int32_t row_start, int32_t column, Quad values)
{
    for (int32_t i = 0; i < 4; i++) {
        const int32_t cell = row_start + CLAMP(column + i, target->left, target->right);
        target->values[cell] = (int32_t)((uint32_t)target->values[cell] + values[i]);
        target->touched[cell >> GROUP_SHIFT] = TOUCHED;
    }
}

/* The area between a piece and the column boundary that lies `boundary` pixels along. */
ALWAYS_INLINE I32s triangle_beyond(F32s end, float boundary, F32s half_rise)
{
    const F32s base = simd_max_float(end - boundary, (F32s){0});
    return simd_truncate(base * base * half_rise);
}

/* With T(k) the area between a piece and boundary k, where the piece lies beyond it, column k holds
 * height - T(k) + T(k + 1). The cells are the differences of that. */
ALWAYS_INLINE void add_pieces(const Target *target, const Pieces *pieces, int count)
{
    const F32s end = pieces->start + pieces->width,
               half_rise = pieces->height / (2 * pieces->width + 1e-9f);
    const I32s present = simd_iota() < count, wide = (end > 3) & present;
    const I32s outside = (pieces->column + 3 <= target->left) | (pieces->column >= target->right);
    const F32s narrow_end = simd_min_float(end, (F32s){0} + 3);
    const I32s slanted = ~(outside | wide);
    const I32s t0 = simd_truncate(pieces->height * 0.5f * (pieces->start + narrow_end)) & slanted;
    const I32s t1 = triangle_beyond(narrow_end, 1, half_rise) & slanted;
    const I32s t2 = triangle_beyond(narrow_end, 2, half_rise) & slanted;
    const I32s reach = 1 - (t1 != 0) - (t2 != 0);
    const I32s cut = ((pieces->column < target->left) | (pieces->column + reach > target->right)) &
                     slanted & present;
    Quad quads[LANES];
    lanes_to_quads(quads, (simd_truncate(pieces->height) & ~wide) - t0 + t1, t0 - 2 * t1 + t2,
                   t1 - 2 * t2, t2);
    for (uint32_t lanes = simd_bits(cut); UNLIKELY(lanes); lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        add_cut(target, pieces->row_start[lane], pieces->column[lane], quads[QUAD_OF_LANE(lane)]);
        quads[QUAD_OF_LANE(lane)] = (Quad){0};
    }
    const I32s column =
        simd_min(simd_max(pieces->column, (I32s){0} + target->left), (I32s){0} + target->right);
    uint32_t cells[LANES], last_groups[LANES];
    simd_store(cells, (U32s)(pieces->row_start + column));
    simd_store(last_groups, (U32s)(pieces->row_start + column + reach) >> GROUP_SHIFT);
    for (int lane = 0; lane < count; lane++) {
        *(Quad *)(target->values + cells[lane]) += quads[QUAD_OF_LANE(lane)];
        target->touched[cells[lane] >> GROUP_SHIFT] = target->touched[last_groups[lane]] = TOUCHED;
    }
    for (uint32_t lanes = simd_bits(wide); lanes; lanes &= lanes - 1)
        add_wide(target, pieces, __builtin_ctz(lanes));
}

/* How far each piece's edge has gone across after `fallen` grid steps down. */
ALWAYS_INLINE I32s advance(const Batch *batch, I32s owner, I32s fallen, F32s slope, bool any_far)
{
    I32s across = simd_truncate(simd_to_float(fallen) * slope);
    for (int lane = 0; UNLIKELY(any_far) && lane < LANES; lane++) {
        const int32_t dx = batch->dx[owner[lane]], dy = batch->dy[owner[lane]];
        if (dy > 0 && (dx > WIDEST_FLOAT_EDGE || dx < -WIDEST_FLOAT_EDGE))
            across[lane] = (int32_t)((int64_t)dx * fallen[lane] / dy);
    }
    return across;
}

/* Adds the first vector of edges. */
static void add_edges(const Target *shared_target, const Batch *batch)
{
    const Target target = *shared_target;
    const I32s present = (simd_iota() < batch->count) & (load(batch->from) < load(batch->to));
    const I32s from = load(batch->from) & present, to = load(batch->to) & present;
    const I32s first_row = from >> FIXED_SHIFT,
               rows = ((to + FIXED_ONE - 1) >> FIXED_SHIFT) - first_row;
    const I32s ends = (I32s)prefix_sum((U32s)rows), row_less_number = first_row + rows - ends;
    const I32s dx = load(batch->dx) & present;
    const F32s slopes = simd_to_float(dx) / simd_to_float(simd_max(load(batch->dy), (I32s){0} + 1));
    const bool any_far = simd_bits(simd_abs(dx) > WIDEST_FLOAT_EDGE) != 0;
    const int total = ends[LANES - 1];
    for (int done = 0; done < total; done += LANES) {
        const I32s number = simd_min(simd_iota() + done, (I32s){0} + (total - 1));
        const I32s owner = lanes_search(ends, number),
                   row = lanes_pick(row_less_number, owner) + number;
        const I32s top = simd_max(lanes_pick(from, owner), row << FIXED_SHIFT);
        const I32s height = simd_min(lanes_pick(to, owner), (row + 1) << FIXED_SHIFT) - top;
        const F32s slope = (F32s)lanes_pick((I32s)slopes, owner),
                   across = simd_to_float(height) * slope;
        const I32s low =
            lanes_pick(load(batch->x), owner) +
            advance(batch, owner, top - lanes_pick(load(batch->y), owner), slope, any_far) +
            simd_min(simd_truncate(across), (I32s){0});
        const Pieces pieces = {row * target.pitch, low >> FIXED_SHIFT,
                               simd_to_float(low & (FIXED_ONE - 1)) * (1.0f / FIXED_ONE),
                               simd_max_float(across, -across) * (1.0f / FIXED_ONE),
                               simd_to_float(height) *
                                   (F32s)lanes_pick(load(batch->weight), owner)};
        add_pieces(&target, &pieces, MIN(total - done, LANES));
    }
}

static void flush(const Target *target, Batch *batch)
{
    add_edges(target, batch);
    int32_t *const arrays[] = {batch->x, batch->y, batch->dx, batch->dy, batch->from, batch->to};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        simd_store(arrays[i], simd_load(arrays[i] + LANES));
    simd_store(batch->weight, simd_load(batch->weight + LANES));
    batch->count -= LANES;
}

/* Queues the run's edges from height `from` to `to`. */
ALWAYS_INLINE void add_run(const Target *target, Batch *batch, const Run *run, Vertex corner,
                           int32_t from, int32_t to)
{
    const ptrdiff_t step = run->step;
    const Vertex *at = run->length > LANES ? run_seek(run, from) : run->top;
    const F32s weight = (F32s){0} + (float)run->weight * ((float)COVER_ONE / FIXED_ONE);
    for (ptrdiff_t left = run->length - (at - run->top) * step; left > 0 && at->y < to;
         left -= LANES) {
        const int count = (int)MIN(left, LANES), slot = batch->count;
        const I32s order = step > 0 ? simd_iota() : count - 1 - simd_iota();
        const Vertex *const upper = step > 0 ? at : at + 1 - count;
        I32s x, y, next_x, next_y;
        lanes_from_pairs(&upper->x, count, order, &x, &y);
        lanes_from_pairs(&upper[step].x, count, order, &next_x, &next_y);
        simd_store(batch->x + slot, (U32s)x - (uint32_t)corner.x);
        simd_store(batch->y + slot, (U32s)y - (uint32_t)corner.y);
        simd_store(batch->dx + slot, (U32s)next_x - (U32s)x);
        simd_store(batch->dy + slot, (U32s)next_y - (U32s)y);
        simd_store(batch->from + slot, (U32s)simd_max(y, (I32s){0} + from) - (uint32_t)corner.y);
        simd_store(batch->to + slot, (U32s)simd_min(next_y, (I32s){0} + to) - (uint32_t)corner.y);
        simd_store(batch->weight + slot, (U32s)weight);
        batch->count += __builtin_ctz(~simd_bits((y < to) & (simd_iota() < count)));
        if (batch->count >= LANES)
            flush(target, batch);
        at += count * step;
    }
}

bool KERNEL(area_add)(Task *task, const Cells *cells, const RunList *list, Vertex offset)
{
    const Target target = {cells->values, cells->touched, (int32_t)cells->groups * GROUP_CELLS,
                           cells->box.x0 - cells->origin, cells->box.x1 - cells->origin};
    const Vertex corner = cells_corner(cells, cells->origin, offset);
    const int32_t bottom = corner.y + box_height(cells->box) * FIXED_ONE;
    Batch batch; /* lanes beyond the count are loaded, but never used */
    batch.count = 0;
    for (size_t i = 0; i < list->count; i++) {
        const Run *const run = run_list_at(list, i);
        const int32_t from = MAX(run->y0, corner.y), to = MIN(run->y1, bottom);
        if (from < to)
            add_run(&target, &batch, run, corner, from, to);
        if (!task_poll_every(task, i, RUNS_PER_POLL))
            return false;
    }
    if (batch.count > 0)
        add_edges(&target, &batch);
    return true;
}
