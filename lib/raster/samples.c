/* Supersampling. Each edge adds its direction to the first sample on its right, and prefix sums
 * along each scanline give the winding numbers. Nothing is sorted, so intersections cost
 * nothing.
 *
 * Samples alone would miss a line that runs between them. But the cells already hold the signed
 * area, which is the exact mean of the winding number over each pixel, so the error of the samples'
 * own mean is known. Their coverage is corrected by that error, times the slope with which being
 * inside follows the winding number among them: the regression estimator of sampling theory. Where
 * nothing overlaps, the result is the signed area itself, and deep inside a tangle it is 1.
 *
 * The paths that come here are mostly noisy plots, made of very steep edges. An edge that stays
 * between two columns of samples for whole pixel rows is added once, to `held`, and is not
 * visited again until the row in which it leaves that column. */
#include "raster/samples.h"

#include <stdlib.h>

#include "raster/area.h"

#define GRID_SIZE SAMPLE_LINES_PER_ROW
#define GRID_SHIFT __builtin_ctz(GRID_SIZE)
#define GRID_SAMPLES (GRID_SIZE * GRID_SIZE)
#define SPACING_SHIFT (FIXED_SHIFT - GRID_SHIFT)
#define SPACING (1 << SPACING_SHIFT)
#define NONE UINT32_MAX
#define PREFETCH_DISTANCE 12
#define QUEUED_CROSSINGS 64

/* In columns per grid step. An edge that leans more cannot stay in one column for a row. */
#define MAX_HELD_SLOPE (1.0 / ((GRID_SIZE - 1) * SPACING))

/* This is added to columns to keep them positive, so that truncation rounds down. */
#define COLUMN_BIAS (1 << 24)

/* Differences of winding number within a pixel are clamped to this, so that their squares sum to
 * less than 31 bits. */
#define MAX_WINDING_SPREAD 2047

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

/* Edges that cross all the scanlines of a row, as the index of a sample in each. Adding them in a
 * loop of its own keeps stores to unknown addresses from holding up the next edge's loads. */
typedef struct CrossingQueue {
    uint32_t samples[QUEUED_CROSSINGS][GRID_SIZE];
    uint16_t weights[QUEUED_CROSSINGS];
    size_t count;
} CrossingQueue;

typedef struct Supersampler {
    Vertex corner;
    int32_t first_column, columns, rows;
    SampleColumn *changes; /* The change of winding number at each sample of this row. */
    uint16_t *held;        /* For each column, the summed weights of the runs held there. */
    ActiveRun *active;
    uint32_t *buckets; /* For each row, the first run that is scheduled for it. */
    uint32_t *due;     /* The runs to visit in this row. */
    CrossingQueue *queue;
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

static void flush_crossings(const Supersampler *sampler)
{
    CrossingQueue *const queue = sampler->queue;
    uint16_t *const changes = (uint16_t *)sampler->changes;
    for (size_t i = 0; i < queue->count; i++) {
        const uint16_t weight = queue->weights[i];
#pragma GCC unroll 16
        for (int line = 0; line < GRID_SIZE; line++)
            changes[queue->samples[i][line]] += weight;
    }
    queue->count = 0;
}

/* Queues an edge's crossings of all the scanlines of a row. In a tangle this is most of the work.
 */
ALWAYS_INLINE void add_whole_row(const Supersampler *sampler, const SampledEdge *edge,
                                 int32_t first, uint16_t weight)
{
    const double descent = first * SPACING - edge->top;
    const int32_t first_column = sampler->first_column, columns = sampler->columns;
    CrossingQueue *const queue = sampler->queue;
    uint32_t *const samples = queue->samples[queue->count];
#pragma GCC unroll 1 /* so that it is vectorised */
    for (int line = 0; line < GRID_SIZE; line++) {
        const int32_t column =
            (int32_t)(edge->x + edge->slope * (descent + line * SPACING)) - first_column;
        samples[line] = (uint32_t)(MIN(MAX(column, 0), columns) * GRID_SIZE + line);
    }
    queue->weights[queue->count] = weight;
    if (++queue->count == QUEUED_CROSSINGS)
        flush_crossings(sampler);
}

/* Returns the first scanline at or below `y`. */
static int32_t line_at(const Supersampler *sampler, int32_t y)
{
    return sample_line_at(y - sampler->corner.y);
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

/* Adds a run's crossings within one pixel row. Returns whether it is due in the next row too. */
static bool advance_run(const Supersampler *sampler, uint32_t index, int32_t row)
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
        const bool whole_row = line == row * GRID_SIZE && end >= line + GRID_SIZE;
        if (whole_row && fabs(edge.slope) < MAX_HELD_SLOPE &&
            hold_in_column(sampler, index, &edge, row, end))
            return false;
        if (whole_row)
            add_whole_row(sampler, &edge, line, (uint16_t)active->weight);
        else
            add_lines(sampler, &edge, line, MIN(end, row_end), (uint16_t)active->weight);
        line = end;
    }
    return row_end < active->end_line;
}

/* Visits the `count` runs that are due and those scheduled for the row. Returns how many stay due.
 */
static size_t advance_runs(const Supersampler *sampler, size_t count, int32_t row)
{
    uint32_t *const due = sampler->due;
    for (uint32_t i = sampler->buckets[row]; i != NONE; i = sampler->active[i].next)
        due[count++] = i;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + 2 * PREFETCH_DISTANCE < count) {
            __builtin_prefetch(&sampler->active[due[i + 2 * PREFETCH_DISTANCE]]);
            __builtin_prefetch(sampler->active[due[i + PREFETCH_DISTANCE]].at);
        }
        due[kept] = due[i];
        kept += advance_run(sampler, due[i], row);
    }
    flush_crossings(sampler);
    return kept;
}

/* The samples of one pixel. */
typedef struct PixelSamples {
    uint16_t windings[GRID_SAMPLES];
    uint16_t inside_mask; /* The bits of a winding number that the fill rule tests. */
    int32_t inside;       /* The number of samples that are inside. */
} PixelSamples;

/* Returns the coverage of a pixel whose samples all have one winding number. Whatever they missed
 * is taken to differ from that by one. `error` is the signed area that they missed. */
static int32_t uniform_coverage(const PixelSamples *samples, int32_t error)
{
    const int32_t missed = error < -COVER_ONE || error > COVER_ONE ? COVER_ONE : abs(error);
    const bool inside = samples->inside > 0;
    const bool missed_inside = (samples->windings[0] + (error < 0 ? -1 : 1)) & samples->inside_mask;
    return inside * (COVER_ONE - missed) + missed_inside * missed;
}

/* `area` is the pixel's signed area. It wraps around, but its difference from the samples' does
 * not. Windings are taken relative to the first sample's, which keeps the sums small. */
static int32_t estimate_coverage(const PixelSamples *samples, uint32_t area)
{
    const uint16_t first = samples->windings[0];
    int32_t sum = 0, squares = 0, sum_inside = 0;
    for (int i = 0; i < GRID_SAMPLES; i++) {
        const int16_t difference = (int16_t)(samples->windings[i] - first);
        const int16_t winding = CLAMP(difference, -MAX_WINDING_SPREAD, MAX_WINDING_SPREAD);
        sum += winding;
        squares += winding * winding;
        sum_inside += samples->windings[i] & samples->inside_mask ? winding : 0;
    }
    const int32_t error = (int32_t)(area - ((uint32_t)first << COVER_SHIFT) -
                                    (uint32_t)sum * (COVER_ONE / GRID_SAMPLES));
    if (squares == 0)
        return uniform_coverage(samples, error);
    const int64_t covariance = (int64_t)sum_inside * GRID_SAMPLES - (int64_t)samples->inside * sum;
    const int64_t variance = (int64_t)squares * GRID_SAMPLES - (int64_t)sum * sum;
    const int64_t coverage =
        samples->inside * (COVER_ONE / GRID_SAMPLES) + error * covariance / variance;
    return (int32_t)CLAMP(coverage, 0, COVER_ONE);
}

/* Under the nonzero rule, the pixels that are wholly outside or inside need no estimate. */
static int32_t pixel_coverage(const PixelSamples *samples, uint32_t area)
{
    const uint32_t magnitude = MIN(area, -area);
    const bool plain =
        samples->inside == 0 || (samples->inside == GRID_SAMPLES && magnitude >= COVER_ONE);
    return plain && samples->inside_mask != 1 ? (int32_t)MIN(magnitude, COVER_ONE)
                                              : estimate_coverage(samples, area);
}

/* Returns whether every sample of a pixel has the winding number 0, with no changes to clear. */
ALWAYS_INLINE bool is_outside(const Supersampler *sampler, int32_t first_column,
                              const SampleColumn *winding)
{
    SampleColumn any;
    memcpy(&any, sampler->held + first_column, sizeof any);
    any |= *winding;
    for (int32_t i = 0; i < GRID_SIZE; i++)
        any |= sampler->changes[first_column + i];
    uint64_t words[sizeof any / sizeof(uint64_t)];
    memcpy(words, &any, sizeof any);
    return !(words[0] | words[1] | words[2] | words[3]);
}

/* Reads and clears the changes of one pixel. `winding` runs along the row. */
ALWAYS_INLINE void read_pixel(const Supersampler *sampler, int32_t first_column,
                              SampleColumn *winding, PixelSamples *samples)
{
    SampleColumn inside = {0};
    for (int32_t i = 0; i < GRID_SIZE; i++) {
        *winding += sampler->changes[first_column + i] + sampler->held[first_column + i];
        sampler->changes[first_column + i] = (SampleColumn){0};
        memcpy(samples->windings + i * GRID_SIZE, winding, sizeof *winding);
        const SampleColumn masked = *winding & samples->inside_mask;
        inside += (masked | -masked) >> 15;
    }
    samples->inside = 0;
    for (int line = 0; line < GRID_SIZE; line++)
        samples->inside += inside[line];
}

/* Replaces the signed area in one row of the cells with coverage. */
static void resolve_row(const Supersampler *sampler, const Cells *cells, size_t row)
{
    PixelSamples samples = {.inside_mask = cells->evenodd ? 1 : UINT16_MAX};
    int32_t *const values = cells_row(cells, row);
    size_t x = (size_t)(cells->box.x0 - cells->origin);
    SampleColumn winding = {0};
    uint32_t area = 0;
    int32_t previous = 0;
    for (int32_t first = 0; first < sampler->columns; first += GRID_SIZE, x++) {
        if (!cells->evenodd && is_outside(sampler, first, &winding))
            samples.inside = 0;
        else
            read_pixel(sampler, first, &winding, &samples);
        area += (uint32_t)values[x];
        values[x] = 0;
        const int32_t coverage = pixel_coverage(&samples, area);
        if (coverage != previous)
            cells_add(cells, row, x, coverage - previous);
        previous = coverage;
    }
    values[x] = 0;
    cells_add(cells, row, x, -previous);
}

static bool sampler_init(Task *task, Supersampler *sampler, Cells *cells, size_t run_count)
{
    const size_t columns = (size_t)sampler->columns + 1, rows = (size_t)sampler->rows;
    const size_t grid_bytes = columns * (sizeof(SampleColumn) + sizeof(uint16_t));
    if (!ARRAY_RESERVE(task, &cells->scratch,
                       run_count * sizeof(ActiveRun) + (run_count + rows) * sizeof(uint32_t) +
                           sizeof(SampleColumn) + grid_bytes))
        return false;
    sampler->active = (ActiveRun *)cells->scratch.items;
    sampler->due = (uint32_t *)(sampler->active + run_count);
    sampler->buckets = sampler->due + run_count;
    char *const grid = (char *)(sampler->buckets + rows);
    sampler->changes = (SampleColumn *)(grid + -(uintptr_t)grid % sizeof(SampleColumn));
    sampler->held = (uint16_t *)(sampler->changes + columns);
    memset(sampler->buckets, 0xff, rows * sizeof(uint32_t));
    memset(sampler->changes, 0, grid_bytes);
    return true;
}

bool KERNEL(samples_add)(Task *task, Cells *cells, const RunList *list, Vertex offset,
                         const int32_t *line_windings)
{
    const Vertex corner = cells_corner(cells, cells->box.x0, offset);
    Supersampler sampler = {corner, (corner.x >> SPACING_SHIFT) + COLUMN_BIAS,
                            box_width(cells->box) * GRID_SIZE, .rows = box_height(cells->box)};
    CrossingQueue queue;
    queue.count = 0;
    sampler.queue = &queue;
    if (!sampler_init(task, &sampler, cells, list->count) ||
        !KERNEL(area_add)(task, cells, list, offset))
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
    size_t due_count = 0;
    for (int32_t row = 0; row < sampler.rows; row++) {
        due_count = advance_runs(&sampler, due_count, row);
        for (int line = 0; line_windings && line < GRID_SIZE; line++)
            sampler.changes[0][line] += (uint16_t)line_windings[row * GRID_SIZE + line];
        resolve_row(&sampler, cells, (size_t)row);
        if (!task_poll(task))
            return false;
    }
    return true;
}
