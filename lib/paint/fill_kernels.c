/* Compositing through the accumulation buffer.
 *
 * Each row is traversed from one touched group of cells to the next. Within a touched group, a
 * prefix sum gives each pixel's coverage. Between such groups the coverage is constant, and
 * nearly always either zero, which is skipped, or full, which is painted without a mask. The
 * loops are written once, and specialised for each kind of source by inlining. */
#include "paint/fill.h"

#include "paint/coverage.h"
#include "paint/shaders.h"
#include "paint/srgb.h"

/* A row of at most this many vectors is painted whole, without looking at its flags. */
#define DENSE_VECTORS 4

/* The number of groups whose flags are read at once. */
#define FLAGS_PER_READ 16

/* Composites `count` pixels over `out`, where `count` is from 1 to LANES. */
ALWAYS_INLINE void paint_vector(Pixel *out, U32s pixels, int count)
{
    if (count == LANES)
        simd_store(out, simd_over(pixels, simd_load(out)));
    else
        simd_store_part(out, simd_over(pixels, simd_load_part(out, count)), count);
}

/* Paints [x, end) at full coverage. `out` points to the pixel at x. */
ALWAYS_INLINE void paint_span(SourceKind kind, const RowShader *shader, Pixel *out, int x, int end)
{
    if (shader->opaque) {
        for (; x + LANES <= end; x += LANES, out += LANES)
            simd_store(out, shade(kind, shader, x, LANES));
    } else {
        for (; x + LANES <= end; x += LANES, out += LANES) {
            const U32s pixels = shade(kind, shader, x, LANES);
            if (kind != SOURCE_LAYER || !simd_is_zero(pixels))
                paint_vector(out, pixels, LANES);
        }
    }
    if (x < end)
        paint_vector(out, shade(kind, shader, x, end - x), end - x);
}

/* One row of cells over one row of pixels. */
typedef struct CellRow {
    Pixel *pixels; /* The pixel at the origin. */
    int32_t *cells;
    int origin;
    int writable; /* The number of pixels from the origin that may be written. */
    uint32_t period_mask;
} CellRow;

/* Paints the group of cells that starts at `first`, and clears it. Returns the running sum after
 * the group, in every lane. */
ALWAYS_INLINE U32s paint_group(SourceKind kind, const RowShader *shader, const CellRow *row,
                               int first, U32s sum)
{
    for (int x = first; x < first + GROUP_CELLS; x += LANES) {
        const U32s sums = prefix_sum(simd_load(row->cells + x));
        const U32s alpha = to_alpha(sum + sums, row->period_mask);
        simd_store(row->cells + x, (U32s){0});
        sum += lanes_broadcast_last(sums);
        if ((LANES < GROUP_CELLS || kind > SOURCE_LAYER) && simd_is_zero(alpha))
            continue;
        if (UNLIKELY(x + LANES > row->writable)) {
            if (x < row->writable)
                paint_vector(row->pixels + x,
                             simd_scale_pixels(shade(kind, shader, row->origin + x, LANES), alpha),
                             row->writable - x);
            continue;
        }
        paint_vector(row->pixels + x,
                     simd_scale_pixels(shade(kind, shader, row->origin + x, LANES), alpha), LANES);
    }
    return sum;
}

/* Paints the untouched groups from `x` up to `end`. */
ALWAYS_INLINE void paint_gap(SourceKind kind, const RowShader *shader, const CellRow *row, int x,
                             int end, U32s sum)
{
    if (sum[0] == 0)
        return;
    if (sum[0] == COVER_ONE || to_alpha(sum, row->period_mask)[0] == 255)
        paint_span(kind, shader, row->pixels + x, row->origin + x, row->origin + end);
    else
        for (; x < end; x += GROUP_CELLS)
            paint_group(kind, shader, row, x, sum);
}

/* Packs up to FLAGS_PER_READ flags into one bit each. */
ALWAYS_INLINE uint32_t touched_bits(const uint8_t *touched, int count)
{
#ifdef X86
    return (uint32_t)_mm_movemask_epi8(_mm_loadu_si128((const __m128i *)touched)) &
           ((1u << count) - 1);
#else
    uint32_t bits = 0;
    for (int i = 0; i < count; i++)
        bits |= (touched[i] & 1u) << i;
    return bits;
#endif
}

ALWAYS_INLINE void paint_row(SourceKind kind, const RowShader *shader, const CellRow *row,
                             const uint8_t *touched, int groups)
{
    U32s sum = {0};
    /* In a short row, looking for gaps costs more in mispredicted branches than it saves. */
    if (groups * GROUP_CELLS <= DENSE_VECTORS * LANES && kind <= SOURCE_LAYER) {
        for (int group = 0; group < groups; group++)
            sum = paint_group(kind, shader, row, group * GROUP_CELLS, sum);
        return;
    }
    for (int base = 0, x = INT32_MAX; base < groups; base += FLAGS_PER_READ) {
        for (uint32_t bits = touched_bits(touched + base, MIN(groups - base, FLAGS_PER_READ)); bits;
             bits &= bits - 1) {
            const int first = (base + __builtin_ctz(bits)) * GROUP_CELLS;
            if (x < first)
                paint_gap(kind, shader, row, x, first, sum);
            sum = paint_group(kind, shader, row, first, sum);
            x = first + GROUP_CELLS;
        }
    }
}

ALWAYS_INLINE void paint_cells(SourceKind kind, const Surface *target, const Cells *cells,
                               const PaintSource *source)
{
    const Box box = cells->box;
    const size_t groups = cells->groups;
    const ptrdiff_t stride = target->stride;
    const int limit = kind == SOURCE_LAYER ? box.x1 : target->box.x1;
    const uint8_t *touched = cells->touched;
    CellRow row = {surface_at(target, cells->origin, box.y0), cells->values, cells->origin,
                   limit - cells->origin, period_mask_of(cells)};
    RowShader shader = shader_at_row(kind, source, box.y0);
    for (int y = box.y0;;) {
        paint_row(kind, &shader, &row, touched, (int)groups - 1);
        if (++y == box.y1)
            break;
        if (kind != SOURCE_SOLID)
            shader = shader_at_row(kind, source, y);
        row.pixels += stride;
        row.cells += groups * GROUP_CELLS;
        touched += groups;
    }
    memset(cells->touched, 0, groups * (size_t)box_height(box));
}

ALWAYS_INLINE void paint_box(SourceKind kind, const Surface *target, Box box,
                             const PaintSource *source)
{
    for (int y = box.y0; y < box.y1; y++) {
        const RowShader shader = shader_at_row(kind, source, y);
        paint_span(kind, &shader, surface_at(target, box.x0, y), box.x0, box.x1);
    }
}

/* Calls `function` with the source's kind as a constant. SOURCE_CONE stands for all slow kinds. */
#define DISPATCH_ON_KIND(source, function, ...)                          \
    do {                                                                 \
        switch ((source)->kind) {                                        \
        case SOURCE_SOLID: function(SOURCE_SOLID, __VA_ARGS__); break;   \
        case SOURCE_LAYER: function(SOURCE_LAYER, __VA_ARGS__); break;   \
        case SOURCE_LINEAR: function(SOURCE_LINEAR, __VA_ARGS__); break; \
        case SOURCE_RADIAL: function(SOURCE_RADIAL, __VA_ARGS__); break; \
        default: function(SOURCE_CONE, __VA_ARGS__);                     \
        }                                                                \
    } while (0)

static void fill_cells(const Surface *target, const Cells *cells, const PaintSource *source)
{
    DISPATCH_ON_KIND(source, paint_cells, target, cells, source);
}

static void fill_box(const Surface *target, Box box, const PaintSource *source)
{
    DISPATCH_ON_KIND(source, paint_box, target, box, source);
}

static void fill_cached_mask(const Surface *target, Box box, const CachedMask *cached_mask,
                             Pixel color)
{
    const int width = box_width(box);
    for (int y = box.y0; y < box.y1; y++) {
        Pixel *const out = surface_at(target, box.x0, y);
        const uint8_t *const bytes = cached_mask->bytes +
                                     (size_t)(y - cached_mask->box.y0) * cached_mask->stride +
                                     (box.x0 - cached_mask->box.x0);
        for (int x = 0; x < width; x += LANES)
            paint_vector(out + x, simd_scale_pixels((U32s){0} + color, simd_load_bytes(bytes + x)),
                         MIN(width - x, LANES));
    }
}

ALWAYS_INLINE U32s mask_values(U32s pixels, MaskKind kind)
{
    if (kind == MASK_ALPHA)
        return pixels >> 24;
    const F32s alpha = simd_to_float((I32s)(pixels >> 24));
    static const float weights[] = {0.0721f, 0.7154f, 0.2125f}; /* blue, green, red */
    F32s luminance = {0};
    for (unsigned channel = 0; channel < 3; channel++) {
        F32s value = simd_to_float((I32s)(pixels >> 8 * channel & 0xff));
        if (kind == MASK_LINEAR_LUMINANCE)
            value = simd_srgb_to_linear(value / (alpha + 1e-9f)) * alpha;
        luminance += value * weights[channel];
    }
    return (U32s)simd_truncate(simd_min_float(luminance, alpha) + 0.5f);
}

static void apply_mask(const Surface *target, const Surface *mask, MaskKind kind)
{
    const Box box = target->box;
    for (int y = box.y0; y < box.y1; y++) {
        for (int x = box.x0; x < box.x1; x += LANES) {
            const int count = MIN(box.x1 - x, LANES);
            Pixel *const out = surface_at(target, x, y);
            const U32s values = mask_values(simd_load_part(surface_at(mask, x, y), count), kind);
            simd_store_part(out, simd_scale_pixels(simd_load_part(out, count), values), count);
        }
    }
}

const FillKernels KERNEL(fill_kernels) = {fill_cells, fill_box, fill_cached_mask, apply_mask};
