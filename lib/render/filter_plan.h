/* Which pixels of each of a filter's steps must be computed, and for how long they are kept. */
#pragma once

#include "filter/operation.h"
#include "scene/filter.h"

typedef struct PlannedStep {
    Primitive primitive; /* in pixels */
    Box region;
    Box extent;    /* outside this the result is transparent */
    int reduction; /* how many times the result's grid is halved, because only wide blurs read it */
    Box box;       /* what to compute, on that grid */
    size_t last_reader;
    Bitmap result;
} PlannedStep;

/* Returns one entry for each step, which the caller frees with memory_free(). Returns NULL on
 * failure, as when the filter needs too many pixels around `wanted`. */
PlannedStep *filter_plan(Task *task, const Filter *filter, const Matrix *transform, Box wanted);

/* Returns the operation of a step, which must not be a source. */
Operation filter_plan_operation(Task *task, const Filter *filter, const PlannedStep *plan,
                                size_t index);

/* Estimates how many extra rows the filter must compute above and below the wanted ones. */
int filter_plan_margin(const Filter *filter, const Matrix *transform);
