/* How a path is stroked. */
#pragma once

#include "geometry/path.h"

typedef struct Stroke {
    double width, miter_limit;
    spanvg_cap cap;
    spanvg_join join;
    /* The dash lengths. None is negative, and twice their sum is positive and finite. A list of
     * odd length is repeated. */
    const double *dashes;
    size_t dash_count;
    double dash_offset;
} Stroke;

/* Returns the maximum distance from the path to any point of its stroke. */
static inline double stroke_reach(const Stroke *stroke)
{
    const bool miters = stroke->join == SPANVG_JOIN_MITER || stroke->join == SPANVG_JOIN_MITER_CLIP;
    const double join = miters ? hypot(stroke->miter_limit, 1) : 1;
    const double cap = stroke->cap == SPANVG_CAP_SQUARE ? M_SQRT2 : 1;
    return stroke->width / 2 * MAX(join, cap);
}
