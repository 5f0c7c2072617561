/* One channel of an image, in 16 bits: enough that linear light shows no bands. */
#pragma once

#include "base/box.h"
#include "base/memory.h"

typedef uint16_t Sample;

#define SAMPLE_MAX 65535

/* The samples in the widest vector. Rows are padded to a multiple of this, and this many more can
 * be read after the last, so kernels need no code for the end of a row. */
#define PLANE_SLACK 32

/* Zero outside its box, and without samples if that is empty. */
typedef struct Plane {
    Sample *samples;  /* the one at (box.x0, box.y0) */
    ptrdiff_t stride; /* 0 if all rows are the same one */
    Box box;
    void *memory;
} Plane;

static inline Sample *plane_at(const Plane *plane, int x, int y)
{
    return plane->samples + (y - plane->box.y0) * plane->stride + (x - plane->box.x0);
}

static inline Sample plane_sample(const Plane *plane, int x, int y)
{
    const bool inside = (unsigned)(x - plane->box.x0) < (unsigned)box_width(plane->box) &&
                        (unsigned)(y - plane->box.y0) < (unsigned)box_height(plane->box);
    return inside ? *plane_at(plane, x, y) : 0;
}

/* Whether to go on to row `y` of `box`. Reading the clock costs more than a short row does. */
static inline bool poll_row(Task *task, Box box, int y)
{
    enum { SHORT_ROW = 1024, SHORT_ROWS_PER_POLL = 32 };
    return (y % SHORT_ROWS_PER_POLL != 0 && box_width(box) <= SHORT_ROW) || task_poll(task);
}

/* The samples start undefined. */
bool plane_create(Task *task, Plane *plane, Box box);
bool plane_create_flat(Task *task, Plane *plane, Box box, Sample value);
void plane_free(Task *task, Plane *plane);

/* Forgets what lies outside `box`. */
void plane_crop(Plane *plane, Box box);

/* A new plane with x and y exchanged. */
bool plane_transpose(Task *task, const Plane *plane, Plane *result);

static inline Box box_transpose(Box box)
{
    return (Box){box.y0, box.x0, box.y1, box.x1};
}
