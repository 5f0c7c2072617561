/* Shapes are painted as usual, but beforehand each pixel that one covers only in part gets a
 * fragment: the shape's colour there, its area and its sample mask. Opaque paint over a whole pixel
 * discards its fragments, so they are kept only along edges that can still be seen. */
#include "paint/fragments.h"
#include "paint/prefix.h"

/* A deeper stack is resolved and begun again, which bounds the memory for a pixel. */
#define DEEPEST_STACK 64

typedef struct Recorder {
    Seams *seams;
    const Surface *surface;
    const Source *source;
    int x0, x1, y;
    uint32_t *tops; /* this row's, from x0 */
} Recorder;

#define ZEROED_RESERVE(task, array, size)                                                       \
    ((array)->count >= (size) || (ARRAY_RESERVE(task, array, (size) - (array)->count) &&        \
                                  memset((array)->items + (array)->count, 0,                    \
                                         ((size) - (array)->count) * sizeof *(array)->items) && \
                                  ((array)->count = (size))))

/* Rows have a group to spare on the right, so that whole vectors can be read. */
static size_t top_index(const Surface *surface, int x, int y)
{
    const size_t pitch = (size_t)box_width(surface->box) + 2 * GROUP_CELLS;
    return (size_t)(y - surface->box.y0) * pitch + (size_t)(x - surface->box.x0);
}

static uint32_t push(Seams *seams, Fragment fragment)
{
    const uint32_t index = seams->unused ? seams->unused : (uint32_t)seams->fragments.count++;
    if (seams->unused)
        seams->unused = seams->fragments.items[index].below;
    seams->fragments.items[index] = fragment;
    return index;
}

static void discard(Seams *seams, uint32_t *top)
{
    uint32_t last = *top;
    while (seams->fragments.items[last].below)
        last = seams->fragments.items[last].below;
    seams->fragments.items[last].below = seams->unused;
    seams->unused = *top;
    *top = 0;
}

ALWAYS_INLINE void record_pixel(const Recorder *recorder, int x, Fragment fragment)
{
    Seams *const seams = recorder->seams;
    uint32_t *const top = recorder->tops + (x - recorder->x0);
    Pixel *const pixel = surface_at(recorder->surface, x, recorder->y);
    if (fragment.area == FRAGMENT_WHOLE && fragment.color >> 24 == 255) {
        discard(seams, top);
        return;
    }
    if (*top && seams->fragments.items[*top].depth == DEEPEST_STACK) {
        *pixel = fragments_resolve(seams->fragments.items, *top);
        discard(seams, top);
    }
    fragment.below = *top ? *top : push(seams, (Fragment){.color = *pixel});
    fragment.depth = (uint16_t)(seams->fragments.items[fragment.below].depth + 1);
    *top = push(seams, fragment);
}

/* Without `samples`, partial coverage can only be taken as translucency. */
ALWAYS_INLINE void record_vector(const Recorder *recorder, int x, U32s cover, U32s alpha,
                                 const U32s *samples, int from)
{
    const I32s position = simd_iota() + x,
               pending = simd_load(recorder->tops + (x - recorder->x0)) != 0;
    const I32s partial = samples ? alpha != 255 : (I32s){0};
    uint32_t lanes = simd_bits((alpha != 0) & (partial | pending) & (position >= from) &
                               (position < recorder->x1));
    if (!lanes)
        return;
    U32s colors = (U32s){0} + recorder->source->color;
    if (recorder->source->kind != SOURCE_SOLID) {
        Pixel shaded[LANES] = {0};
        const Surface row = {shaded, LANES, {x, recorder->y, x + LANES, recorder->y + 1}};
        const Box box = {MAX(x, from), recorder->y, MIN(x + LANES, recorder->x1), recorder->y + 1};
        KERNEL(fill_kernels).fill_box(&row, box, recorder->source);
        colors = simd_load(shaded);
    }
    if (!samples)
        colors = simd_scale_pixels(colors, alpha);
    const I32s areas = simd_select(partial, (I32s)(cover >> (COVER_SHIFT - FRAGMENT_SHIFT)),
                                   (I32s){0} + FRAGMENT_WHOLE);
    const U32s masks = (samples ? *samples : (U32s){0}) | ~(U32s)partial;
    for (lanes &= simd_bits(colors != 0); lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        record_pixel(recorder, x + lane,
                     (Fragment){0, colors[lane], masks[lane], (uint16_t)areas[lane], 0});
    }
}

static void record_cells(const Recorder *recorder, const Cells *cells, uint32_t *masks)
{
    const size_t start = (size_t)(recorder->y - cells->box.y0) * cells->groups * GROUP_CELLS;
    const uint32_t period_mask = cells->evenodd ? 2 * COVER_ONE - 1 : UINT32_MAX;
    U32s sum = {0}, samples = {0};
    for (int x = cells->origin; x <= cells->box.x1; x += LANES) {
        const size_t at = start + (size_t)(x - cells->origin);
        const U32s values = simd_load(cells->values + at),
                   flips = masks ? simd_load(masks + at) : (U32s){0};
        if (simd_is_zero(values | flips | sum))
            continue;
        sum += prefix_sum(values);
        samples ^= prefix_xor(flips);
        if (masks) {
            simd_store(masks + at, (U32s){0});
            record_vector(recorder, x, sum, to_alpha(sum, period_mask), &samples, cells->box.x0);
        } else {
            record_vector(recorder, x, sum, to_alpha(sum, period_mask), NULL, cells->box.x0);
        }
        sum = spread_last(sum);
        samples = spread_last(samples);
    }
}

static bool record(Task *task, Seams *seams, const Surface *surface, const Painting *painting)
{
    const Cells *const cells = painting->cells;
    const Box box = painting->box;
    const bool sampled = cells && painting->edges->coverage == COVERAGE_AREA;
    if (!sampled && seams->fragments.count == 0)
        return true;
    if (!ZEROED_RESERVE(task, &seams->tops, top_index(surface, surface->box.x0, surface->box.y1)))
        return false;
    if (sampled) {
        if (!ZEROED_RESERVE(task, &seams->masks,
                            (size_t)box_height(box) * cells->groups * GROUP_CELLS))
            return false;
        const RunList list = edges_in_strip(painting->edges, box.y0);
        KERNEL(sample_masks_add)(seams->masks.items, cells, &list, painting->offset);
    }
    Recorder recorder = {seams,  surface, painting->source, cells ? cells->origin : box.x0, box.x1,
                         box.y0, NULL};
    for (; recorder.y < box.y1; recorder.y++) {
        if (!ARRAY_RESERVE(task, &seams->fragments, 2 * (size_t)box_width(box) + 1))
            return false;
        seams->fragments.count += seams->fragments.count == 0; /* number 0 stands for none */
        recorder.tops = seams->tops.items + top_index(surface, recorder.x0, recorder.y);
        if (cells)
            record_cells(&recorder, cells, sampled ? seams->masks.items : NULL);
        for (int x = box.x0; !cells && x < box.x1; x += LANES)
            record_vector(&recorder, x, (U32s){0}, (U32s){0} + 255, NULL, box.x0);
    }
    return true;
}

static void resolve(Seams *seams, const Surface *surface)
{
    const Box box = surface->box;
    for (int y = box.y0; y < box.y1 && seams->fragments.count > 1; y++) {
        for (int x = box.x0; x < box.x1; x += LANES) {
            uint32_t *const tops = seams->tops.items + top_index(surface, x, y);
            for (uint32_t lanes = simd_bits(simd_load(tops) != 0); lanes; lanes &= lanes - 1) {
                const int lane = __builtin_ctz(lanes);
                /* A lone fragment has already been painted rightly. */
                if (seams->fragments.items[tops[lane]].depth > 1)
                    *surface_at(surface, x + lane, y) =
                        fragments_resolve(seams->fragments.items, tops[lane]);
                tops[lane] = 0;
            }
        }
    }
    seams->fragments.count = seams->unused = 0;
}

const SeamKernels KERNEL(seam_kernels) = {record, resolve};
