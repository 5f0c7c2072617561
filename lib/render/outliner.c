/* A shape is flattened or stroked to a polygon, and that is made into edges. A glyph's edges are
 * then filled once, and their coverage is cached as a mask. */
#include "render/outliner.h"

#include "codec/convert.h"
#include "geometry/cull.h"
#include "geometry/flatten.h"
#include "geometry/stroke.h"
#include "raster/forecast.h"
#include "raster/hairline.h"
#include "render/outline_cache.h"

/* In pixels, with room for rounding error. An aliased stroke up to this width is a hairline. */
#define MAX_HAIRLINE_WIDTH (1 + 1e-6)

/* In pixels. A hairline reaches less far than this from its path. */
#define CULL_MARGIN 2

void outliner_init(Outliner *outliner, const RenderContext *context, atomic_size_t *dashes_made)
{
    Task *const task = context->task;
    *outliner = (Outliner){.arena.task = task,
                           .lease = cache_client(context->reuse).lease,
                           .culled.task = task,
                           .polygon.task = task,
                           .scratch.task = task,
                           .dashes_made = dashes_made};
}

/* Returns the path to draw, which for a part of a huge shape is only what can show in it. */
static Path visible_path(Outliner *outliner, const Outline *outline)
{
    const Shape *const shape = outline->shape;
    if (!outline->partial || (shape->stroke && shape->stroke->dash_count))
        return *shape->path;
    const double reach = shape->stroke ? stroke_reach(shape->stroke) : 0;
    const double margin = CULL_MARGIN + reach * matrix_max_scale(outline->transform);
    const Rect visible = rect_grow(rect_from_box(outline->visible), margin, margin);
    return path_cull(shape->path, outline->transform, visible, &outliner->culled)
               ? path_view(&outliner->culled)
               : (Path){0};
}

static bool make_polygon(Outliner *outliner, const Outline *outline)
{
    const Path path = visible_path(outliner, outline);
    const Shape *const shape = outline->shape;
    const Rect visible = rect_grow(rect_from_box(outline->visible), 1, 1);
    polygon_reset(&outliner->polygon);
    if (!shape->stroke)
        return forecast_fill(outliner->arena.task, &path, outline->transform, outline->visible) &&
               flatten_path(&path, outline->transform, visible, &outliner->polygon);
    Stroke stroke = *shape->stroke;
    if (shape->flags & SHAPE_HAIRLINE)
        stroke.width = 1 / matrix_max_scale(outline->transform);
    const Stroking stroking = {outliner->arena.task, &path,   &stroke,
                               outline->transform,   visible, outliner->dashes_made};
    if (shape->flags & SHAPE_CRISP &&
        stroke.width * matrix_max_scale(outline->transform) <= MAX_HAIRLINE_WIDTH)
        return hairline_outline(&stroking, &outliner->polygon);
    return stroke_outline(&stroking, &outliner->polygon, &outliner->scratch);
}

static bool make_cached_mask(Outliner *outliner, Outline *outline)
{
    Task *const task = outliner->arena.task;
    const Box box = outline->edges.box;
    const size_t area = (size_t)box_area(box);
    uint8_t *const bytes = arena_alloc(&outliner->arena, area + MAX_LANES, 1);
    if (!bytes || !ARRAY_RESERVE(task, &outliner->pixels, area) ||
        !cells_begin(task, &outliner->cells, box, box.x0) ||
        !cells_add_edges(task, &outliner->cells, &outline->edges, (Vertex){0, 0}))
        return false;
    const Surface surface = {memset(outliner->pixels.items, 0, area * sizeof(Pixel)),
                             box_width(box), box};
    const PaintSource black = source_solid(0xff000000);
    KERNEL_SELECT(fill_kernels)->fill_cells(&surface, &outliner->cells, &black);
    row_to_alpha(bytes, surface.pixels, area);
    memset(bytes + area, 0, MAX_LANES);
    const CachedMask cached_mask = {bytes, (size_t)box_width(box), box};
    outline->cached_mask = ARENA_COPY(&outliner->arena, &cached_mask, 1);
    return outline->cached_mask != NULL;
}

static bool make_edges(Outliner *outliner, Outline *outline)
{
    const spanvg_fill_rule rule =
        outline->shape->stroke ? SPANVG_FILL_NONZERO : outline->shape->fill_rule;
    if (!make_polygon(outliner, outline) ||
        !edges_build(&outline->edges, &outliner->polygon, rule, outline->antialias,
                     outline->visible, &outliner->edges, &outliner->arena))
        return false;
    if (outline->movable)
        outline->edges.table = NULL;
    return !outline->wants_cached_mask || box_is_empty(outline->edges.box) ||
           make_cached_mask(outliner, outline);
}

bool outline_prepare(Outliner *outliner, Outline *outline)
{
    const Arena before = outliner->arena;
    if (!make_edges(outliner, outline))
        return false;
    if (outline->cache_key && outline_cache_add(&outliner->lease, outline))
        outliner_rewind(outliner, &before);
    return true;
}

void outliner_rewind(Outliner *outliner, const Arena *before)
{
    if (outliner->arena.blocks == before->blocks)
        outliner->arena = *before;
}

void outliner_free(Outliner *outliner)
{
    outliner_finish(outliner);
    cache_release(&outliner->lease);
    arena_free(&outliner->arena);
}

void outliner_finish(Outliner *outliner)
{
    Task *const task = outliner->arena.task;
    path_free(&outliner->culled);
    polygon_free(&outliner->polygon);
    polygon_free(&outliner->scratch);
    edge_scratch_free(task, &outliner->edges);
    cells_free(task, &outliner->cells);
    outliner->cells = (Cells){0};
    ARRAY_FREE(task, &outliner->pixels);
}
