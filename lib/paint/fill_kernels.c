/* Compositing through the accumulation buffer.
 *
 * Within a touched group of cells, a prefix sum gives each pixel's coverage. Between such groups
 * the coverage is constant, and nearly always either zero, which is skipped, or full, which is
 * painted without a mask.
 *
 * Branches that depend on a shape cost more than the arithmetic, so there are few. Each row of
 * cells sums to zero, which lets all the rows be read as one. That only queues the vectors along
 * edges and the spans between them, which are then painted in short loops of their own. The loops
 * are written once, and specialised for each kind of source by inlining. */
#include "paint/fill.h"

#include "paint/coverage.h"
#include "paint/shaders.h"
#include "paint/srgb.h"

/* Cells are painted in blocks of a group or a vector, whichever is longer. */
#define BLOCK_CELLS MAX(GROUP_CELLS, LANES)
#define BLOCK_GROUPS (BLOCK_CELLS / GROUP_CELLS)

/* The queues hold the vectors of one read of the flags, and this many more. */
#define QUEUED_VECTORS 64
#define QUEUE_ROOM (QUEUED_VECTORS + FLAGS_PER_READ * GROUP_CELLS / LANES)

/* A span is shaded this many vectors at a time. */
#define SHADED_VECTORS 64

/* Multiplying by 2^44 / n + 1 divides exactly by n, for all the cells that are painted at once. */
#define RECIPROCAL_SHIFT 44

/* Composites `count` pixels over `out`, where `count` is from 1 to LANES. */
ALWAYS_INLINE void paint_vector(Pixel *out, U32s pixels, int count)
{
    if (count == LANES)
        simd_store(out, simd_over(pixels, simd_load(out)));
    else
        simd_store_part(out, simd_over(pixels, simd_load_part(out, count)), count);
}

ALWAYS_INLINE void paint_shaded(SourceKind kind, const RowShader *shader, Pixel *out, int x,
                                int vectors)
{
    HalfShaded begun[SHADED_VECTORS];
    F32s columns = pixel_columns(x);
    for (int i = 0; i < vectors; i++, columns += LANES)
        shade_begin(kind, shader, columns, &begun[i]);
    if (shader->opaque)
        for (int i = 0; i < vectors; i++, out += LANES)
            simd_store(out, shade_finish(kind, shader, &begun[i]));
    else
        for (int i = 0; i < vectors; i++, out += LANES)
            paint_vector(out, shade_finish(kind, shader, &begun[i]), LANES);
}

/* Paints [x, end), which is a whole number of vectors, at full coverage. `out` points to the pixel
 * at x. */
ALWAYS_INLINE void paint_vectors(SourceKind kind, const RowShader *shader, Pixel *out, int x,
                                 int end)
{
    if (kind == SOURCE_SOLID && shader->opaque) {
        for (; x < end; x += LANES, out += LANES)
            simd_store(out, (U32s){0} + shader->color);
    } else if (kind == SOURCE_SOLID) {
        for (; x < end; x += LANES, out += LANES)
            simd_store(out, shader->color + solid_attenuate(&shader->solid, simd_load(out)));
    } else if (kind == SOURCE_LAYER) {
        for (; x < end; x += LANES, out += LANES) {
            const U32s pixels = shade(kind, shader, x, LANES);
            if (!simd_is_zero(pixels))
                paint_vector(out, pixels, LANES);
        }
    } else {
        for (int first = 0; first < end - x; first += SHADED_VECTORS * LANES)
            paint_shaded(kind, shader, out + first, x + first,
                         MIN((end - x - first) / LANES, SHADED_VECTORS));
    }
}

/* The cells and the pixels under them, copied to where stores cannot alias them. */
typedef struct CellGrid {
    int32_t *values;
    Pixel *pixels; /* The pixel of the first cell. */
    ptrdiff_t stride;
    int x, y;     /* Its coordinates. */
    int writable; /* The number of pixels in a row that may be written. */
    uint32_t pitch;
    uint64_t pitch_reciprocal;
    bool evenodd;
} CellGrid;

/* Returns the column of a cell, and sets up the shader and `out` for its pixel. */
ALWAYS_INLINE int seek_cell(SourceKind kind, RowShader *shader, const CellGrid *grid, uint32_t cell,
                            Pixel **out)
{
    const uint32_t row = (uint32_t)(cell * grid->pitch_reciprocal >> RECIPROCAL_SHIFT);
    const uint32_t column = cell - row * grid->pitch;
    shader_seek_row(kind, shader, grid->y + (int)row);
    *out = grid->pixels + (ptrdiff_t)row * grid->stride + column;
    return (int)column;
}

/* Untouched cells, from `first` up to `end`, and the running sum in them. */
typedef struct Span {
    uint32_t first, end, sum;
} Span;

/* What has been read from the cells, and is yet to be painted. */
typedef struct CoverageQueue {
    U32s alphas[QUEUE_ROOM];    /* The coverage of each touched vector. */
    uint32_t cells[QUEUE_ROOM]; /* Its first cell. */
    Span spans[QUEUE_ROOM];
} CoverageQueue;

typedef struct CellReader {
    U32s sum;              /* The running sum, in every lane. */
    uint32_t next_cell;    /* The one after the last block that was read. */
    size_t vectors, spans; /* The numbers in the queue. */
} CellReader;

ALWAYS_INLINE void paint_edges(SourceKind kind, RowShader *shader, const CellGrid *grid,
                               const CoverageQueue *queue, size_t count)
{
    HalfShaded begun[QUEUE_ROOM];
    Pixel *out;
    for (size_t i = 0; kind > SOURCE_LAYER && i < count; i++) {
        const int column = seek_cell(kind, shader, grid, queue->cells[i], &out);
        shade_begin(kind, shader, pixel_columns(grid->x + column), &begun[i]);
    }
    for (size_t i = 0; i < count; i++) {
        const int column = seek_cell(kind, shader, grid, queue->cells[i], &out);
        const int room = grid->writable - column;
        if (UNLIKELY(room <= 0))
            continue;
        const U32s pixels =
            kind > SOURCE_LAYER
                ? simd_scale_pixels(shade_finish(kind, shader, &begun[i]), queue->alphas[i])
                : shade_masked(kind, shader, grid->x + column, queue->alphas[i]);
        if (UNLIKELY(room < LANES))
            paint_vector(out, pixels, room);
        else
            paint_vector(out, pixels, LANES);
    }
}

ALWAYS_INLINE void paint_spans(SourceKind kind, RowShader *shader, const CellGrid *grid,
                               const Span *spans, size_t count)
{
    for (const Span *span = spans; span < spans + count; span++) {
        Pixel *out;
        const int column = seek_cell(kind, shader, grid, span->first, &out), x = grid->x + column;
        const int end = x + MIN((int)(span->end - span->first), (grid->writable - column) & -LANES);
        const U32s sum = (U32s){0} + span->sum;
        if (span->sum == COVER_ONE || to_alpha(sum, grid->evenodd)[0] == 255) {
            paint_vectors(kind, shader, out, x, end);
            continue;
        }
        const U32s alpha = to_alpha(sum, grid->evenodd);
        for (int at = x; at < end && alpha[0]; at += LANES, out += LANES)
            paint_vector(out, shade_masked(kind, shader, at, alpha), LANES);
    }
}

/* Reads and clears FLAGS_PER_READ flags. Returns a bit for each, which is set if a block that was
 * touched starts there. */
ALWAYS_INLINE uint64_t take_touched_blocks(uint8_t *flags)
{
    uint64_t bits = 0;
    for (unsigned i = 0; i < FLAGS_PER_READ; i += sizeof(U8s)) {
        bits |= simd_byte_bits((U8s)simd_load(flags + i)) << i;
        simd_store(flags + i, (U32s){0});
    }
    return BLOCK_GROUPS == 1 ? bits : (bits | bits >> 1) & 0x5555555555555555u;
}

/* Moves the block that starts at `cell` to the queue, with the span before it, and clears it. */
ALWAYS_INLINE void read_block(CellReader *reader, CoverageQueue *queue, const CellGrid *grid,
                              uint32_t cell)
{
    queue->spans[reader->spans] = (Span){reader->next_cell, cell, reader->sum[0]};
    reader->spans += (reader->next_cell < cell) & (reader->sum[0] != 0);
    reader->next_cell = cell + BLOCK_CELLS;
    for (int i = 0; i < BLOCK_CELLS; i += LANES, cell += LANES) {
        const U32s sums = prefix_sum(simd_load(grid->values + cell));
        simd_store(grid->values + cell, (U32s){0});
        queue->alphas[reader->vectors] = to_alpha(reader->sum + sums, grid->evenodd);
        queue->cells[reader->vectors++] = cell;
        reader->sum += lanes_broadcast_last(sums);
    }
}

ALWAYS_INLINE CellGrid cell_grid(SourceKind kind, const Surface *target, const Cells *cells)
{
    const uint32_t pitch = (uint32_t)cells->groups * GROUP_CELLS;
    const int limit = kind == SOURCE_LAYER ? cells->box.x1 : target->box.x1;
    return (CellGrid){.values = cells->values,
                      .pixels = surface_at(target, cells->origin, cells->box.y0),
                      .stride = target->stride,
                      .x = cells->origin,
                      .y = cells->box.y0,
                      .writable = limit - cells->origin,
                      .pitch = pitch,
                      .pitch_reciprocal = ((uint64_t)1 << RECIPROCAL_SHIFT) / pitch + 1,
                      .evenodd = cells->evenodd};
}

ALWAYS_INLINE void paint_cells(SourceKind kind, const Surface *target, const Cells *cells,
                               const PaintSource *source)
{
    const CellGrid grid = cell_grid(kind, target, cells);
    uint8_t *const flags = cells->touched;
    const uint32_t groups = (uint32_t)cells->groups * (uint32_t)box_height(cells->box);
    RowShader shader;
    shader_init(kind, &shader, source);
    CoverageQueue queue;
    CellReader reader = {0};
    for (uint32_t group = 0; group < groups; reader.vectors = reader.spans = 0) {
        for (; group < groups && reader.vectors < QUEUED_VECTORS; group += FLAGS_PER_READ)
            for (uint64_t bits = take_touched_blocks(flags + group); bits; bits &= bits - 1)
                read_block(&reader, &queue, &grid,
                           (group + (uint32_t)__builtin_ctzll(bits)) * GROUP_CELLS);
        paint_edges(kind, &shader, &grid, &queue, reader.vectors);
        paint_spans(kind, &shader, &grid, queue.spans, reader.spans);
    }
}

ALWAYS_INLINE void paint_box(SourceKind kind, const Surface *target, Box box,
                             const PaintSource *source)
{
    const int rest = box_width(box) % LANES, end = box.x1 - rest;
    RowShader shader;
    shader_init(kind, &shader, source);
    for (int y = box.y0; y < box.y1; y++) {
        shader_seek_row(kind, &shader, y);
        if (kind == SOURCE_LAYER && y + ROWS_AHEAD < box.y1)
            surface_prefetch_row(&shader.layer, box, y + ROWS_AHEAD);
        paint_vectors(kind, &shader, surface_at(target, box.x0, y), box.x0, end);
        if (rest)
            paint_vector(surface_at(target, end, y), shade(kind, &shader, end, rest), rest);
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

/* Painting nothing on the pixels past the box is faster than a partial vector. */
static void fill_cached_mask(const Surface *target, Box box, const CachedMask *cached_mask,
                             Pixel color)
{
    const SolidColor solid = solid_color(color);
    const Surface surface = *target;
    const CachedMask mask = *cached_mask;
    const int last = (box_width(box) - 1) / LANES * LANES;
    const int writable = MIN(surface.box.x1 - box.x0 - last, LANES);
    const U32s inside = (U32s)(simd_iota() < box_width(box) - last);
    for (int y = box.y0; y < box.y1; y++) {
        Pixel *const out = surface_at(&surface, box.x0, y);
        const uint8_t *const bytes =
            mask.bytes + (size_t)(y - mask.box.y0) * mask.stride + (box.x0 - mask.box.x0);
        for (int x = 0; x < last; x += LANES)
            paint_vector(out + x, solid_scale(&solid, simd_load_bytes(bytes + x)), LANES);
        paint_vector(out + last, solid_scale(&solid, simd_load_bytes(bytes + last) & inside),
                     writable);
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
