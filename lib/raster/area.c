/* Each edge adds, to every pixel of each row that it passes, the part of the pixel on its right.
 *
 * All is in integers, and an edge's x at a row boundary is computed from its own ends. So the order
 * of edges does not matter, opposite edges cancel exactly, and no pixel depends on where a band or
 * a clip begins. What falls outside the box is added at its side, which leaves the sums inside as
 * they would have been. */
#include "raster/area.h"

#define SLOPE_SHIFT 30
#define RISE_SHIFT 20
#define RUNS_PER_POLL 4096

/* Keeps the rise of a vertical edge finite, and its products within 64 bits. */
#define NEARLY_UPRIGHT 1e-8

/* From a height in grid steps, and from a height times a width, to coverage. */
#define HEIGHT_TO_COVER (COVER_SHIFT - FIXED_SHIFT)
#define AREA_TO_COVER (2 * FIXED_SHIFT - COVER_SHIFT)

/* The cells as one run sees them. Heights and x count from the first cell. */
typedef struct Target {
    uint32_t *values;
    uint64_t *touched;
    size_t pitch, words;
    int32_t left, right; /* columns */
    int32_t weight;
} Target;

ALWAYS_INLINE void touch(const Target *target, size_t row, size_t column)
{
    target->touched[row * target->words + (column >> GROUP_SHIFT) / 64] |=
        1ull << (column >> GROUP_SHIFT) % 64;
}

ALWAYS_INLINE void add(const Target *target, size_t row, int32_t column, int32_t value, bool cut)
{
    const size_t at = (size_t)(cut ? CLAMP(column, target->left, target->right) : column);
    target->values[row * target->pitch + at] += (uint32_t)(value * target->weight);
    if (cut)
        touch(target, row, at);
}

/* The height, in grid steps, that an edge falls while it goes `width` across. */
ALWAYS_INLINE int32_t fall(int32_t width, int64_t rise, int32_t height)
{
    const int64_t fallen = width * rise >> RISE_SHIFT;
    return (int32_t)MIN(fallen, height);
}

/* A piece within two columns. Its mean x gives what they hold together, and the triangle that
 * reaches into the second parts that between them. */
ALWAYS_INLINE void add_narrow(const Target *target, size_t row, int32_t low, int32_t high,
                              int32_t height, int64_t rise, bool cut)
{
    const int32_t column = low >> FIXED_SHIFT, start = low & (FIXED_ONE - 1),
                  end = start + (high - low);
    const int32_t beyond = MAX(end - FIXED_ONE, 0);
    const int32_t triangle = fall(beyond, rise, height) * beyond >> (AREA_TO_COVER + 1);
    const int32_t on_left = height * (start + end) >> (AREA_TO_COVER + 1);
    add(target, row, column, (height << HEIGHT_TO_COVER) - on_left + triangle, cut);
    add(target, row, column + 1, on_left - 2 * triangle, cut);
    add(target, row, column + 2, triangle, cut);
    if (!cut)
        touch(target, row, (size_t)column);
}

/* A shallow piece: a triangle at each end, and an even climb between. */
ALWAYS_INLINE void add_wide(const Target *target, size_t row, int32_t low, int32_t high,
                            int32_t height, int64_t rise, bool cut)
{
    const int32_t first = low >> FIXED_SHIFT, last = (high - 1) >> FIXED_SHIFT;
    const int32_t head = FIXED_ONE - (low & (FIXED_ONE - 1)), tail = high - last * FIXED_ONE;
    const int32_t full = height << HEIGHT_TO_COVER;
    int32_t covered = fall(head, rise, height) * head >> (AREA_TO_COVER + 1);
    add(target, row, first, covered, cut);
    const int32_t from = cut ? MAX(first + 1, target->left) : first + 1;
    const int32_t to = cut ? MIN(last, target->right) : last;
    int64_t fallen = ((int64_t)from * FIXED_ONE + FIXED_ONE / 2 - low) * rise;
    for (int32_t column = from; column < to; column++, fallen += rise * FIXED_ONE) {
        const int32_t now = (int32_t)(fallen >> (RISE_SHIFT - HEIGHT_TO_COVER));
        add(target, row, column, now - covered, cut);
        covered = now;
    }
    const int32_t uncovered = fall(tail, rise, height) * tail >> (AREA_TO_COVER + 1);
    add(target, row, last, full - uncovered - covered, cut);
    add(target, row, last + 1, uncovered, cut);
    for (int32_t column = first; !cut && column < last + GROUP_CELLS; column += GROUP_CELLS)
        touch(target, row, (size_t)MIN(column, last));
}

/* The part of an edge from height y to `end`. */
ALWAYS_INLINE void add_edge(const Target *target, Vertex top, Vertex delta, int32_t y, int32_t end,
                            bool cut)
{
    const double across = fabs((double)delta.x);
    const int64_t slope = (int64_t)(delta.x * (double)(1 << SLOPE_SHIFT) / delta.y);
    const int64_t rise =
        (int64_t)(delta.y * (double)(1 << RISE_SHIFT) / (across + delta.y * NEARLY_UPRIGHT));
    const int64_t base = (int64_t)top.x * (1 << SLOPE_SHIFT) + (1 << (SLOPE_SHIFT - 1));
    int32_t x = (int32_t)((base + slope * (y - top.y)) >> SLOPE_SHIFT);
    do {
        const size_t row = (size_t)y >> FIXED_SHIFT;
        const int32_t next_y = MIN((y | (FIXED_ONE - 1)) + 1, end);
        const int32_t next_x = (int32_t)((base + slope * (next_y - top.y)) >> SLOPE_SHIFT);
        const int32_t low = MIN(x, next_x);
        const int32_t high = MAX(x, next_x);
        if (high - (low & -FIXED_ONE) <= 2 * FIXED_ONE)
            add_narrow(target, row, low, high, next_y - y, rise, cut);
        else
            add_wide(target, row, low, high, next_y - y, rise, cut);
        x = next_x;
        y = next_y;
    } while (y < end);
}

ALWAYS_INLINE void add_run(Target target, const Run *run, Vertex corner, int32_t y, int32_t end,
                           bool cut)
{
    const ptrdiff_t step = run->step;
    target.weight = run->weight;
    for (const Vertex *at = run_seek(run, y); y < end; at += step) {
        const int32_t next_y = MIN(at[step].y, end);
        if (next_y == y)
            continue;
        add_edge(&target, (Vertex){at->x - corner.x, at->y - corner.y},
                 (Vertex){at[step].x - at->x, at[step].y - at->y}, y - corner.y, next_y - corner.y,
                 cut);
        y = next_y;
    }
}

bool area_add(Task *task, const Cells *cells, const RunList *list, Vertex offset, bool cut)
{
    const Target target = {(uint32_t *)cells->values,
                           cells->touched,
                           cells->groups * GROUP_CELLS,
                           cells->words,
                           cells->box.x0 - cells->origin,
                           cells->box.x1 - cells->origin,
                           0};
    const Vertex corner = {cells->origin * FIXED_ONE - offset.x,
                           cells->box.y0 * FIXED_ONE - offset.y};
    const int32_t bottom = corner.y + box_height(cells->box) * FIXED_ONE;
    for (size_t i = 0; i < list->count; i++) {
        const Run *const run = run_list_at(list, i);
        const int32_t y = MAX(run->y0, corner.y), end = MIN(run->y1, bottom);
        if (y < end && cut)
            add_run(target, run, corner, y, end, true);
        else if (y < end)
            add_run(target, run, corner, y, end, false);
        if (i % RUNS_PER_POLL == RUNS_PER_POLL - 1 && !task_poll(task))
            return false;
    }
    return true;
}
