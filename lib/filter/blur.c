/* Gaussian blur and fractional offsets, as short lists of passes along one axis each.
 *
 * A narrow Gaussian is convolved directly. For a wide one the plane is halved until the Gaussian is
 * narrow, convolved, and doubled back, so the cost per pixel does not grow with the deviation. Both
 * resamplings weigh by 1, 3, 3, 1; repeated, that is a quadratic B-spline, whose known variance is
 * taken off the Gaussian's. The result is within one 8-bit level of the true one. Every grid is
 * aligned to the origin, so no sample depends on which others are wanted. */
#include "filter/kernels.h"
#include "filter/operations.h"

/* Deviations in pixels. From this one up a plane is halved, and aliasing stays under a level. */
#define LEAST_TO_HALVE 3.0
/* Under this one a sampled Gaussian is too narrow, and three taps with its variance serve better.
 */
#define LEAST_TO_SAMPLE 0.6
/* What is left of the deviation when the input is drawn small: mere coverage aliases more than the
 * halving pass does, and mixes colours in sRGB. */
#define LEAST_ON_REDUCED_INPUT 8.0

#define MOST_HALVINGS 22
#define MOST_TAPS 19 /* three deviations either side */

typedef enum Axis { AXIS_X, AXIS_Y } Axis;
typedef enum PassKind { PASS_HALVE, PASS_CONVOLVE, PASS_DOUBLE } PassKind;

/* Sample i is the weighted sum of `count` samples, from i + first. */
typedef struct Taps {
    int first, count;
    Sample weights[MOST_TAPS];
} Taps;

typedef struct Pass {
    PassKind kind;
    Axis axis;
} Pass;

typedef struct Passes {
    Taps taps[2]; /* of each axis's one convolution */
    int count;
    Pass list[2 * (2 * MOST_HALVINGS + 1)];
} Passes;

static int halvings_for(double deviation, double least)
{
    int count = 0;
    while (count < MOST_HALVINGS && deviation >= ldexp(least, count))
        count++;
    return count;
}

int blur_spare_reduction(Point deviation)
{
    return halvings_for(MIN(deviation.x, deviation.y), 2 * LEAST_ON_REDUCED_INPUT);
}

/* Rounds the running total, so that the weights come to exactly 1. */
static Taps taps_from(int first, int count, const double *weights)
{
    Taps taps = {.first = first, .count = count};
    double whole = 0, so_far = 0;
    for (int i = 0; i < count; i++)
        whole += weights[i];
    for (int i = 0, given = 0; i < count; given += taps.weights[i++]) {
        so_far += weights[i];
        taps.weights[i] = (Sample)(lrint(so_far / whole * SAMPLE_MAX) - given);
    }
    return taps;
}

static Taps gaussian_taps(double variance)
{
    if (variance * SAMPLE_MAX < 1)
        return (Taps){0, 1, {SAMPLE_MAX}};
    if (variance < LEAST_TO_SAMPLE * LEAST_TO_SAMPLE)
        return taps_from(-1, 3, (const double[]){variance / 2, 1 - variance, variance / 2});
    const int radius = (int)fmin(ceil(3 * sqrt(variance)), MOST_TAPS >> 1);
    double weights[MOST_TAPS] = {0};
    for (int i = 0; i <= radius; i++)
        weights[radius - i] = weights[radius + i] = exp(-i * i / (2 * variance));
    return taps_from(-radius, 2 * radius + 1, weights);
}

/* What the convolution must add on the smallest grid. The first `reduction` halvings were made by
 * coverage, which is a box filter. */
static double variance_left(double deviation, int halvings, int reduction)
{
    const double cell = ldexp(1, 2 * halvings), given_cell = ldexp(1, 2 * reduction);
    const double down = (given_cell - 1) / 12 + (cell - given_cell) / 4, up = (cell - 1) / 4;
    return (deviation * deviation - down - up) / cell;
}

static void add_pass(Passes *passes, PassKind kind, Axis axis, bool needed)
{
    if (needed)
        passes->list[passes->count++] = (Pass){kind, axis};
}

/* There is always a pass, so that the result is a new plane. */
static void add_convolutions(Passes *passes)
{
    const Taps *const x = &passes->taps[AXIS_X], *const y = &passes->taps[AXIS_Y];
    const bool moves_x = x->count > 1 || x->first != 0;
    add_pass(passes, PASS_CONVOLVE, AXIS_Y, y->count > 1 || y->first != 0 || !moves_x);
    add_pass(passes, PASS_CONVOLVE, AXIS_X, moves_x);
}

/* The passes at full size go down columns, which is cheaper than along rows. */
static void plan_blur(const Operation *operation, Passes *passes)
{
    const Point deviation = operation->primitive->deviation;
    const int x = halvings_for(deviation.x, LEAST_TO_HALVE);
    const int y = halvings_for(deviation.y, LEAST_TO_HALVE);
    passes->taps[AXIS_X] = gaussian_taps(variance_left(deviation.x, x, operation->reduction));
    passes->taps[AXIS_Y] = gaussian_taps(variance_left(deviation.y, y, operation->reduction));
    passes->count = 0;
    for (int level = operation->reduction; level < MAX(x, y); level++) {
        add_pass(passes, PASS_HALVE, AXIS_Y, level < y);
        add_pass(passes, PASS_HALVE, AXIS_X, level < x);
    }
    add_convolutions(passes);
    for (int level = MAX(x, y) - 1; level >= 0; level--) {
        add_pass(passes, PASS_DOUBLE, AXIS_X, level < x);
        add_pass(passes, PASS_DOUBLE, AXIS_Y, level < y);
    }
}

static Taps offset_taps(double offset)
{
    offset = round(offset * 256) / 256; /* so that rounding errors leave whole offsets whole */
    const int whole = floor_to_int(offset);
    const double part = CLAMP(offset - whole, 0, 1);
    return part == 0 ? (Taps){-whole, 1, {SAMPLE_MAX}}
                     : taps_from(-whole - 1, 2, (const double[]){part, 1 - part});
}

static void plan_offset(const Operation *operation, Passes *passes)
{
    passes->taps[AXIS_X] = offset_taps(operation->primitive->offset.x);
    passes->taps[AXIS_Y] = offset_taps(operation->primitive->offset.y);
    passes->count = 0;
    add_convolutions(passes);
}

/* The samples that a pass reads to make those of `box`; or, `forwards`, the samples that those of
 * `box` go into. Halving and doubling are each other's reverse. */
static Box pass_reach(const Passes *passes, Pass pass, Box box, bool forwards)
{
    if (box_is_empty(box))
        return (Box){0};
    int *const low = pass.axis == AXIS_X ? &box.x0 : &box.y0;
    int *const high = pass.axis == AXIS_X ? &box.x1 : &box.y1;
    if (pass.kind == PASS_CONVOLVE) {
        const int first = passes->taps[pass.axis].first;
        const int last = first + passes->taps[pass.axis].count - 1;
        *low += forwards ? -last : first;
        *high += forwards ? -first : last;
    } else if ((pass.kind == PASS_HALVE) == forwards) {
        *low = (*low - 1) >> 1;
        *high = (*high >> 1) + 1;
    } else {
        *low = 2 * *low - 1;
        *high = 2 * *high + 1;
    }
    return box;
}

/* What pass `index` must be given so that the last makes `box`. */
static Box passes_need(const Passes *passes, int index, Box box)
{
    for (int i = passes->count - 1; i >= index; i--)
        box = pass_reach(passes, passes->list[i], box, false);
    return box;
}

/* The rows that make row `y`, with `first` counted from the top of the picture. */
static Taps row_taps(const Passes *passes, PassKind kind, int y)
{
    enum { EIGHTH = 8192, QUARTER = 2 * EIGHTH, REST = SAMPLE_MAX - QUARTER };
    if (kind == PASS_HALVE)
        return (Taps){2 * y - 1, 4, {EIGHTH, 3 * EIGHTH, 3 * EIGHTH - 1, EIGHTH}};
    if (kind == PASS_DOUBLE)
        return (Taps){(y - 1) >> 1, 2, {y & 1 ? REST : QUARTER, y & 1 ? QUARTER : REST}};
    Taps taps = passes->taps[AXIS_Y];
    taps.first += y;
    return taps;
}

/* The result lies within the input's columns. */
static bool pass_down(Task *task, const Passes *passes, PassKind kind, const Plane *input,
                      const Plane *result)
{
    const PlaneKernels *const kernels = KERNEL_SELECT(plane_kernels);
    const Box box = result->box;
    for (int y = box.y0; y < box.y1 && task_poll(task); y++) {
        const Taps taps = row_taps(passes, kind, y);
        const int top = MAX(taps.first, input->box.y0);
        const int count = MIN(taps.first + taps.count, input->box.y1) - top;
        const Sample *rows[MOST_TAPS];
        for (int i = 0; i < count; i++)
            rows[i] = plane_at(input, box.x0, top + i);
        kernels->weigh(plane_at(result, box.x0, y), rows, taps.weights + (top - taps.first), count,
                       box_width(box));
    }
    return !task_failed(task);
}

static void filter_line(const Taps *taps, PassKind kind, const Sample *line, Sample *to, int count)
{
    const PlaneKernels *const kernels = KERNEL_SELECT(plane_kernels);
    if (kind != PASS_CONVOLVE) {
        (kind == PASS_HALVE ? kernels->halve : kernels->enlarge)(to, line, count);
        return;
    }
    const Sample *shifted[MOST_TAPS];
    for (int i = 0; i < taps->count; i++)
        shifted[i] = line + i;
    kernels->weigh(to, shifted, taps->weights, taps->count, count);
}

/* Each row is copied into a line with the zeros around it that the pass reads. */
static bool pass_along(Task *task, const Passes *passes, PassKind kind, const Plane *input,
                       const Plane *result)
{
    const Box box = result->box, read = pass_reach(passes, (Pass){kind, AXIS_X}, box, false);
    const Box given = box_intersect(read, input->box);
    Sample *const line =
        memory_zeroed(task, (size_t)box_width(read) + 2 * (size_t)PLANE_SLACK, sizeof *line);
    for (int y = box.y0; line && y < box.y1 && task_poll(task); y++) {
        memcpy(line + (given.x0 - read.x0), plane_at(input, given.x0, y),
               (size_t)box_width(given) * sizeof *line);
        filter_line(&passes->taps[AXIS_X], kind, line, plane_at(result, box.x0, y), box_width(box));
    }
    memory_free(task, line);
    return !task_failed(task);
}

static bool run_pass(Task *task, const Passes *passes, int index, Box wanted, const Plane *input,
                     Plane *result)
{
    const Pass pass = passes->list[index];
    const Box box = box_intersect(pass_reach(passes, pass, input->box, true),
                                  passes_need(passes, index + 1, wanted));
    Box made = box;
    if (pass.kind == PASS_DOUBLE && pass.axis == AXIS_X && !box_is_empty(box))
        made.x0 &= ~1; /* the kernel makes pairs */
    if (!plane_create(task, result, made))
        return false;
    const bool done = !result->samples || (pass.axis == AXIS_X ? pass_along : pass_down)(
                                              task, passes, pass.kind, input, result);
    plane_crop(result, box);
    return done;
}

static void plan(const Operation *operation, Passes *passes)
{
    (operation->primitive->kind == PRIMITIVE_BLUR ? plan_blur : plan_offset)(operation, passes);
}

static bool run_passes(const Operation *operation, const Plane *input, Plane *result)
{
    Passes passes;
    plan(operation, &passes);
    bool done = true;
    for (int i = 0; done && i < passes.count; i++) {
        Plane last = *result;
        done = run_pass(operation->task, &passes, i, operation->box, i ? &last : input, result);
        plane_free(operation->task, &last);
    }
    return done;
}

Box blur_needs(const Operation *operation)
{
    Passes passes;
    plan(operation, &passes);
    return passes_need(&passes, 0, operation->box);
}

bool offset_run(const Operation *operation, Bitmap *result)
{
    return operation_map_planes(operation, operation->inputs[0]->space, run_passes, result);
}

bool blur_run(const Operation *operation, Bitmap *result)
{
    return operation_map_planes(operation, operation->primitive->space, run_passes, result);
}
