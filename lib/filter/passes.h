/* Separable filtering of a plane, as a list of passes along one axis each. Downsampling and
 * upsampling are by a factor of 2, with the weights 1, 3, 3, 1, on grids aligned to the origin. */
#pragma once

#include "filter/plane.h"

#define MAX_HALVINGS 22
#define MAX_TAPS 19 /* three standard deviations on each side */

typedef enum PassAxis { PASS_X, PASS_Y } PassAxis;
typedef enum PassKind { PASS_DOWNSAMPLE, PASS_CONVOLVE, PASS_UPSAMPLE } PassKind;

/* Sample i is the weighted sum of `count` samples, from i + first. */
typedef struct Taps {
    int first, count;
    PlaneSample weights[MAX_TAPS];
} Taps;

typedef struct SeparablePass {
    PassKind kind;
    PassAxis axis;
} SeparablePass;

typedef struct SeparableFilter {
    Taps taps[2]; /* each axis has one convolution */
    int count;
    SeparablePass list[2 * (2 * MAX_HALVINGS + 1)];
} SeparableFilter;

/* Normalizes weights, which may have any positive sum, to fixed point. */
Taps taps_normalize(int first, int count, const double *weights);

/* Returns the input that pass `index` needs for the last pass to produce `box`. */
Box passes_need(const SeparableFilter *passes, int index, Box box);

/* Computes the part of `wanted` that can be nonzero. There must be at least one pass. The caller
 * frees the result, even on failure. */
bool passes_run(Task *task, const SeparableFilter *passes, Box wanted, const Plane *input,
                Plane *result);
