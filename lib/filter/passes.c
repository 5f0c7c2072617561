/* A pass down columns is a weighted sum of whole rows, and one along rows a weighted sum of shifted
 * copies of one row, so both fill every lane of a vector. */
#include "filter/passes.h"

#include <math.h>

#include "filter/kernels.h"

/* Rounds the running total, so that the weights come to exactly 1. */
Taps taps_from(int first, int count, const double *weights)
{
    Taps taps = {.first = first, .count = count};
    double whole = 0, so_far = 0;
    for (int i = 0; i < count; i++)
        whole += weights[i];
    for (int i = 0, given = 0; i < count; given += taps.weights[i++]) {
        so_far += weights[i];
        taps.weights[i] = (Sample)(lrint(so_far / whole * SAMPLE_MAX) - given);
    }
    return taps;
}

/* The samples that a pass reads to make those of `box`; or, `forwards`, the samples that those of
 * `box` go into. Halving and doubling are each other's reverse. */
static Box pass_reach(const Passes *passes, Pass pass, Box box, bool forwards)
{
    if (box_is_empty(box))
        return (Box){0};
    int *const low = pass.axis == AXIS_X ? &box.x0 : &box.y0;
    int *const high = pass.axis == AXIS_X ? &box.x1 : &box.y1;
    if (pass.kind == PASS_CONVOLVE) {
        const int first = passes->taps[pass.axis].first;
        const int last = first + passes->taps[pass.axis].count - 1;
        *low += forwards ? -last : first;
        *high += forwards ? -first : last;
    } else if ((pass.kind == PASS_HALVE) == forwards) {
        *low = (*low - 1) >> 1;
        *high = (*high >> 1) + 1;
    } else {
        *low = 2 * *low - 1;
        *high = 2 * *high + 1;
    }
    return box;
}

Box passes_need(const Passes *passes, int index, Box box)
{
    for (int i = passes->count - 1; i >= index; i--)
        box = pass_reach(passes, passes->list[i], box, false);
    return box;
}

/* The rows that make row `y`, with `first` counted from the top of the picture. */
static Taps row_taps(const Passes *passes, PassKind kind, int y)
{
    enum { EIGHTH = 8192, QUARTER = 2 * EIGHTH, REST = SAMPLE_MAX - QUARTER };
    if (kind == PASS_HALVE)
        return (Taps){2 * y - 1, 4, {EIGHTH, 3 * EIGHTH, 3 * EIGHTH - 1, EIGHTH}};
    if (kind == PASS_DOUBLE)
        return (Taps){(y - 1) >> 1, 2, {y & 1 ? REST : QUARTER, y & 1 ? QUARTER : REST}};
    Taps taps = passes->taps[AXIS_Y];
    taps.first += y;
    return taps;
}

/* The result lies within the input's columns. */
static bool pass_down(Task *task, const Passes *passes, PassKind kind, const Plane *input,
                      const Plane *result)
{
    const PlaneKernels *const kernels = KERNEL_SELECT(plane_kernels);
    const Box box = result->box;
    for (int y = box.y0; y < box.y1 && poll_row(task, box, y); y++) {
        const Taps taps = row_taps(passes, kind, y);
        const int top = MAX(taps.first, input->box.y0);
        const int count = MIN(taps.first + taps.count, input->box.y1) - top;
        const Sample *rows[MAX_TAPS];
        for (int i = 0; i < count; i++)
            rows[i] = plane_at(input, box.x0, top + i);
        kernels->weigh(plane_at(result, box.x0, y), rows, taps.weights + (top - taps.first), count,
                       box_width(box));
    }
    return !task_failed(task);
}

static void filter_line(const Taps *taps, PassKind kind, const Sample *line, Sample *to, int count)
{
    const PlaneKernels *const kernels = KERNEL_SELECT(plane_kernels);
    if (kind != PASS_CONVOLVE) {
        (kind == PASS_HALVE ? kernels->halve : kernels->enlarge)(to, line, count);
        return;
    }
    const Sample *shifted[MAX_TAPS];
    for (int i = 0; i < taps->count; i++)
        shifted[i] = line + i;
    kernels->weigh(to, shifted, taps->weights, taps->count, count);
}

/* Each row is copied into a line with the zeros around it that the pass reads. */
static bool pass_along(Task *task, const Passes *passes, PassKind kind, const Plane *input,
                       const Plane *result)
{
    const Box box = result->box, read = pass_reach(passes, (Pass){kind, AXIS_X}, box, false);
    const Box given = box_intersect(read, input->box);
    Sample *const line =
        memory_zeroed(task, (size_t)box_width(read) + 2 * (size_t)PLANE_SLACK, sizeof *line);
    for (int y = box.y0; line && y < box.y1 && poll_row(task, box, y); y++) {
        memcpy(line + (given.x0 - read.x0), plane_at(input, given.x0, y),
               (size_t)box_width(given) * sizeof *line);
        filter_line(&passes->taps[AXIS_X], kind, line, plane_at(result, box.x0, y), box_width(box));
    }
    memory_free(task, line);
    return !task_failed(task);
}

static bool run_pass(Task *task, const Passes *passes, int index, Box wanted, const Plane *input,
                     Plane *result)
{
    const Pass pass = passes->list[index];
    const Box box = box_intersect(pass_reach(passes, pass, input->box, true),
                                  passes_need(passes, index + 1, wanted));
    Box made = box;
    if (pass.kind == PASS_DOUBLE && pass.axis == AXIS_X && !box_is_empty(box))
        made.x0 &= ~1; /* the kernel makes pairs */
    if (!plane_create(task, result, made))
        return false;
    if (!result->samples)
        return true;
    const bool done = pass.axis == AXIS_X ? pass_along(task, passes, pass.kind, input, result)
                                          : pass_down(task, passes, pass.kind, input, result);
    plane_crop(result, box);
    return done;
}

bool passes_run(Task *task, const Passes *passes, Box wanted, const Plane *input, Plane *result)
{
    bool done = run_pass(task, passes, 0, wanted, input, result);
    for (int i = 1; done && i < passes->count; i++) {
        Plane last = *result;
        done = run_pass(task, passes, i, wanted, &last, result);
        plane_free(task, &last);
    }
    return done;
}
