/* Converts a scene to a list of operations.
 *
 * A layer is made only where nothing simpler produces the same picture: the opacity of a lone shape
 * goes into its paint, a clip to whole pixels becomes a scissor box, and a clip to one path paints
 * the layer through that path, with no mask. These choices never look at which part of the picture
 * is wanted, or regions would round differently and not stitch.
 *
 * What follows a group's children, such as its mask and the end of its layer, is pushed on the
 * walker's stack before them, in reverse order. */
#include "render/display_list.h"

#include "render/budget.h"
#include "render/clipping.h"
#include "render/filter_layer.h"
#include "render/outline.h"
#include "render/paint_source.h"
#include "render/pattern.h"
#include "scene/group_index.h"
#include "scene/walk.h"

/* A picture up to this size is mostly drawn whole, so none of its shapes is prepared in parts. */
#define MAX_UNSPLIT_SIDE 8192

/* In pixels. Nothing paints further outside its bounds; a rotated filter's result comes closest. */
#define INDEX_MARGIN 8

/* Passing over this many children in an index takes about as long as visiting one. */
#define INDEXED_CHILDREN_PER_VISIT 16

/* What a node inherits from its parent. */
typedef struct DrawState {
    const Matrix *transform; /* valid only during one visit */
    Box scissor;
    Box reach; /* holds the scissor of any region of the picture */
    float opacity;
} DrawState;

/* The state of a list on the walker's stack. An empty list stands for a deferred operation. */
typedef struct Deferred {
    bool is_op;
    union {
        DrawState state;
        Op op;
    };
} Deferred;

typedef struct ListBuilder {
    DisplayList *list;
    Task *task;
    SceneWalker walker;
    size_t layers;
    NodeArray in_sight;
} ListBuilder;

static bool emit(ListBuilder *builder, Op op)
{
    DisplayList *const list = builder->list;
    if (op.kind == OP_PUSH)
        builder->layers++;
    else if (op.kind == OP_POP || op.kind == OP_BLEND || op.kind == OP_MASK)
        builder->layers--;
    list->deepest_layer = MAX(list->deepest_layer, builder->layers);
    return budget_charge_op(&list->context, &op) && ARRAY_PUSH(builder->task, &list->ops, op);
}

static bool defer_op(ListBuilder *builder, Op op)
{
    return scene_walker_push(&builder->walker, NULL, 0, NULL, &(Deferred){true, .op = op});
}

static bool defer_nodes(ListBuilder *builder, const Node *const *nodes, size_t count,
                        DrawState state)
{
    return scene_walker_push(&builder->walker, nodes, count, state.transform,
                             &(Deferred){.state = state});
}

/* Begins a layer now, and defers `end`, which closes it, until after whatever is deferred next. */
static bool open_layer(ListBuilder *builder, Op end)
{
    return emit(builder, (Op){end.box, .kind = OP_PUSH}) && defer_op(builder, end);
}

static bool defer_mask(ListBuilder *builder, const Node *const *mask, MaskKind kind,
                       DrawState state)
{
    return defer_op(builder, (Op){state.scissor, OP_MASK, .mode = (uint8_t)kind}) &&
           defer_nodes(builder, mask, 1, state) &&
           defer_op(builder, (Op){state.scissor, .kind = OP_PUSH});
}

/* Meshes and vector patterns cannot be sampled. They are drawn on a layer, which is composited with
 * the shape as its coverage. */
static bool visit_vector_paint(ListBuilder *builder, const Node *node, Op op, DrawState state)
{
    const PaintServer *const server = node->shape.paint.server;
    Arena *const arena = &builder->list->arena;
    const Matrix to_pixels = matrix_multiply(*state.transform, server->transform);
    op.kind = OP_POP;
    op.opacity = unit_to_level(state.opacity, 255);
    if (!open_layer(builder, op))
        return false;
    if (server->kind == SERVER_MESH) {
        const MeshPlacement placement = {server->mesh, to_pixels};
        const MeshPlacement *const mesh = ARENA_COPY(arena, &placement, 1);
        return mesh && emit(builder, (Op){op.box, OP_MESH, .mesh = mesh});
    }
    const Group tiles = pattern_tiles(arena, node, &to_pixels, op.box);
    return tiles.count == 0 || defer_nodes(builder, tiles.children, tiles.count,
                                           (DrawState){&to_pixels, op.box, state.reach, 1});
}

/* A stroke without antialiasing is at least one pixel wide, so a thinner one is made paler to keep
 * its ink. */
static float thin_stroke_opacity(const Shape *shape, const Matrix *m)
{
    if (!shape->stroke || (shape->flags & (SHAPE_CRISP | SHAPE_HAIRLINE)) != SHAPE_CRISP)
        return 1;
    return (float)fmin(shape->stroke->width * (hypot(m->a, m->b) + hypot(m->c, m->d)) / 2, 1);
}

static bool visit_shape(ListBuilder *builder, const Node *node, Rect bounds, DrawState state)
{
    const Paint *const paint = &node->shape.paint;
    const PaintServer *const server = paint->server;
    Op op = {state.scissor, .kind = OP_FILL};
    if (!outline_attach(builder->list, &op, &node->shape, state.transform, bounds))
        return false;
    if (box_is_empty(op.box))
        return true;
    state.opacity *= paint->color.a * thin_stroke_opacity(&node->shape, state.transform);
    if (!server) {
        op.color = pixel_from_color(
            (Color){paint->color.r, paint->color.g, paint->color.b, state.opacity});
        return emit(builder, op);
    }
    if (server->kind == SERVER_MESH ||
        (server->kind == SERVER_PATTERN && pattern_needs_vectors(node, state.transform)))
        return visit_vector_paint(builder, node, op, state);
    op.source = paint_source(builder->list, node, state.transform, state.opacity, op.box);
    return op.source && emit(builder, op);
}

static bool visit_filter(ListBuilder *builder, const Node *node, DrawState state)
{
    Op op = {state.scissor, OP_FILTER, .opacity = unit_to_level(state.opacity, 255)};
    op.filter = filter_layer_create(builder->list, node, state.transform, state.reach);
    return op.filter && emit(builder, op);
}

static bool attach_clip(ListBuilder *builder, Op *op, const Clipping *clipping)
{
    return outline_attach(builder->list, op, &clipping->shape->shape, &clipping->transform,
                          matrix_apply_rect(&clipping->transform, clipping->shape->bounds));
}

/* Where much of a large group may be out of sight, its index picks the children to visit. */
static bool defer_children(ListBuilder *builder, const Group *group, DrawState state)
{
    Matrix to_group;
    if (!group->index || !builder->task->shortcuts || !matrix_invert(state.transform, &to_group))
        return defer_nodes(builder, group->children, group->count, state);
    const Rect sight = matrix_apply_rect(
        &to_group, rect_from_box(box_grow(state.scissor, INDEX_MARGIN, INDEX_MARGIN)));
    if (rect_contains(sight, group_children_bounds(group)))
        return defer_nodes(builder, group->children, group->count, state);
    NodeArray *const found = &builder->in_sight;
    builder->walker.visit_count += group->count / INDEXED_CHILDREN_PER_VISIT;
    if (!group_index_search(builder->task, group, sight, found))
        return false;
    const Node *const *const nodes = ARENA_COPY(&builder->list->arena, found->items, found->count);
    return nodes && defer_nodes(builder, nodes, found->count, state);
}

static bool visit_group(ListBuilder *builder, const Node *node, DrawState state)
{
    static const Effects none = {.opacity = 1};
    const Group *const group = &node->group;
    const Effects *const effects = group->effects ? group->effects : &none;
    const bool shortcuts = builder->list->context.task->shortcuts;
    const Clipping clipping = clipping_plan(node, state.transform, state.scissor, shortcuts);
    state.opacity *= effects->opacity;
    Op pop = {clipping.scissor, OP_POP, .opacity = unit_to_level(state.opacity, 255)};
    if (clipping.shape && !attach_clip(builder, &pop, &clipping))
        return false;
    if (box_is_empty(pop.box))
        return true;
    state.scissor = pop.box;
    const bool blends = effects->blend != SPANVG_BLEND_NORMAL;
    if (blends && !open_layer(builder, (Op){pop.box, OP_BLEND, .mode = (uint8_t)effects->blend}))
        return false;
    if (clipping.shape || clipping.by_mask || effects->mask ||
        (state.opacity < 1 && !(shortcuts && group_can_fold_opacity(group))) ||
        (effects->isolate && !blends && group_has_blending_child(group))) {
        state.opacity = 1;
        if (!open_layer(builder, pop) ||
            (clipping.by_mask && !defer_mask(builder, &effects->clip, MASK_ALPHA, state)) ||
            (effects->mask && !defer_mask(builder, &effects->mask, effects->mask_kind, state)))
            return false;
    }
    return defer_children(builder, group, state);
}

static bool visit_node(ListBuilder *builder, const Node *node, const Matrix *transform,
                       DrawState state)
{
    const Rect bounds = matrix_apply_rect(transform, node->bounds);
    /* The margin is for hairlines and glyphs, which may be drawn slightly off their position. */
    const Box box = rect_round_out(rect_grow(bounds, 0.5, 0.5));
    state.scissor = box_intersect(state.scissor, box);
    if (box_is_empty(state.scissor))
        return true;
    state.reach = box_intersect(state.reach, box);
    state.transform = transform;
    switch (node->kind) {
    case NODE_SHAPE: return visit_shape(builder, node, bounds, state);
    case NODE_GROUP: return visit_group(builder, node, state);
    default: return visit_filter(builder, node, state);
    }
}

static bool take_visit(ListBuilder *builder, const SceneVisit *visit)
{
    const Deferred *const deferred = visit->state;
    if (!visit->node)
        return !deferred->is_op || emit(builder, deferred->op);
    return task_charge(builder->task, WORK_VISITED_NODES, builder->walker.visit_count) &&
           visit_node(builder, visit->node, &visit->transform, deferred->state);
}

/* Returns the pixels of the whole picture. An axis-aligned viewport takes every pixel that it
 * touches, as the edge of the output would. */
static Box picture_box(const Node *node, const RenderSettings *settings)
{
    const Rect bounds = settings->viewport ? *settings->viewport : node_outer_bounds(node);
    const double margin = settings->viewport ? -1e-6 : 1;
    return rect_round_out(
        rect_grow(matrix_apply_rect(&settings->transform, bounds), margin, margin));
}

/* Every region of a picture is prepared alike, so that regions stitch. */
static void choose_frame(DisplayList *list, Box picture, Box box, const RenderSettings *settings)
{
    const Box frame = box_intersect(picture, box_grow((Box){0}, FIXED_RANGE, FIXED_RANGE));
    list->frame = settings->whole ? box : frame;
    list->splits_shapes =
        !settings->whole && MAX(box_width(frame), box_height(frame)) > MAX_UNSPLIT_SIDE;
}

static const Node *clip_to_viewport(Arena *arena, const Node *node, const RenderSettings *settings)
{
    Effects effects = EFFECTS_NONE;
    effects.isolate = true;
    if (!matrix_keeps_axes(&settings->transform))
        effects.clip = scene_rect(arena, *settings->viewport, OPAQUE_PAINT);
    return scene_group(arena, &node, 1, NULL, &effects);
}

bool display_list_build(DisplayList *list, const Node *node, const RenderSettings *settings,
                        Box box)
{
    Task *const task = list->context.task;
    ListBuilder builder = {list, task, .walker = {task, .state_size = sizeof(Deferred)}};
    list->arena.task = task;
    list->cache = cache_client(list->context.reuse);
    const Box picture = picture_box(node, settings);
    box = box_intersect(box, picture);
    choose_frame(list, picture, box, settings);
    if (node && settings->viewport)
        node = clip_to_viewport(&list->arena, node, settings);
    const DrawState state = {&settings->transform, box, list->frame, 1};
    bool ok = node && defer_nodes(&builder, &node, 1, state);
    for (SceneVisit visit; ok && scene_walker_next(&builder.walker, &visit);)
        ok = take_visit(&builder, &visit);
    scene_walker_free(&builder.walker);
    ARRAY_FREE(task, &builder.in_sight);
    return !task_failed(task) && outline_queue_flush(&list->outlines, &list->arena);
}

void display_list_free(DisplayList *list)
{
    ARRAY_FREE(list->context.task, &list->ops);
    cache_client_free(&list->cache);
    arena_free(&list->arena);
}
