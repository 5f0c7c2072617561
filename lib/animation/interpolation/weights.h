/* Interpolating, adding and accumulating are all one operation: a weighted sum of two values. */
#pragma once

#include "base/util.h"

typedef struct Weights {
    double first, second;
} Weights;

/* No sum is larger, so that what follows never meets an infinity. It fits a float. */
#define MAX_WEIGHTED_SUM 1e37

#define WEIGHTS_ADD ((Weights){1, 1})

/* `fraction` may lie outside 0 to 1, where an easing overshoots. */
static inline Weights weights_between(double fraction)
{
    return (Weights){1 - fraction, fraction};
}

/* Between two equal numbers the result is exactly that number. */
static inline double weighted_sum(double a, double b, Weights weights)
{
    const double sum = a * (weights.first + weights.second) + (b - a) * weights.second;
    return CLAMP(sum, -MAX_WEIGHTED_SUM, MAX_WEIGHTED_SUM);
}

/* The same for numbers whose neutral value is not 0: a scale of 2 added to itself is 3. */
static inline double weighted_sum_about(double neutral, double a, double b, Weights weights)
{
    return neutral + weighted_sum(a - neutral, b - neutral, weights);
}
