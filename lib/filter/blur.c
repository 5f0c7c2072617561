/* Gaussian blur and fractional offsets, as short lists of passes along one axis each.
 *
 * A narrow Gaussian is convolved directly. For a wide one, the plane is downsampled by 2 until the
 * Gaussian is narrow, then convolved and upsampled again, so the cost per pixel does not grow with
 * the standard deviation. Both resamplings use the weights 1, 3, 3, 1. Repeated, they form a
 * quadratic B-spline, whose known variance is subtracted from the Gaussian's. The result is within
 * one 8-bit level of the true one. Every grid is aligned to the origin, so no sample depends on
 * which others are computed. */
#include "filter/operations.h"
#include "filter/passes.h"

/* These are standard deviations in pixels. From this one up, a plane is downsampled, and aliasing
 * stays below one level. */
#define MIN_DOWNSAMPLED_DEVIATION 3.0
/* Below this, a sampled Gaussian is too narrow, and three taps with the same variance are more
 * accurate. */
#define MIN_SAMPLED_DEVIATION 0.6
/* The deviation that must remain when the input is rendered at reduced size. Area coverage aliases
 * more than the downsampling pass does, and mixes colours in sRGB. */
#define MIN_REDUCED_DEVIATION 8.0

static int halvings_for(double deviation, double threshold)
{
    int count = 0;
    while (count < MAX_HALVINGS && deviation >= ldexp(threshold, count))
        count++;
    return count;
}

int blur_max_reduction(Point deviation)
{
    return halvings_for(MIN(deviation.x, deviation.y), 2 * MIN_REDUCED_DEVIATION);
}

static Taps gaussian_taps(double variance)
{
    if (variance * SAMPLE_MAX < 1)
        return (Taps){0, 1, {SAMPLE_MAX}};
    if (variance < MIN_SAMPLED_DEVIATION * MIN_SAMPLED_DEVIATION)
        return taps_normalize(-1, 3, (const double[]){variance / 2, 1 - variance, variance / 2});
    const int radius = (int)fmin(ceil(3 * sqrt(variance)), MAX_TAPS >> 1);
    double weights[MAX_TAPS] = {0};
    for (int i = 0; i <= radius; i++)
        weights[radius - i] = weights[radius + i] = exp(-i * i / (2 * variance));
    return taps_normalize(-radius, 2 * radius + 1, weights);
}

/* Returns the variance that the convolution must add on the coarsest grid. The first `reduction`
 * halvings came from rendering at reduced size, which is a box filter. */
static double remaining_variance(double deviation, int halvings, int reduction)
{
    const double cell = ldexp(1, 2 * halvings), input_cell = ldexp(1, 2 * reduction);
    const double down = (input_cell - 1) / 12 + (cell - input_cell) / 4, up = (cell - 1) / 4;
    return (deviation * deviation - down - up) / cell;
}

static void add_pass(SeparableFilter *passes, PassKind kind, PassAxis axis, bool needed)
{
    if (needed)
        passes->list[passes->count++] = (SeparablePass){kind, axis};
}

/* Adds at least one pass, so that the result is always a new plane. */
static void add_convolutions(SeparableFilter *passes)
{
    const Taps *const x = &passes->taps[PASS_X], *const y = &passes->taps[PASS_Y];
    const bool moves_x = x->count > 1 || x->first != 0;
    add_pass(passes, PASS_CONVOLVE, PASS_Y, y->count > 1 || y->first != 0 || !moves_x);
    add_pass(passes, PASS_CONVOLVE, PASS_X, moves_x);
}

/* The full-size passes are vertical, because those are cheaper than horizontal ones. */
static void plan_blur(const Operation *operation, SeparableFilter *passes)
{
    const Point deviation = operation->primitive->deviation;
    const int x = halvings_for(deviation.x, MIN_DOWNSAMPLED_DEVIATION);
    const int y = halvings_for(deviation.y, MIN_DOWNSAMPLED_DEVIATION);
    passes->taps[PASS_X] = gaussian_taps(remaining_variance(deviation.x, x, operation->reduction));
    passes->taps[PASS_Y] = gaussian_taps(remaining_variance(deviation.y, y, operation->reduction));
    passes->count = 0;
    for (int level = operation->reduction; level < MAX(x, y); level++) {
        add_pass(passes, PASS_DOWNSAMPLE, PASS_Y, level < y);
        add_pass(passes, PASS_DOWNSAMPLE, PASS_X, level < x);
    }
    add_convolutions(passes);
    for (int level = MAX(x, y) - 1; level >= 0; level--) {
        add_pass(passes, PASS_UPSAMPLE, PASS_X, level < x);
        add_pass(passes, PASS_UPSAMPLE, PASS_Y, level < y);
    }
}

static Taps offset_taps(double offset)
{
    offset = round(offset * 256) / 256; /* snaps nearly whole offsets */
    const int whole = floor_to_int(offset);
    const double fraction = CLAMP(offset - whole, 0, 1);
    return fraction == 0 ? (Taps){-whole, 1, {SAMPLE_MAX}}
                         : taps_normalize(-whole - 1, 2, (const double[]){fraction, 1 - fraction});
}

static void plan_offset(const Operation *operation, SeparableFilter *passes)
{
    passes->taps[PASS_X] = offset_taps(operation->primitive->offset.x);
    passes->taps[PASS_Y] = offset_taps(operation->primitive->offset.y);
    passes->count = 0;
    add_convolutions(passes);
}

static void plan(const Operation *operation, SeparableFilter *passes)
{
    if (operation->primitive->kind == PRIMITIVE_BLUR)
        plan_blur(operation, passes);
    else
        plan_offset(operation, passes);
}

static bool run_passes(const Operation *operation, const Plane *input, Plane *result)
{
    SeparableFilter passes;
    plan(operation, &passes);
    return passes_run(operation->task, &passes, operation->box, input, result);
}

Box blur_needs(const Operation *operation)
{
    SeparableFilter passes;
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
