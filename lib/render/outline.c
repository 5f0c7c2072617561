/* Small shapes that are likely to recur are flattened and resolved once, relative to their first
 * point, and each copy is only an offset on the vertex grid. Glyphs go further: they are snapped to
 * the nearest quarter of a pixel, and the coverage for each such phase is cached as a mask.
 *
 * Leaving out geometry moves the places where edges are split, and with them the rounding. So what
 * is left out never depends on the region. A shape is prepared whole, unless it is huge: then each
 * block of a fixed grid has its own part of it, and only the parts in sight are prepared.
 *
 * A small shape within one band is left for that band to prepare. Its edges then never leave the
 * processor's cache and take no memory, which matters when there are a million of them. */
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

/* Past this many, copies evidently differ, as markers that follow a path's direction do. */
#define MAX_SHARED_OUTLINES 16384

/* In pixels and points. These bound the work of a local shape, which the memory limit does not. */
#define MAX_LOCAL_SIDE 256
#define MAX_LOCAL_POINTS 64

#define GLYPH_PHASES 4

/* Each part reads all of the path's points, so smaller ones would slow a whole picture down. */
#define PART_SIDE 4096

bool rect_to_pixels(Rect rect, Box *box)
{
    *box = (Box){floor_to_int(rect.x0 + 0.5), floor_to_int(rect.y0 + 0.5),
                 floor_to_int(rect.x1 + 0.5), floor_to_int(rect.y1 + 0.5)};
    const double error = fabs(rect.x0 - box->x0) + fabs(rect.y0 - box->y0) +
                         fabs(rect.x1 - box->x1) + fabs(rect.y1 - box->y1);
    return error < 1.0 / FIXED_ONE;
}

static bool same_matrix(const Matrix *m, const Matrix *n)
{
    return m->e == n->e && m->f == n->f && m->a == n->a && m->b == n->b && m->c == n->c &&
           m->d == n->d;
}

/* Returns a copy that lasts as long as the list. Neighbours mostly have the same transform. */
static const Matrix *keep_transform(DisplayList *list, const Matrix *transform)
{
    if (!list->last_transform || !same_matrix(list->last_transform, transform))
        list->last_transform = ARENA_COPY(&list->arena, transform, 1);
    return list->last_transform;
}

/* Returns a copy that is in the queue of outlines to prepare. */
static Outline *schedule(DisplayList *list, const Outline *outline)
{
    if (!outline->next_part && !budget_charge_outline(&list->context, outline->shape))
        return NULL;
    Outline *const copy = ARENA_COPY(&list->arena, outline, 1);
    if (!copy)
        return NULL;
    copy->transform = keep_transform(list, outline->transform);
    const size_t points = outline->shape->path->point_count;
    return copy->transform && outline_queue_add(&list->outlines, &list->arena, copy, points) ? copy
                                                                                             : NULL;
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

static bool is_huge(const DisplayList *list, Rect bounds)
{
    const Box box = box_intersect(rect_round_out(bounds), list->frame);
    return MAX(box_width(box), box_height(box)) > PART_SIDE;
}

/* Dashes are left out because they are counted, and refused, before any painting. */
static bool can_be_local(const DisplayList *list, const Op *op, const Outline *outline, Rect bounds)
{
    const Shape *const shape = outline->shape;
    const unsigned height = (unsigned)list->band_height;
    return height && !outline->cache_key &&
           (unsigned)(op->box.y0 - list->band_y) % height + (unsigned)box_height(op->box) <=
               height &&
           MAX(rect_width(bounds), rect_height(bounds)) <= MAX_LOCAL_SIDE &&
           shape->path->point_count <= MAX_LOCAL_POINTS &&
           !(shape->stroke && shape->stroke->dash_count);
}

/* Gives the operation an outline that is its alone. */
static bool attach_new(DisplayList *list, Op *op, const Outline *outline, Rect bounds)
{
    if (!can_be_local(list, op, outline, bounds)) {
        op->outline = schedule(list, outline);
        return op->outline != NULL;
    }
    const LocalShape local = {outline->shape, keep_transform(list, outline->transform)};
    op->is_local = true;
    op->mode = outline->movable;
    op->local = ARENA_COPY(&list->arena, &local, 1);
    list->local_points += local.shape->path->point_count;
    return local.transform && op->local;
}

static bool attach_unshared(DisplayList *list, Op *op, Outline *outline, Rect bounds)
{
    if (list->splits_shapes && is_huge(list, bounds)) {
        op->outline = add_parts(list, outline, op->box);
        return op->outline != NULL;
    }
    op->outline = find_cached(list, outline);
    return op->outline || attach_new(list, op, outline, bounds);
}

/* Everything that a shared outline depends on. It has no padding, since it is hashed as bytes. */
typedef struct OutlineKey {
    Matrix transform;
    double width, miter_limit;
    uint64_t path, style;
} OutlineKey;

static OutlineKey outline_key(const Outline *outline)
{
    const Shape *const shape = outline->shape;
    const Stroke *const stroke = shape->stroke;
    OutlineKey key = {.transform = *outline->transform,
                      .path = (uintptr_t)shape->path,
                      .style = shape->fill_rule | (unsigned)outline->wants_cached_mask << 1 |
                               shape->flags << 8};
    if (stroke) {
        key.width = stroke->width;
        key.miter_limit = stroke->miter_limit;
        key.style |= stroke->cap << 2 | stroke->join << 4;
    }
    return key;
}

static bool attach_shared(DisplayList *list, Op *op, Outline *outline, Rect bounds)
{
    op->outline = find_cached(list, outline);
    if (op->outline)
        return true;
    const OutlineKey key = outline_key(outline);
    if (list->shared_outlines.count >= MAX_SHARED_OUTLINES && !outline->wants_cached_mask) {
        if (list->context.task->shortcuts)
            op->outline = map_get(&list->shared_outlines, MAP_KEY(key));
        return op->outline || attach_new(list, op, outline, bounds);
    }
    void **const slot = display_list_cache(list, &list->shared_outlines, MAP_KEY(key));
    if (slot && !*slot)
        *slot = schedule(list, outline);
    op->outline = slot ? *slot : NULL;
    return op->outline != NULL;
}

static bool within(Rect bounds, Point anchor, double radius)
{
    return rect_contains(rect_grow((Rect){anchor.x, anchor.y, anchor.x, anchor.y}, radius, radius),
                         bounds);
}

static spanvg_antialias antialias_of(const DisplayList *list, const Shape *shape)
{
    return shape->flags & SHAPE_CRISP ? SPANVG_ANTIALIAS_NONE : list->context.antialias;
}

static bool is_shareable(const DisplayList *list, const Shape *shape)
{
    return shape_is_copy(shape) && antialias_of(list, shape) != SPANVG_ANTIALIAS_NONE &&
           shape->path->point_count <= MAX_SHARED_POINTS &&
           !(shape->stroke && shape->stroke->dash_count);
}

Outline outline_of(const DisplayList *list, const Shape *shape, const Matrix *transform,
                   bool movable)
{
    const int radius = MAX_SHARED_RADIUS + 2;
    return (Outline){shape,
                     transform,
                     movable ? box_grow((Box){0}, radius, radius) : list->frame,
                     .antialias = antialias_of(list, shape),
                     .movable = movable,
                     .copy = shape_is_copy(shape)};
}

/* These split a transform into the operation's offset, and the rest, which they return. */
static Matrix place_glyph(Op *op, Matrix transform)
{
    const int x = floor_to_int(transform.e * GLYPH_PHASES + 0.5),
              y = floor_to_int(transform.f * GLYPH_PHASES + 0.5);
    transform.e = (double)(x & (GLYPH_PHASES - 1)) / GLYPH_PHASES;
    transform.f = (double)(y & (GLYPH_PHASES - 1)) / GLYPH_PHASES;
    op->offset = (Vertex){(x & -GLYPH_PHASES) * (FIXED_ONE / GLYPH_PHASES),
                          (y & -GLYPH_PHASES) * (FIXED_ONE / GLYPH_PHASES)};
    return transform;
}

static Matrix place_copy(Op *op, Matrix transform, Point first_point)
{
    const Point anchor = matrix_apply(&transform, first_point);
    op->offset = (Vertex){to_fixed(anchor.x), to_fixed(anchor.y)};
    transform.e = transform.f = 0;
    const Point first = matrix_apply(&transform, first_point);
    transform.e = -first.x;
    transform.f = -first.y;
    return transform;
}

/* Where a copy is placed is part of the picture, so it is the same without shortcuts. Only the
 * reuse of its outline and coverage is turned off. */
static bool attach_outline(DisplayList *list, Op *op, const Shape *shape, const Matrix *transform,
                           Rect bounds)
{
    const bool shareable = is_shareable(list, shape);
    const bool snaps = shareable && shape->flags & SHAPE_GLYPH && !shape->paint.server &&
                       op->kind == OP_FILL &&
                       list->context.antialias != SPANVG_ANTIALIAS_SEAMLESS &&
                       within(bounds, (Point){transform->e, transform->f}, MAX_CACHED_MASK_RADIUS);
    const Point *const first = shape->path->points;
    if (!snaps &&
        !(shareable && within(bounds, matrix_apply(transform, *first), MAX_SHARED_RADIUS))) {
        Outline outline = outline_of(list, shape, transform, false);
        return attach_unshared(list, op, &outline, bounds);
    }
    const Matrix rest = snaps ? place_glyph(op, *transform) : place_copy(op, *transform, *first);
    Outline outline = outline_of(list, shape, &rest, true);
    outline.wants_cached_mask = snaps && list->context.task->shortcuts;
    return attach_shared(list, op, &outline, bounds);
}

bool outline_attach(DisplayList *list, Op *op, const Shape *shape, const Matrix *transform,
                    Rect bounds)
{
    Rect rect;
    Box box;
    if (list->context.task->shortcuts && shape_is_rect(shape, transform, &rect) &&
        rect_to_pixels(rect, &box)) {
        op->box = box_intersect(op->box, box);
        return true;
    }
    if (op->kind != OP_FILL) /* a clip's own bounds have not been looked at yet */
        op->box = box_intersect(op->box, rect_round_out(bounds));
    return box_is_empty(op->box) || attach_outline(list, op, shape, transform, bounds);
}
