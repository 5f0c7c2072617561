/* Separable filtering of a plane, as a list of passes along one axis each. Halving and doubling
 * both weigh by 1, 3, 3, 1, on grids aligned to the origin. */
#pragma once

#include "filter/plane.h"

#define MAX_HALVINGS 22
#define MAX_TAPS 19 /* three deviations either side */

typedef enum Axis { AXIS_X, AXIS_Y } Axis;
typedef enum PassKind { PASS_HALVE, PASS_CONVOLVE, PASS_DOUBLE } PassKind;

/* Sample i is the weighted sum of `count` samples, from i + first. */
typedef struct Taps {
    int first, count;
    Sample weights[MAX_TAPS];
} Taps;

typedef struct Pass {
    PassKind kind;
    Axis axis;
} Pass;

typedef struct Passes {
    Taps taps[2]; /* of each axis's one convolution */
    int count;
    Pass list[2 * (2 * MAX_HALVINGS + 1)];
} Passes;

/* The weights may have any positive sum. */
Taps taps_from(int first, int count, const double *weights);

/* What pass `index` must be given so that the last makes `box`. */
Box passes_need(const Passes *passes, int index, Box box);

/* Makes what of `wanted` is not zero. There is at least one pass. The caller frees the result,
 * whether this fails or not. */
bool passes_run(Task *task, const Passes *passes, Box wanted, const Plane *input, Plane *result);
