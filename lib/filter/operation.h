/* Running one primitive on pixels. No pixel of a result depends on which others are computed. */
#pragma once

#include "filter/bitmap.h"

typedef struct Operation {
    Task *task;
    const Primitive *primitive; /* in pixels */
    const Bitmap *inputs[2];    /* right wherever operation_needs says */
    Box box;                    /* what to compute; may be empty */
    int reduction;              /* for a blur: how often its input has been halved already */
    bool last;                  /* nothing else reads the result, so it is best packed */
} Operation;

/* The pixels of an input that the operation reads. */
Box operation_needs(const Operation *operation, int input);

/* Not for sources. The caller frees the result, whether this fails or not. */
bool operation_run(const Operation *operation, Bitmap *result);

/* How often both sides of a blur's input can be halved with no visible change. */
int blur_spare_reduction(Point deviation);
