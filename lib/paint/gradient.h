/* Gradients, in their own coordinates. */
#pragma once

#include "base/surface.h"
#include "geometry/matrix.h"

typedef enum GradientKind {
    GRADIENT_LINEAR, /* Runs from `start` to `end`. */
    /* Runs from the focal circle at `start` to the circle at `end`. It forms a cone unless one
     * contains the other. */
    GRADIENT_RADIAL,
    GRADIENT_CONIC, /* Sweeps once around `start`, from the positive x axis towards positive y. */
} GradientKind;

typedef struct Gradient {
    GradientKind kind;
    spanvg_spread spread;
    Point start, end;
    double start_radius, end_radius;
    const spanvg_stop *stops; /* At least one, with non-decreasing offsets from 0 to 1. */
    size_t stop_count;
    bool linear_rgb;    /* Interpolate in linear light. */
    bool premultiplied; /* Interpolate premultiplied colours, as CSS does and SVG does not. */
} Gradient;
