/* A vertical pass is a weighted sum of whole rows, and a horizontal pass is a weighted sum of
 * shifted copies of one row, so both use every lane of a vector. */
#include "filter/passes.h"

#include <math.h>

#include "filter/kernels.h"

/* Rounding the running total makes the weights add up to exactly 1. */
Taps taps_normalize(int first, int count, const double *weights)
{
    Taps taps = {.first = first, .count = count};
    double total = 0, running_total = 0;
    for (int i = 0; i < count; i++)
        total += weights[i];
    for (int i = 0, given = 0; i < count; given += taps.weights[i++]) {
        running_total += weights[i];
        taps.weights[i] = (PlaneSample)(lrint(running_total / total * SAMPLE_MAX) - given);
    }
    return taps;
}

/* Returns the samples that a pass reads to compute `box` or, if `forwards`, the samples that `box`
 * contributes to. Downsampling and upsampling have each other's footprints, in reverse. */
static Box pass_footprint(const SeparableFilter *passes, SeparablePass pass, Box box, bool forwards)
{
    if (box_is_empty(box))
        return (Box){0};
    int *const low = pass.axis == PASS_X ? &box.x0 : &box.y0;
    int *const high = pass.axis == PASS_X ? &box.x1 : &box.y1;
    if (pass.kind == PASS_CONVOLVE) {
        const int first = passes->taps[pass.axis].first;
        const int last = first + passes->taps[pass.axis].count - 1;
        *low += forwards ? -last : first;
        *high += forwards ? -first : last;
    } else if ((pass.kind == PASS_DOWNSAMPLE) == forwards) {
        *low = (*low - 1) >> 1;
        *high = (*high >> 1) + 1;
    } else {
        *low = 2 * *low - 1;
        *high = 2 * *high + 1;
    }
    return box;
}

Box passes_need(const SeparableFilter *passes, int index, Box box)
{
    for (int i = passes->count - 1; i >= index; i--)
        box = pass_footprint(passes, passes->list[i], box, false);
    return box;
}

/* Returns the taps that compute row `y`. Their `first` is an absolute row number. */
static Taps row_taps(const SeparableFilter *passes, PassKind kind, int y)
{
    enum { EIGHTH = 8192, QUARTER = 2 * EIGHTH, REST = SAMPLE_MAX - QUARTER };
    if (kind == PASS_DOWNSAMPLE)
        return (Taps){2 * y - 1, 4, {EIGHTH, 3 * EIGHTH, 3 * EIGHTH - 1, EIGHTH}};
    if (kind == PASS_UPSAMPLE)
        return (Taps){(y - 1) >> 1, 2, {y & 1 ? REST : QUARTER, y & 1 ? QUARTER : REST}};
    Taps taps = passes->taps[PASS_Y];
    taps.first += y;
    return taps;
}

/* The result must lie within the input's columns. */
static bool vertical_pass(Task *task, const SeparableFilter *passes, PassKind kind,
                          const Plane *input, const Plane *result)
{
    const PlaneKernels *const kernels = KERNEL_SELECT(plane_kernels);
    const Box box = result->box;
    for (int y = box.y0; y < box.y1 && poll_row(task, box, y); y++) {
        const Taps taps = row_taps(passes, kind, y);
        const int top = MAX(taps.first, input->box.y0);
        const int count = MIN(taps.first + taps.count, input->box.y1) - top;
        const PlaneSample *rows[MAX_TAPS];
        for (int i = 0; i < count; i++)
            rows[i] = plane_at(input, box.x0, top + i);
        kernels->weighted_sum(plane_at(result, box.x0, y), rows, taps.weights + (top - taps.first),
                              count, box_width(box));
    }
    return !task_failed(task);
}

static void filter_line(const Taps *taps, PassKind kind, const PlaneSample *line, PlaneSample *to,
                        int count)
{
    const PlaneKernels *const kernels = KERNEL_SELECT(plane_kernels);
    if (kind != PASS_CONVOLVE) {
        (kind == PASS_DOWNSAMPLE ? kernels->downsample : kernels->upsample)(to, line, count);
        return;
    }
    const PlaneSample *shifted[MAX_TAPS];
    for (int i = 0; i < taps->count; i++)
        shifted[i] = line + i;
    kernels->weighted_sum(to, shifted, taps->weights, taps->count, count);
}

/* Each row is copied into a buffer that is padded with as many zeros as the pass reads. */
static bool horizontal_pass(Task *task, const SeparableFilter *passes, PassKind kind,
                            const Plane *input, const Plane *result)
{
    const Box box = result->box,
              read = pass_footprint(passes, (SeparablePass){kind, PASS_X}, box, false);
    const Box given = box_intersect(read, input->box);
    PlaneSample *const line =
        memory_zeroed(task, (size_t)box_width(read) + 2 * (size_t)PLANE_PADDING, sizeof *line);
    for (int y = box.y0; line && y < box.y1 && poll_row(task, box, y); y++) {
        memcpy(line + (given.x0 - read.x0), plane_at(input, given.x0, y),
               (size_t)box_width(given) * sizeof *line);
        filter_line(&passes->taps[PASS_X], kind, line, plane_at(result, box.x0, y), box_width(box));
    }
    memory_free(task, line);
    return !task_failed(task);
}

static bool run_pass(Task *task, const SeparableFilter *passes, int index, Box wanted,
                     const Plane *input, Plane *result)
{
    const SeparablePass pass = passes->list[index];
    const Box box = box_intersect(pass_footprint(passes, pass, input->box, true),
                                  passes_need(passes, index + 1, wanted));
    Box allocated = box;
    if (pass.kind == PASS_UPSAMPLE && pass.axis == PASS_X && !box_is_empty(box))
        allocated.x0 &= ~1; /* the kernel writes pairs of samples */
    if (!plane_create(task, result, allocated))
        return false;
    if (!result->samples)
        return true;
    const bool done = pass.axis == PASS_X ? horizontal_pass(task, passes, pass.kind, input, result)
                                          : vertical_pass(task, passes, pass.kind, input, result);
    plane_crop(result, box);
    return done;
}

bool passes_run(Task *task, const SeparableFilter *passes, Box wanted, const Plane *input,
                Plane *result)
{
    bool done = run_pass(task, passes, 0, wanted, input, result);
    for (int i = 1; done && i < passes->count; i++) {
        Plane last = *result;
        done = run_pass(task, passes, i, wanted, &last, result);
        plane_free(task, &last);
    }
    return done;
}
