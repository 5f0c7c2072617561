/* Gaussian blur and fractional offsets, as short lists of passes along one axis each.
 *
 * A narrow Gaussian is convolved directly. For a wide one the plane is halved until the Gaussian is
 * narrow, convolved, and doubled back, so the cost per pixel does not grow with the deviation. Both
 * resamplings weigh by 1, 3, 3, 1; repeated, that is a quadratic B-spline, whose known variance is
 * taken off the Gaussian's. The result is within one 8-bit level of the true one. Every grid is
 * aligned to the origin, so no sample depends on which others are wanted. */
#include "filter/operations.h"
#include "filter/passes.h"

/* Deviations in pixels. From this one up a plane is halved, and aliasing stays under a level. */
#define MIN_TO_HALVE 3.0
/* Under this one a sampled Gaussian is too narrow, and three taps with its variance do better. */
#define MIN_TO_SAMPLE 0.6
/* What is left of the deviation when the input is drawn small: mere coverage aliases more than the
 * halving pass does, and mixes colours in sRGB. */
#define MIN_ON_REDUCED_INPUT 8.0

static int halvings_for(double deviation, double least)
{
    int count = 0;
    while (count < MAX_HALVINGS && deviation >= ldexp(least, count))
        count++;
    return count;
}

int blur_spare_reduction(Point deviation)
{
    return halvings_for(MIN(deviation.x, deviation.y), 2 * MIN_ON_REDUCED_INPUT);
}

static Taps gaussian_taps(double variance)
{
    if (variance * SAMPLE_MAX < 1)
        return (Taps){0, 1, {SAMPLE_MAX}};
    if (variance < MIN_TO_SAMPLE * MIN_TO_SAMPLE)
        return taps_from(-1, 3, (const double[]){variance / 2, 1 - variance, variance / 2});
    const int radius = (int)fmin(ceil(3 * sqrt(variance)), MAX_TAPS >> 1);
    double weights[MAX_TAPS] = {0};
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
    const int x = halvings_for(deviation.x, MIN_TO_HALVE);
    const int y = halvings_for(deviation.y, MIN_TO_HALVE);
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

static void plan(const Operation *operation, Passes *passes)
{
    if (operation->primitive->kind == PRIMITIVE_BLUR)
        plan_blur(operation, passes);
    else
        plan_offset(operation, passes);
}

static bool run_passes(const Operation *operation, const Plane *input, Plane *result)
{
    Passes passes;
    plan(operation, &passes);
    return passes_run(operation->task, &passes, operation->box, input, result);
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
