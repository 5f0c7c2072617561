/* The x of an easing curve never falls, so the parameter at an input is found by bisection. */
#include "animation/timing/easing.h"

#define BISECTIONS 40

/* One coordinate of a cubic that runs from 0 to 1. */
static double bezier_at(double first, double second, double t)
{
    const double rest = 1 - t;
    return 3 * rest * t * (rest * first + t * second) + t * t * t;
}

static double apply_bezier(const Point controls[2], double input)
{
    if (input <= 0 || input >= 1)
        return input;
    double low = 0, high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        *(bezier_at(controls[0].x, controls[1].x, middle) < input ? &low : &high) = middle;
    }
    return bezier_at(controls[0].y, controls[1].y, (low + high) / 2);
}

static double step_at(const CssEasing *easing, double input)
{
    return floor((input + PROGRESS_SLACK) * easing->steps);
}

static double apply_steps(const CssEasing *easing, double input, bool is_before)
{
    const double jumps = easing->steps - 1 + easing->jumps_at_start + easing->jumps_at_end;
    double step = step_at(easing, input);
    if (is_before && step == input * easing->steps)
        step--;
    step += easing->jumps_at_start;
    return CLAMP(step, 0, jumps) / jumps;
}

static double apply_points(const Point *points, size_t count, double input)
{
    size_t low = 0, high = count - 1;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(points[middle].x <= input ? &low : &high) = middle;
    }
    const Point from = points[low], to = points[high];
    return from.x == to.x ? to.y : from.y + (to.y - from.y) * (input - from.x) / (to.x - from.x);
}

double easing_apply(const CssEasing *easing, double input, bool is_before)
{
    switch (easing->kind) {
    case CSS_EASING_BEZIER: return apply_bezier(easing->controls, input);
    case CSS_EASING_STEPS: return apply_steps(easing, input, is_before);
    default:
        return easing->points ? apply_points(easing->points, easing->point_count, input) : input;
    }
}

Plateau easing_plateau(const CssEasing *easing, double input)
{
    if (easing->kind != CSS_EASING_STEPS)
        return (Plateau){input, input};
    const double step = step_at(easing, input);
    return (Plateau){step / easing->steps, fmin((step + 1) / easing->steps, 1)};
}
