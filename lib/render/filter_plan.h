/* Which pixels of each of a filter's steps must be computed, and for how long they are kept. */
#pragma once

#include "filter/operation.h"
#include "scene/filter.h"

typedef struct PlannedStep {
    Primitive primitive; /* in pixels */
    Box region;
    Box extent;    /* outside this the result is transparent */
    int reduction; /* how often the result's grid is halved, because only wide blurs read it */
    Box box;       /* what to compute, on that grid */
    size_t last_reader;
    Bitmap result;
} PlannedStep;

/* One for each step, to be freed with memory_free. NULL on failure, as when the pixels around
 * `wanted` that it needs are too many. */
PlannedStep *filter_plan(Task *task, const Filter *filter, const Matrix *transform, Box wanted);

/* The operation of a step that is no source. */
Operation filter_plan_operation(Task *task, const Filter *filter, const PlannedStep *plan,
                                size_t index);

/* About how many rows above and below those wanted a run must compute besides. */
int filter_plan_overhang(const Filter *filter, const Matrix *transform);
