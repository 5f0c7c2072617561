/* One channel of an image, in 16 bits, which is enough to avoid banding in linear light. */
#pragma once

#include "base/box.h"
#include "base/memory.h"

typedef uint16_t PlaneSample;

#define SAMPLE_MAX 65535

/* The number of samples in the widest vector. Rows are padded to a multiple of this, and this many
 * more can be read after the last row, so kernels need no special case for the end of a row. */
#define PLANE_PADDING 32

/* A plane is zero outside its box, and has no samples if the box is empty. */
typedef struct Plane {
    PlaneSample *samples; /* points to (box.x0, box.y0) */
    ptrdiff_t stride;     /* 0 if one row stands for all */
    Box box;
    void *memory;
} Plane;

static inline PlaneSample *plane_at(const Plane *plane, int x, int y)
{
    return plane->samples + (y - plane->box.y0) * plane->stride + (x - plane->box.x0);
}

static inline PlaneSample plane_sample(const Plane *plane, int x, int y)
{
    const bool inside = (unsigned)(x - plane->box.x0) < (unsigned)box_width(plane->box) &&
                        (unsigned)(y - plane->box.y0) < (unsigned)box_height(plane->box);
    return inside ? *plane_at(plane, x, y) : 0;
}

/* Polls the task before row `y` of `box`, and returns whether to continue. Short rows poll less
 * often, because reading the clock costs more than such a row. */
static inline bool poll_row(Task *task, Box box, int y)
{
    enum { SHORT_ROW = 1024, SHORT_ROWS_PER_POLL = 32 };
    return (y % SHORT_ROWS_PER_POLL != 0 && box_width(box) <= SHORT_ROW) || task_poll(task);
}

/* These return false when out of memory. plane_create leaves the samples undefined. */
bool plane_create(Task *task, Plane *plane, Box box);
bool plane_create_constant(Task *task, Plane *plane, Box box, PlaneSample value);
void plane_free(Task *task, Plane *plane);

/* Shrinks the plane to `box`, without copying or freeing anything. */
void plane_crop(Plane *plane, Box box);

/* Creates a plane with x and y exchanged, which the caller frees. */
bool plane_transpose(Task *task, const Plane *plane, Plane *result);

static inline Box box_transpose(Box box)
{
    return (Box){box.y0, box.x0, box.y1, box.x1};
}
