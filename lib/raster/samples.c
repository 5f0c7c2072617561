/* Supersampling. Each edge adds its direction to the first sample on its right, and prefix sums
 * along each scanline give the winding numbers. Nothing is sorted, so intersections cost
 * nothing.
 *
 * The paths that come here are mostly noisy plots, made of very steep edges. An edge that stays
 * between two columns of samples for whole pixel rows is added once, to `held`, and is not
 * visited again until the row in which it leaves that column. */
#include "raster/samples.h"

#define GRID_SHIFT 4
#define GRID_SIZE (1 << GRID_SHIFT)
#define SPACING_SHIFT (FIXED_SHIFT - GRID_SHIFT)
#define SPACING (1 << SPACING_SHIFT)
#define NONE UINT32_MAX

/* This is added to columns to keep them positive, so that truncation rounds down. */
#define COLUMN_BIAS (1 << 24)

/* One column of samples in one row of pixels. Winding numbers wrap around, which only matters
 * past 65,535. */
typedef uint16_t SampleColumn __attribute__((vector_size(2 * GRID_SIZE), aligned(2)));

typedef struct ActiveRun {
    const Vertex *at;
    int16_t step, weight;
    int32_t end_line;
    uint32_t next; /* The next run that is scheduled for the same row. */
    uint32_t held; /* The column in which it is held, or NONE. */
} ActiveRun;

typedef struct Supersampler {
    Vertex corner;
    int32_t first_column, columns, rows;
    SampleColumn *changes; /* The change of winding number at each sample of this row. */
    uint16_t *held;        /* For each column, the summed weights of the runs held there. */
    ActiveRun *active;
    uint32_t *buckets; /* For each row, the first run that is scheduled for it. */
} Supersampler;

static void schedule_run(const Supersampler *sampler, uint32_t index, int32_t row)
{
    if (row < sampler->rows) {
        sampler->active[index].next = sampler->buckets[row];
        sampler->buckets[row] = index;
    }
}

/* An edge, with x measured in sample columns and y in grid steps from the first scanline. */
typedef struct SampledEdge {
    double x, slope; /* The x of its upper end, and the change in x per grid step down. */
    int32_t top;
} SampledEdge;

static SampledEdge sampled_edge(const Supersampler *sampler, const Vertex *at, ptrdiff_t step)
{
    return (SampledEdge){(at->x - (sampler->corner.x & (SPACING - 1)) + SPACING / 2.0) / SPACING +
                             COLUMN_BIAS,
                         (at[step].x - at->x) / ((double)(at[step].y - at->y) * SPACING),
                         at->y - sampler->corner.y - SPACING / 2};
}

static uint32_t column_at(const Supersampler *sampler, const SampledEdge *edge, int32_t line)
{
    const int32_t column =
        (int32_t)(edge->x + edge->slope * (line * SPACING - edge->top)) - sampler->first_column;
    return (uint32_t)CLAMP(column, 0, sampler->columns);
}

/* Returns the first scanline at or below `y`. */
static int32_t line_at(const Supersampler *sampler, int32_t y)
{
    return (y - sampler->corner.y + SPACING / 2 - 1) >> SPACING_SHIFT;
}

/* Adds an edge's crossings of the scanlines in [first, end), which lie in one pixel row. */
static void add_lines(const Supersampler *sampler, const SampledEdge *edge, int32_t first,
                      int32_t end, uint16_t weight)
{
    static const uint16_t zeros_then_ones[2 * GRID_SIZE] = {
        [GRID_SIZE] = 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    const uint32_t column = column_at(sampler, edge, first);
    if (column == column_at(sampler, edge, end - 1)) {
        SampleColumn from, beyond;
        memcpy(&from, zeros_then_ones + GRID_SIZE - first % GRID_SIZE, sizeof from);
        memcpy(&beyond, zeros_then_ones + GRID_SIZE - first % GRID_SIZE - (end - first),
               sizeof beyond);
        sampler->changes[column] += (from - beyond) * weight;
        return;
    }
    for (int32_t line = first; line < end; line++)
        sampler->changes[column_at(sampler, edge, line)][line % GRID_SIZE] += weight;
}

/* If the run's current edge, which ends before scanline `end`, stays in one column for at least
 * a whole row, holds it there and schedules it for a later row. Returns whether it did. */
static bool hold_in_column(const Supersampler *sampler, uint32_t index, const SampledEdge *edge,
                           int32_t row, int32_t end)
{
    const uint32_t column = column_at(sampler, edge, row * GRID_SIZE);
    int32_t rows = MIN(end / GRID_SIZE, sampler->rows) - row;
    while (rows > 0 && column_at(sampler, edge, (row + rows) * GRID_SIZE - 1) != column)
        rows /= 2;
    if (rows == 0)
        return false;
    sampler->held[column] += (uint16_t)sampler->active[index].weight;
    sampler->active[index].held = column;
    schedule_run(sampler, index, row + rows);
    return true;
}

/* Adds a run's crossings within one pixel row, and schedules its next visit. */
static void advance_run(const Supersampler *sampler, uint32_t index, int32_t row)
{
    ActiveRun *const active = &sampler->active[index];
    if (active->held != NONE)
        sampler->held[active->held] -= (uint16_t)active->weight;
    active->held = NONE;
    const int32_t row_end = MIN((row + 1) * GRID_SIZE, active->end_line);
    for (int32_t line = MAX(line_at(sampler, active->at->y), row * GRID_SIZE); line < row_end;) {
        const int32_t end = line_at(sampler, active->at[active->step].y);
        if (end <= line) {
            active->at += active->step;
            continue;
        }
        const SampledEdge edge = sampled_edge(sampler, active->at, active->step);
        if (line == row * GRID_SIZE && end >= line + GRID_SIZE &&
            hold_in_column(sampler, index, &edge, row, end))
            return;
        add_lines(sampler, &edge, line, MIN(end, row_end), (uint16_t)active->weight);
        line = end;
    }
    if (row_end < active->end_line)
        schedule_run(sampler, index, row + 1);
}

/* Counts the samples of each pixel that are inside the shape, and adds the counts to the cells. */
static void resolve_row(const Supersampler *sampler, const Cells *cells, size_t row)
{
    const uint16_t inside_mask = cells->evenodd ? 1 : UINT16_MAX;
    size_t x = (size_t)(cells->box.x0 - cells->origin);
    SampleColumn winding = {0};
    int32_t previous = 0;
    for (int32_t first = 0; first < sampler->columns; first += GRID_SIZE, x++) {
        SampleColumn inside = {0};
        for (int32_t column = first; column < first + GRID_SIZE; column++) {
            winding += sampler->changes[column] + sampler->held[column];
            sampler->changes[column] = (SampleColumn){0};
            const SampleColumn masked = winding & inside_mask;
            inside += (masked | -masked) >> 15;
        }
        int32_t count = 0;
        for (int line = 0; line < GRID_SIZE; line++)
            count += inside[line];
        if (count != previous)
            cells_add(cells, row, x, (count - previous) * (COVER_ONE / (GRID_SIZE * GRID_SIZE)));
        previous = count;
    }
    cells_add(cells, row, x, -previous * (COVER_ONE / (GRID_SIZE * GRID_SIZE)));
}

static bool sampler_init(Task *task, Supersampler *sampler, Cells *cells, size_t run_count)
{
    const size_t columns = (size_t)sampler->columns + 1, rows = (size_t)sampler->rows;
    const size_t grid_bytes = columns * (sizeof(SampleColumn) + sizeof(uint16_t));
    if (!ARRAY_RESERVE(task, &cells->scratch,
                       run_count * sizeof(ActiveRun) + rows * sizeof(uint32_t) + grid_bytes))
        return false;
    sampler->active = (ActiveRun *)cells->scratch.items;
    sampler->buckets = (uint32_t *)(sampler->active + run_count);
    sampler->changes = (SampleColumn *)(sampler->buckets + rows);
    sampler->held = (uint16_t *)(sampler->changes + columns);
    memset(sampler->buckets, 0xff, rows * sizeof(uint32_t));
    memset(sampler->changes, 0, grid_bytes);
    return true;
}

bool KERNEL(samples_add)(Task *task, Cells *cells, const RunList *list, Vertex offset)
{
    const Vertex corner = cells_corner(cells, cells->box.x0, offset);
    Supersampler sampler = {corner, (corner.x >> SPACING_SHIFT) + COLUMN_BIAS,
                            box_width(cells->box) * GRID_SIZE, .rows = box_height(cells->box)};
    if (!sampler_init(task, &sampler, cells, list->count))
        return false;
    for (uint32_t i = 0; i < list->count; i++) {
        const EdgeRun *const run = run_list_at(list, i);
        const int32_t y = MAX(run->y0, sampler.corner.y);
        if (y < run->y1) {
            sampler.active[i] = (ActiveRun){.at = run_seek(run, y),
                                            .step = run->step,
                                            .weight = run->weight,
                                            .end_line = line_at(&sampler, run->y1),
                                            .held = NONE};
            schedule_run(&sampler, i, (y - sampler.corner.y) >> FIXED_SHIFT);
        }
    }
    for (int32_t row = 0; row < sampler.rows; row++) {
        for (uint32_t i = sampler.buckets[row], next; i != NONE; i = next) {
            next = sampler.active[i].next;
            if (next != NONE)
                __builtin_prefetch(sampler.active[next].at);
            advance_run(&sampler, i, row);
        }
        resolve_row(&sampler, cells, (size_t)row);
        if (!task_poll(task))
            return false;
    }
    return true;
}
