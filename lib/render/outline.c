/* Small shapes that are likely to recur are flattened and resolved once, relative to their first
 * point, and each copy is only an offset on the vertex grid. Glyphs go further: they are snapped to
 * the nearest quarter of a pixel, and the coverage for each such phase is cached as a mask.
 *
 * Leaving out geometry moves the places where edges are split, and with them the rounding. So what
 * is left out never depends on the region. A shape is prepared whole, unless it is huge: then each
 * block of a fixed grid has its own part of it, and only the parts in sight are prepared. */
#include "render/outline.h"

#include "render/blocks.h"
#include "render/budget.h"
#include "render/outline_cache.h"

/* How far a shape may extend from its anchor, in pixels, and still be shared or cached as a mask.
 */
#define MAX_SHARED_RADIUS 256
#define MAX_CACHED_MASK_RADIUS 64

/* A shared outline has no edge table, so each band scans all of it. */
#define MAX_SHARED_POINTS 1024

#define GLYPH_PHASES 4

/* Each part reads all of the path's points, so smaller ones would slow a whole picture down. */
#define PART_SIDE 4096

bool rect_to_pixels(Rect rect, bool snap, Box *box)
{
    *box = (Box){floor_to_int(rect.x0 + 0.5), floor_to_int(rect.y0 + 0.5),
                 floor_to_int(rect.x1 + 0.5), floor_to_int(rect.y1 + 0.5)};
    const double error = fabs(rect.x0 - box->x0) + fabs(rect.y0 - box->y0) +
                         fabs(rect.x1 - box->x1) + fabs(rect.y1 - box->y1);
    return snap || error < 1.0 / FIXED_ONE;
}

/* Returns a copy that is on the list of outlines to prepare. */
static Outline *schedule(DisplayList *list, const Outline *outline)
{
    if (!outline->next_part && !budget_charge_outline(&list->context, outline->shape))
        return NULL;
    Outline *const copy = ARENA_COPY(&list->arena, outline, 1);
    list->path_points += outline->shape->path->point_count;
    return copy && ARRAY_PUSH(list->context.task, &list->outlines, copy) ? copy : NULL;
}

static const Outline *find_cached(DisplayList *list, Outline *outline)
{
    return list->cache.reuse ? outline_cache_find(list, outline) : NULL;
}

/* Returns the first of a chain of the parts that meet `box`. */
static const Outline *add_parts(DisplayList *list, const Outline *outline, Box box)
{
    const BlockGrid grid = {list->frame, PART_SIDE, PART_SIDE};
    const Box range = blocks_meeting(&grid, box);
    const Outline *first = NULL;
    for (size_t i = 0; i < box_area(range); i++) {
        Outline part = *outline;
        part.visible = block_at(&grid, range, i);
        part.partial = true;
        const Outline *const cached = find_cached(list, &part);
        if (cached)
            part = *cached;
        part.next_part = first;
        first = cached ? ARENA_COPY(&list->arena, &part, 1) : schedule(list, &part);
        if (!first)
            return NULL;
    }
    return first;
}

static bool is_huge(const DisplayList *list, const Node *node, const Matrix *transform)
{
    const Rect bounds = matrix_apply_rect(transform, node->bounds);
    const Box box = box_intersect(rect_round_out(bounds), list->frame);
    return MAX(box_width(box), box_height(box)) > PART_SIDE;
}

static const Outline *add_outline(DisplayList *list, const Op *op, const Node *node,
                                  Outline *outline)
{
    if (list->splits_shapes && is_huge(list, node, outline->transform))
        return add_parts(list, outline, op->box);
    const Outline *const cached = find_cached(list, outline);
    return cached ? cached : schedule(list, outline);
}

/* Everything that a shared outline depends on. It has no padding, since it is hashed as bytes. */
typedef struct OutlineKey {
    Matrix transform;
    double width, miter_limit;
    uint64_t path, style;
} OutlineKey;

static const Outline *share_outline(DisplayList *list, Outline outline, const Matrix *transform)
{
    const Shape *const shape = outline.shape;
    const Stroke *const stroke = shape->stroke;
    outline.transform = transform;
    outline.visible = box_grow((Box){0}, MAX_SHARED_RADIUS + 2, MAX_SHARED_RADIUS + 2);
    outline.movable = true;
    const Outline *const cached = find_cached(list, &outline);
    if (cached)
        return cached;
    OutlineKey key = {.transform = *transform,
                      .path = (uintptr_t)shape->path,
                      .style = shape->fill_rule | (unsigned)outline.wants_cached_mask << 1 |
                               shape->flags << 8};
    if (stroke) {
        key.width = stroke->width;
        key.miter_limit = stroke->miter_limit;
        key.style |= stroke->cap << 2 | stroke->join << 4;
    }
    void **const slot = display_list_cache(list, &list->shared_outlines, MAP_KEY(key));
    if (!slot || *slot)
        return slot ? *slot : NULL;
    outline.transform = ARENA_COPY(&list->arena, transform, 1);
    *slot = outline.transform ? schedule(list, &outline) : NULL;
    return *slot;
}

static bool within(Rect bounds, Point anchor, double radius)
{
    return rect_contains(rect_grow((Rect){anchor.x, anchor.y, anchor.x, anchor.y}, radius, radius),
                         bounds);
}

static bool is_shareable(const Outline *outline)
{
    const Shape *const shape = outline->shape;
    return outline->copy && outline->antialias != SPANVG_ANTIALIAS_NONE &&
           shape->path->point_count <= MAX_SHARED_POINTS &&
           !(shape->stroke && shape->stroke->dash_count);
}

/* Where a copy is placed is part of the picture, so it is the same without shortcuts. Only the
 * reuse of its outline and coverage is turned off. */
static const Outline *find_outline(DisplayList *list, Op *op, const Node *node, Outline outline)
{
    if (!is_shareable(&outline))
        return add_outline(list, op, node, &outline);
    Matrix local = *outline.transform;
    const Rect bounds = matrix_apply_rect(&local, node->bounds);
    const Point origin = {local.e, local.f},
                anchor = matrix_apply(&local, node->shape.path->points[0]);
    if (node->shape.flags & SHAPE_GLYPH && !node->shape.paint.server && op->kind == OP_FILL &&
        outline.antialias != SPANVG_ANTIALIAS_SEAMLESS &&
        within(bounds, origin, MAX_CACHED_MASK_RADIUS)) {
        const int x = floor_to_int(origin.x * GLYPH_PHASES + 0.5),
                  y = floor_to_int(origin.y * GLYPH_PHASES + 0.5);
        local.e = (double)(x & (GLYPH_PHASES - 1)) / GLYPH_PHASES;
        local.f = (double)(y & (GLYPH_PHASES - 1)) / GLYPH_PHASES;
        op->offset = (Vertex){(x & -GLYPH_PHASES) * (FIXED_ONE / GLYPH_PHASES),
                              (y & -GLYPH_PHASES) * (FIXED_ONE / GLYPH_PHASES)};
        outline.wants_cached_mask = list->context.task->shortcuts;
    } else if (within(bounds, anchor, MAX_SHARED_RADIUS)) {
        local.e = local.f = 0;
        const Point first = matrix_apply(&local, node->shape.path->points[0]);
        local.e = -first.x;
        local.f = -first.y;
        op->offset = (Vertex){to_fixed(anchor.x), to_fixed(anchor.y)};
    } else {
        return add_outline(list, op, node, &outline);
    }
    return share_outline(list, outline, &local);
}

bool outline_attach(DisplayList *list, Op *op, const Node *node, const Matrix *transform)
{
    const Shape *const shape = &node->shape;
    const spanvg_antialias antialias =
        shape->flags & SHAPE_CRISP ? SPANVG_ANTIALIAS_NONE : list->context.antialias;
    Rect rect;
    Box box;
    if (list->context.task->shortcuts && shape_is_rect(shape, transform, &rect) &&
        rect_to_pixels(rect, false, &box)) {
        op->box = box_intersect(op->box, box);
        return true;
    }
    if (op->kind != OP_FILL) /* a clip's own bounds have not been looked at yet */
        op->box =
            box_intersect(op->box, rect_round_out(matrix_apply_rect(transform, node->bounds)));
    if (box_is_empty(op->box))
        return true;
    op->outline = find_outline(list, op, node,
                               (Outline){shape, transform, list->frame, .antialias = antialias,
                                         .copy = shape_is_copy(shape)});
    return op->outline != NULL;
}
