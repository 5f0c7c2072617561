/* Layers exist only for the rows of one band and the columns of their content, so they stay in
 * cache. Each depth keeps its memory from one use to the next. */
#include "render/painter.h"

#include "paint/blend.h"
#include "paint/mesh_gradient.h"
#include "render/filter_layer.h"
#include "render/outline.h"

#define OPS_PER_POLL 64

/* Prefetching starts this many operations ahead, and takes at most this much of an array. */
#define PREFETCH_DISTANCE 6
#define MAX_PREFETCH_BYTES 1024

/* A deep stack of layers is drawn a few rows at a time, to stay within this many pixels. */
#define LAYER_STACK_PIXELS ((size_t)4 << 20)

/* Above this width, aligned stores save more than the extra vector of pixels that they may add. */
#define NARROW_SHAPE 48

/* A shape is filled in strips, so that its cells stay in cache. Without an edge table, strips are
 * twice as tall as the table's for a shape up to this wide. */
#define MAX_TALL_STRIP_WIDTH 1024

bool painter_init(Painter *painter, const DisplayList *list, Outliner *outliner)
{
    *painter =
        (Painter){list, list->context.task, outliner, .kernels = KERNEL_SELECT(fill_kernels)};
    if (list->context.antialias == SPANVG_ANTIALIAS_SEAMLESS)
        painter->seam_kernels = KERNEL_SELECT(seam_kernels);
    painter->layers =
        memory_zeroed(painter->task, list->deepest_layer + 1, sizeof *painter->layers);
    return painter->layers != NULL;
}

void painter_free(Painter *painter)
{
    for (size_t i = 0; painter->layers && i <= painter->list->deepest_layer; i++) {
        ARRAY_FREE(painter->task, &painter->layers[i].memory);
        seams_free(painter->task, &painter->layers[i].seams);
    }
    memory_free(painter->task, painter->layers);
    cells_free(painter->task, &painter->cells);
}

static int misalignment(const Pixel *pixel)
{
    return (int)((uintptr_t)pixel / sizeof *pixel % MAX_LANES);
}

/* Rows are aligned, with a vector to spare before the first and after the last, because the kernels
 * read a layer in whole vectors. Aligning takes up to one more. */
bool layer_allocate(Task *task, PaintLayer *layer, Box box)
{
    const size_t stride = ((size_t)box_width(box) + MAX_LANES - 1) / MAX_LANES * MAX_LANES;
    const size_t size = stride * (size_t)box_height(box) + 4 * MAX_LANES;
    if (size > layer->memory.capacity) {
        ARRAY_FREE(task, &layer->memory);
        if (!ARRAY_RESERVE(task, &layer->memory, size))
            return false;
    }
    Pixel *const first = layer->memory.items + (2 * MAX_LANES - misalignment(layer->memory.items));
    layer->surface = (Surface){first, (ptrdiff_t)stride, box};
    return true;
}

static bool record_seams(Painter *painter, const Painting *painting)
{
    return !painter->seam_kernels ||
           painter->seam_kernels->record(painter->task, &painter->top->seams,
                                         &painter->top->surface, painting);
}

static void resolve_seams(const Painter *painter, PaintLayer *layer)
{
    if (painter->seam_kernels)
        painter->seam_kernels->resolve(&layer->seams, &layer->surface);
}

static bool paint_box(Painter *painter, Box box, const PaintSource *source)
{
    if (!record_seams(painter, &(Painting){source, .box = box}))
        return false;
    painter->kernels->fill_box(&painter->top->surface, box, source);
    return true;
}

static bool paint_cells(Painter *painter, const Op *op, const PaintSource *source)
{
    const Cells *const cells = &painter->cells;
    if (cells->filled)
        return paint_box(painter, cells->box, source);
    if (!record_seams(painter,
                      &(Painting){source, cells->box, cells, &op->outline->edges, op->offset}))
        return false;
    painter->kernels->fill_cells(&painter->top->surface, cells, source);
    return true;
}

static bool paint_edges(Painter *painter, const Op *op, Box box, const PaintSource *source)
{
    const Surface *const target = &painter->top->surface;
    const Edges *const edges = &op->outline->edges;
    const int strip_rows = STRIP_ROWS << (!edges->table && box_width(box) <= MAX_TALL_STRIP_WIDTH);
    int origin = box.x0;
    if (box_width(box) > NARROW_SHAPE)
        origin = MAX(origin - misalignment(surface_at(target, box.x0, box.y0)), target->box.x0);
    for (Box strip = box; strip.y0 < box.y1; strip.y0 = strip.y1) {
        strip.y1 = MIN((edges->table ? strip.y0 & -STRIP_ROWS : strip.y0) + strip_rows, box.y1);
        if (!cells_begin(painter->task, &painter->cells, strip, origin) ||
            !cells_add_edges(painter->task, &painter->cells, edges, op->offset) ||
            !paint_cells(painter, op, source))
            return false;
    }
    return true;
}

NOINLINE static bool paint_parts(Painter *painter, Op op, Box box, const PaintSource *source)
{
    for (; op.outline; op.outline = op.outline->next_part) {
        const Box part =
            box_intersect(box, box_intersect(op.outline->visible, op.outline->edges.box));
        if (!box_is_empty(part) && !paint_edges(painter, &op, part, source))
            return false;
    }
    return true;
}

static bool paint_outline(Painter *painter, const Op *op, Box box, const PaintSource *source)
{
    box = box_intersect(box, outline_box(op));
    return box_is_empty(box) || paint_edges(painter, op, box, source);
}

NOINLINE static bool paint_local(Painter *painter, const Op *op, Box box, const PaintSource *source)
{
    const LocalShape *const local = op->local;
    Outline outline = outline_of(painter->list, local->shape, local->transform, op->mode);
    const Op ready = {box, .offset = op->offset, .outline = &outline};
    const Arena before = painter->outliner->arena;
    const bool painted =
        outline_prepare(painter->outliner, &outline) && paint_outline(painter, &ready, box, source);
    outliner_rewind(painter->outliner, &before);
    return painted;
}

static bool paint_through(Painter *painter, const Op *op, Box box, const PaintSource *source)
{
    if (op->is_local)
        return paint_local(painter, op, box, source);
    if (!op->outline)
        return paint_box(painter, box, source);
    return UNLIKELY(op->outline->partial) ? paint_parts(painter, *op, box, source)
                                          : paint_outline(painter, op, box, source);
}

static bool fill(Painter *painter, const Op *op, Box box)
{
    if (!op->is_local && op->outline && op->outline->cached_mask) {
        CachedMask cached_mask = *op->outline->cached_mask;
        cached_mask.box = outline_box(op);
        painter->kernels->fill_cached_mask(&painter->top->surface, box, &cached_mask, op->color);
        return true;
    }
    if (op->source)
        return paint_through(painter, op, box, op->source);
    const PaintSource solid = source_solid(op->color);
    return paint_through(painter, op, box, &solid);
}

static bool draw_piece(Painter *painter, const FilterPiece *piece, Box box)
{
    box = box_intersect(box, piece->box);
    return box_is_empty(box) || paint_box(painter, box, &piece->source);
}

static bool draw_filter(Painter *painter, const Op *op, Box box)
{
    bool drawn = true;
    for (size_t i = 0; drawn && i < op->filter->piece_count; i++)
        drawn = draw_piece(painter, &op->filter->pieces[i], box);
    if (op->filter->piece_count == 0) {
        FilterPiece piece = {op, .box = box};
        drawn = filter_piece_compute(&painter->list->context, &piece) &&
                draw_piece(painter, &piece, box);
        filter_piece_free(painter->task, &piece);
    }
    return drawn;
}

static bool draw_mesh(Painter *painter, const Op *op, Box box)
{
    const Surface view = surface_view(&painter->top->surface, box);
    return mesh_gradient_draw(painter->task, op->mesh->mesh, &op->mesh->transform, &view);
}

static bool push(Painter *painter, const Op *op, Box box)
{
    (void)op;
    PaintLayer *const layer = ++painter->top;
    if (!layer_allocate(painter->task, layer, box))
        return false;
    const size_t size = (size_t)(layer->surface.stride * box_height(box)) + 2 * MAX_LANES;
    memset(layer->surface.pixels - MAX_LANES, 0, size * sizeof(Pixel));
    return true;
}

static const Surface *end_layer(Painter *painter)
{
    PaintLayer *const layer = painter->top--;
    resolve_seams(painter, layer);
    return &layer->surface;
}

static bool pop(Painter *painter, const Op *op, Box box)
{
    const PaintSource source = source_layer(end_layer(painter), op->opacity);
    return paint_through(painter, op, box, &source);
}

static bool blend(Painter *painter, const Op *op, Box box)
{
    const Surface *const layer = end_layer(painter);
    resolve_seams(painter, painter->top);
    for (int y = box.y0; y < box.y1; y++)
        blend_row(surface_at(&painter->top->surface, box.x0, y), surface_at(layer, box.x0, y),
                  (size_t)box_width(box), op->mode);
    return true;
}

static bool mask(Painter *painter, const Op *op, Box box)
{
    (void)box;
    const Surface *const layer = end_layer(painter);
    resolve_seams(painter, painter->top);
    painter->kernels->apply_mask(&painter->top->surface, layer, op->mode);
    return true;
}

ALWAYS_INLINE void prefetch_bytes(const void *first, size_t count)
{
    for (size_t i = 0; i < MIN(count, MAX_PREFETCH_BYTES); i += CACHE_LINE_BYTES)
        __builtin_prefetch((const char *)first + i);
    if (count)
        __builtin_prefetch((const char *)first + count - 1);
}

/* One band's operations lie far apart in memory. Each link of the chain from an operation to its
 * vertices, or to the points of its path, is prefetched some iterations before it is followed. */
ALWAYS_INLINE void prefetch(const Op *ops, const uint32_t *numbers)
{
    prefetch_bytes(&ops[numbers[PREFETCH_DISTANCE]], sizeof *ops);
    const Op *const fourth = &ops[numbers[4]], *const third = &ops[numbers[3]],
                    *const second = &ops[numbers[2]], *const next = &ops[numbers[1]];
    if (fourth->is_local)
        prefetch_bytes(fourth->local, sizeof *fourth->local);
    else if (fourth->outline)
        prefetch_bytes(&fourth->outline->partial, sizeof(Outline) - offsetof(Outline, partial));
    if (third->is_local)
        prefetch_bytes(third->local->shape, sizeof(Shape));
    if (second->is_local)
        prefetch_bytes(second->local->shape->path, sizeof(Path));
    if (next->is_local) {
        const Path *const path = next->local->shape->path;
        __builtin_prefetch(path->verbs);
        prefetch_bytes(path->points, path->point_count * sizeof(Point));
    } else if (next->outline && !next->outline->cached_mask) {
        const Edges *const edges = &next->outline->edges;
        prefetch_bytes(edges->runs, edges->run_count * sizeof(EdgeRun));
        prefetch_bytes(edges->vertices, edges->vertex_count * sizeof(Vertex));
    }
}

static bool draw_rows(Painter *painter, Surface rows, const uint32_t *numbers, size_t count)
{
    static bool (*const actions[])(Painter *, const Op *, Box) = {
        [OP_FILL] = fill, [OP_FILTER] = draw_filter, [OP_MESH] = draw_mesh, [OP_PUSH] = push,
        [OP_POP] = pop,   [OP_BLEND] = blend,        [OP_MASK] = mask,
    };
    painter->top = painter->layers;
    painter->top->surface = rows;
    for (size_t i = 0; i < count; i++) {
        const Op *const op = &painter->list->ops.items[numbers[i]];
        const Box box = box_intersect(op->box, rows.box);
        if (i + PREFETCH_DISTANCE < count)
            prefetch(painter->list->ops.items, numbers + i);
        if (!box_is_empty(box) && !actions[op->kind](painter, op, box))
            return false;
        if (!task_poll_every(painter->task, i, OPS_PER_POLL))
            return false;
    }
    resolve_seams(painter, painter->top);
    return true;
}

bool painter_draw(Painter *painter, const Surface *band, const uint32_t *numbers, size_t count)
{
    const size_t row_pixels = (size_t)box_width(band->box) * (painter->list->deepest_layer + 1);
    const int rows = (int)(LAYER_STACK_PIXELS / row_pixels) + 1;
    for (Box box = band->box; box.y0 < band->box.y1; box.y0 = box.y1) {
        box.y1 = MIN(box.y0 + rows, band->box.y1);
        if (!draw_rows(painter, surface_view(band, box), numbers, count))
            return false;
    }
    return true;
}
