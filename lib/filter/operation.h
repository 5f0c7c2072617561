/* Runs one filter primitive on pixels. A pixel's value does not depend on which other pixels are
 * computed. */
#pragma once

#include "filter/bitmap.h"

typedef struct Operation {
    Task *task;
    const Primitive *primitive; /* in pixels */
    const Bitmap *inputs[2];    /* valid within operation_needs() */
    Box box;                    /* the pixels to compute; may be empty */
    int reduction;              /* how many times a blur's input is already halved */
    bool last;                  /* the filter's output, which is best stored packed */
} Operation;

/* Returns the pixels of an input that the operation reads. */
Box operation_needs(const Operation *operation, int input);

/* Computes any primitive except PRIMITIVE_SOURCE. Returns false if the task fails. The caller frees
 * the result either way. */
bool operation_run(const Operation *operation, Bitmap *result);

/* Returns how many times a blur's input can be halved in width and height with no visible
 * change. */
int blur_max_reduction(Point deviation);
