/* Each edge adds its direction to the first sample on its right, and sums along the row give the
 * winding numbers. Nothing is sorted, so crossings cost nothing.
 *
 * The tangles that are sampled finely are mostly plots, made of very steep edges. An edge that
 * stays between two columns of samples for whole rows is added once, to `held`, and sleeps in the
 * active list until the row where it moves on. */
#include "raster/samples.h"

#define SIDE_SHIFT 4
#define SIDE (1 << SIDE_SHIFT)
#define SPACING_SHIFT (FIXED_SHIFT - SIDE_SHIFT)
#define SPACING (1 << SPACING_SHIFT)
#define NONE UINT32_MAX

/* Added to columns, so that truncating them rounds down. */
#define COLUMN_BIAS (1 << 24)

/* One column of samples in one row of pixels. Windings wrap, which only matters past 65,535. */
typedef uint16_t Column __attribute__((vector_size(2 * SIDE), aligned(2)));

typedef struct Active {
    const Vertex *at;
    int16_t step, weight;
    int32_t end_line;
    uint32_t next; /* among those that wake in the same row */
    uint32_t held; /* its column while it sleeps, or NONE */
} Active;

typedef struct Sampler {
    Vertex corner;
    int32_t first_column, columns, rows;
    Column *changes;
    uint16_t *held;
    Active *active;
    uint32_t *waking; /* for each row, the first that wakes in it */
} Sampler;

static void sleep_until(const Sampler *sampler, uint32_t index, int32_t row)
{
    if (row < sampler->rows) {
        sampler->active[index].next = sampler->waking[row];
        sampler->waking[row] = index;
    }
}

/* An edge, with x in columns of samples and heights from the first line of them. */
typedef struct Slant {
    double x, slope; /* at its upper end, and for each grid step down */
    int32_t top;
} Slant;

static Slant slant_of(const Sampler *sampler, const Vertex *at, ptrdiff_t step)
{
    return (Slant){(at->x - (sampler->corner.x & (SPACING - 1)) + SPACING / 2.0) / SPACING +
                       COLUMN_BIAS,
                   (at[step].x - at->x) / ((double)(at[step].y - at->y) * SPACING),
                   at->y - sampler->corner.y - SPACING / 2};
}

static uint32_t column_at(const Sampler *sampler, const Slant *slant, int32_t line)
{
    const int32_t column =
        (int32_t)(slant->x + slant->slope * (line * SPACING - slant->top)) - sampler->first_column;
    return (uint32_t)CLAMP(column, 0, sampler->columns);
}

/* The first line of samples at or below a height. */
static int32_t line_at(const Sampler *sampler, int32_t y)
{
    return (y - sampler->corner.y + SPACING / 2 - 1) >> SPACING_SHIFT;
}

/* The lines from `first` up to `end`, which lie in one row. */
static void add_lines(const Sampler *sampler, const Slant *slant, int32_t first, int32_t end,
                      uint16_t weight)
{
    static const uint16_t zeros_then_ones[2 * SIDE] = {[SIDE] = 1, 1, 1, 1, 1, 1, 1, 1,
                                                       1,          1, 1, 1, 1, 1, 1, 1};
    const uint32_t column = column_at(sampler, slant, first);
    if (column == column_at(sampler, slant, end - 1)) {
        Column from, beyond;
        memcpy(&from, zeros_then_ones + SIDE - first % SIDE, sizeof from);
        memcpy(&beyond, zeros_then_ones + SIDE - first % SIDE - (end - first), sizeof beyond);
        sampler->changes[column] += (from - beyond) * weight;
        return;
    }
    for (int32_t line = first; line < end; line++)
        sampler->changes[column_at(sampler, slant, line)][line % SIDE] += weight;
}

/* Puts the run to sleep if its edge, which ends before line `end`, keeps its column for a while. */
static bool hold(const Sampler *sampler, uint32_t index, const Slant *slant, int32_t row,
                 int32_t end)
{
    const uint32_t column = column_at(sampler, slant, row * SIDE);
    int32_t rows = MIN(end / SIDE, sampler->rows) - row;
    while (rows > 0 && column_at(sampler, slant, (row + rows) * SIDE - 1) != column)
        rows /= 2;
    if (rows == 0)
        return false;
    sampler->held[column] += (uint16_t)sampler->active[index].weight;
    sampler->active[index].held = column;
    sleep_until(sampler, index, row + rows);
    return true;
}

static void wake(const Sampler *sampler, uint32_t index, int32_t row)
{
    Active *const active = &sampler->active[index];
    if (active->held != NONE)
        sampler->held[active->held] -= (uint16_t)active->weight;
    active->held = NONE;
    const int32_t row_end = MIN((row + 1) * SIDE, active->end_line);
    for (int32_t line = MAX(line_at(sampler, active->at->y), row * SIDE); line < row_end;) {
        const int32_t end = line_at(sampler, active->at[active->step].y);
        if (end <= line) {
            active->at += active->step;
            continue;
        }
        const Slant slant = slant_of(sampler, active->at, active->step);
        if (line == row * SIDE && end >= line + SIDE && hold(sampler, index, &slant, row, end))
            return;
        add_lines(sampler, &slant, line, MIN(end, row_end), (uint16_t)active->weight);
        line = end;
    }
    if (row_end < active->end_line)
        sleep_until(sampler, index, row + 1);
}

static void count_row(const Sampler *sampler, const Cells *cells, size_t row)
{
    const uint16_t inside_mask = cells->evenodd ? 1 : UINT16_MAX;
    size_t x = (size_t)(cells->box.x0 - cells->origin);
    Column winding = {0};
    int32_t previous = 0;
    for (int32_t first = 0; first < sampler->columns; first += SIDE, x++) {
        Column inside = {0};
        for (int32_t column = first; column < first + SIDE; column++) {
            winding += sampler->changes[column] + sampler->held[column];
            sampler->changes[column] = (Column){0};
            const Column masked = winding & inside_mask;
            inside += (masked | -masked) >> 15;
        }
        int32_t count = 0;
        for (int line = 0; line < SIDE; line++)
            count += inside[line];
        if (count != previous)
            cells_add(cells, row, x, (count - previous) * (COVER_ONE / (SIDE * SIDE)));
        previous = count;
    }
    cells_add(cells, row, x, -previous * (COVER_ONE / (SIDE * SIDE)));
}

static bool sampler_init(Task *task, Sampler *sampler, Cells *cells, size_t run_count)
{
    const size_t columns = (size_t)sampler->columns + 1, rows = (size_t)sampler->rows;
    const size_t grid_bytes = columns * (sizeof(Column) + sizeof(uint16_t));
    if (!ARRAY_RESERVE(task, &cells->scratch,
                       run_count * sizeof(Active) + rows * sizeof(uint32_t) + grid_bytes))
        return false;
    sampler->active = (Active *)cells->scratch.items;
    sampler->waking = (uint32_t *)(sampler->active + run_count);
    sampler->changes = (Column *)(sampler->waking + rows);
    sampler->held = (uint16_t *)(sampler->changes + columns);
    memset(sampler->waking, 0xff, rows * sizeof(uint32_t));
    memset(sampler->changes, 0, grid_bytes);
    return true;
}

bool KERNEL(samples_add)(Task *task, Cells *cells, const RunList *list, Vertex offset)
{
    const Vertex corner = cells_corner(cells, cells->box.x0, offset);
    Sampler sampler = {corner, (corner.x >> SPACING_SHIFT) + COLUMN_BIAS,
                       box_width(cells->box) * SIDE, .rows = box_height(cells->box)};
    if (!sampler_init(task, &sampler, cells, list->count))
        return false;
    for (uint32_t i = 0; i < list->count; i++) {
        const Run *const run = run_list_at(list, i);
        const int32_t y = MAX(run->y0, sampler.corner.y);
        if (y < run->y1) {
            sampler.active[i] = (Active){.at = run_seek(run, y),
                                         .step = run->step,
                                         .weight = run->weight,
                                         .end_line = line_at(&sampler, run->y1),
                                         .held = NONE};
            sleep_until(&sampler, i, (y - sampler.corner.y) >> FIXED_SHIFT);
        }
    }
    for (int32_t row = 0; row < sampler.rows; row++) {
        for (uint32_t i = sampler.waking[row], next; i != NONE; i = next) {
            next = sampler.active[i].next;
            if (next != NONE)
                __builtin_prefetch(sampler.active[next].at);
            wake(&sampler, i, row);
        }
        count_row(&sampler, cells, (size_t)row);
        if (!task_poll(task))
            return false;
    }
    return true;
}
