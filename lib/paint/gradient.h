/* Gradients, in their own coordinates. */
#pragma once

#include "base/surface.h"
#include "geometry/matrix.h"

typedef enum GradientKind {
    GRADIENT_LINEAR, /* from `start` to `end` */
    GRADIENT_RADIAL, /* from the circle at `start` (the focus) to that at `end`; a cone if apart */
    GRADIENT_CONIC,  /* once around `start`, from the positive x axis towards the positive y axis */
} GradientKind;

typedef struct Gradient {
    GradientKind kind;
    spanvg_spread spread;
    Point start, end;
    double start_radius, end_radius;
    const spanvg_stop *stops; /* at least one, with offsets from 0 to 1 that never fall */
    size_t stop_count;
    bool linear_rgb;    /* mix in linear light */
    bool premultiplied; /* mix as CSS does, not as SVG does */
} Gradient;
