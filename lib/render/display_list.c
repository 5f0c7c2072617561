/* The walk from a scene to operations.
 *
 * A layer is made only where nothing simpler gives the same picture: the opacity of a lone shape
 * goes into its paint, a clip to whole pixels becomes a scissor box, and a clip to one path paints
 * the layer through that path, with no mask. These choices never look at which part of the picture
 * is wanted, or regions would round differently and not stitch.
 *
 * The walk keeps its own stack of steps, pushed in reverse, so depth costs no machine stack. */
#include "render/display_list.h"

#include "render/budget.h"
#include "render/clipping.h"
#include "render/filter_layer.h"
#include "render/outline.h"
#include "render/paint_source.h"
#include "render/pattern.h"

#define VISITS_PER_POLL 1024

/* An element is a few nodes. Only tiles of huge patterns can go beyond what the scene counted. */
#define VISITS_PER_ELEMENT 4

/* What a node takes from its parent. */
typedef struct State {
    const Matrix *transform;
    Box scissor;
    float opacity;
} State;

/* Nodes to visit in turn or, if `count` is 0, an operation to emit. */
typedef struct Step {
    size_t count;
    union {
        struct {
            const Node *const *nodes;
            State state;
        };
        Op op;
    };
} Step;

typedef struct Walk {
    DisplayList *list;
    Task *task;
    ARRAY(Step) steps;
    size_t layers;
} Walk;

static bool emit(Walk *walk, Op op)
{
    DisplayList *const list = walk->list;
    if (op.kind == OP_PUSH)
        walk->layers++;
    else if (op.kind == OP_POP || op.kind == OP_BLEND || op.kind == OP_MASK)
        walk->layers--;
    list->deepest_layer = MAX(list->deepest_layer, walk->layers);
    return budget_spend_op(list->context.budget, &op) && ARRAY_PUSH(walk->task, &list->ops, op);
}

static bool later_emit(Walk *walk, Op op)
{
    return ARRAY_PUSH(walk->task, &walk->steps, (Step){.op = op});
}

static bool later_visit(Walk *walk, const Node *const *nodes, size_t count, State state)
{
    return ARRAY_PUSH(walk->task, &walk->steps, (Step){count, .nodes = nodes, .state = state});
}

/* Begins a layer now, and has `end` close it after the steps that are pushed next. */
static bool open_layer(Walk *walk, Op end)
{
    return emit(walk, (Op){end.box, .kind = OP_PUSH}) && later_emit(walk, end);
}

static bool later_mask(Walk *walk, const Node *const *mask, MaskKind kind, State state)
{
    return later_emit(walk, (Op){state.scissor, OP_MASK, .mode = (uint8_t)kind}) &&
           later_visit(walk, mask, 1, state) &&
           later_emit(walk, (Op){state.scissor, .kind = OP_PUSH});
}

static const Matrix *compose(Walk *walk, const Matrix *outer, const Matrix *inner)
{
    if (!inner)
        return outer;
    const Matrix product = matrix_multiply(*outer, *inner);
    return ARENA_COPY(&walk->list->arena, &product, 1);
}

/* For paint that is drawn, not sampled: a layer of it, laid down through the shape. */
static bool visit_drawn_paint(Walk *walk, const Node *node, Op op, State state)
{
    const PaintServer *const server = node->shape.paint.server;
    Arena *const arena = &walk->list->arena;
    const Matrix *const transform = compose(walk, state.transform, &server->transform);
    op.kind = OP_POP;
    op.opacity = unit_to_level(state.opacity, 255);
    if (!transform || !open_layer(walk, op))
        return false;
    if (server->kind == SERVER_MESH) {
        const MeshPlacement placement = {server->mesh, *transform};
        const MeshPlacement *const mesh = ARENA_COPY(arena, &placement, 1);
        return mesh && emit(walk, (Op){op.box, OP_MESH, .mesh = mesh});
    }
    const Group tiles = pattern_tiles(arena, node, transform, op.box);
    return tiles.count == 0 ||
           later_visit(walk, tiles.children, tiles.count, (State){transform, op.box, 1});
}

static bool visit_shape(Walk *walk, const Node *node, State state)
{
    const Paint *const paint = &node->shape.paint;
    const PaintServer *const server = paint->server;
    Op op = {state.scissor, .kind = OP_FILL};
    if (!outline_attach(walk->list, &op, node, state.transform))
        return false;
    if (box_is_empty(op.box))
        return true;
    state.opacity *= paint->color.a;
    if (!server) {
        op.color = pixel_from_color(
            (Color){paint->color.r, paint->color.g, paint->color.b, state.opacity});
        return emit(walk, op);
    }
    if (server->kind == SERVER_MESH ||
        (server->kind == SERVER_PATTERN && pattern_is_drawn(node, state.transform)))
        return visit_drawn_paint(walk, node, op, state);
    op.source = paint_source(walk->list, server, state.transform, state.opacity);
    return op.source && emit(walk, op);
}

static bool visit_filter(Walk *walk, const Node *node, State state)
{
    Op op = {state.scissor, OP_FILTER, .opacity = unit_to_level(state.opacity, 255)};
    op.filter = filter_layer_create(&walk->list->arena, node->filter, state.transform);
    return op.filter && emit(walk, op);
}

/* Whether the group paints each pixel at most once, so that its opacity can be passed down. */
static bool paints_once(const Group *group)
{
    return group->count == 1 && !group->children[0]->blends;
}

static bool has_blending_child(const Group *group)
{
    for (size_t i = 0; i < group->count; i++)
        if (group->children[i]->blends)
            return true;
    return false;
}

static bool attach_clip(Walk *walk, Op *op, const Clipping *clipping)
{
    const Matrix *const transform = ARENA_COPY(&walk->list->arena, &clipping->transform, 1);
    return transform && outline_attach(walk->list, op, clipping->shape, transform);
}

static bool visit_group(Walk *walk, const Node *node, State state)
{
    static const Effects none = {.opacity = 1};
    const Group *const group = &node->group;
    const Effects *const effects = group->effects ? group->effects : &none;
    const Clipping clipping = clipping_plan(node, state.transform, state.scissor);
    state.opacity *= effects->opacity;
    Op pop = {clipping.scissor, OP_POP, .opacity = unit_to_level(state.opacity, 255)};
    if (clipping.shape && !attach_clip(walk, &pop, &clipping))
        return false;
    if (box_is_empty(pop.box))
        return true;
    state.scissor = pop.box;
    const bool blends = effects->blend != SPANVG_BLEND_NORMAL;
    if (blends && !open_layer(walk, (Op){pop.box, OP_BLEND, .mode = (uint8_t)effects->blend}))
        return false;
    if (clipping.shape || clipping.by_mask || effects->mask ||
        (state.opacity < 1 && !paints_once(group)) ||
        (effects->isolate && !blends && has_blending_child(group))) {
        state.opacity = 1;
        if (!open_layer(walk, pop) ||
            (clipping.by_mask && !later_mask(walk, &effects->clip, MASK_ALPHA, state)) ||
            (effects->mask && !later_mask(walk, &effects->mask, effects->mask_kind, state)))
            return false;
    }
    return later_visit(walk, group->children, group->count, state);
}

static bool visit(Walk *walk, const Node *node, State state)
{
    state.transform = compose(walk, state.transform, node->transform);
    if (!state.transform)
        return false;
    /* The margin is for hairlines and glyphs, which may stray from their true place. */
    const Rect bounds = rect_grow(matrix_apply_rect(state.transform, node->bounds), 0.5, 0.5);
    state.scissor = box_intersect(state.scissor, rect_round_out(bounds));
    if (box_is_empty(state.scissor))
        return true;
    switch (node->kind) {
    case NODE_SHAPE: return visit_shape(walk, node, state);
    case NODE_GROUP: return visit_group(walk, node, state);
    default: return visit_filter(walk, node, state);
    }
}

static bool take_step(Walk *walk)
{
    Step *const step = &walk->steps.items[walk->steps.count - 1];
    if (step->count <= 1)
        walk->steps.count--;
    if (step->count == 0)
        return emit(walk, step->op);
    const Node *const node = *step->nodes++;
    step->count--;
    return visit(walk, node, step->state);
}

static bool take_steps(Walk *walk)
{
    Task *const task = walk->task;
    for (size_t visits = 1; walk->steps.count > 0; visits++) {
        if (!take_step(walk) || !task_poll_every(task, visits, VISITS_PER_POLL))
            return false;
        if (visits / VISITS_PER_ELEMENT > task->limits.elements)
            return task_exceed(task, SPANVG_LIMIT_ELEMENTS, NOWHERE,
                               "draws more than the element limit of %zu", task->limits.elements);
    }
    return !task_failed(task);
}

/* The pixels of the whole picture. An upright viewport takes every pixel that it touches, as the
 * edge of the output would. */
static Box picture_box(const Node *node, const RenderSettings *settings)
{
    const Rect bounds = settings->viewport ? *settings->viewport : node_outer_bounds(node);
    const double margin = settings->viewport ? -1e-6 : 1;
    return rect_round_out(
        rect_grow(matrix_apply_rect(&settings->transform, bounds), margin, margin));
}

/* Leaving out geometry moves the places where edges are split, and with them the rounding. So every
 * region of a picture is prepared alike, unless the picture is too vast to prepare. */
static Box frame_for(Box picture, Box box, const RenderSettings *settings)
{
    const bool vast = (size_t)MAX(box_width(picture), box_height(picture)) > DEFAULT_OUTPUT_SIDE ||
                      !box_contains(box_grow((Box){0}, FIXED_RANGE, FIXED_RANGE), picture);
    return vast || settings->whole ? box : picture;
}

static const Node *cut_to_viewport(Arena *arena, const Node *node, const RenderSettings *settings)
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
    Walk walk = {list, .task = list->context.task};
    list->arena.task = walk.task;
    const Box picture = picture_box(node, settings);
    box = box_intersect(box, picture);
    list->frame = frame_for(picture, box, settings);
    if (node && settings->viewport)
        node = cut_to_viewport(&list->arena, node, settings);
    const Matrix *const transform = ARENA_COPY(&list->arena, &settings->transform, 1);
    if (node && transform && later_visit(&walk, &node, 1, (State){transform, box, 1}))
        take_steps(&walk);
    ARRAY_FREE(walk.task, &walk.steps);
    return !task_failed(walk.task);
}

void display_list_free(DisplayList *list)
{
    ARRAY_FREE(list->context.task, &list->ops);
    ARRAY_FREE(list->context.task, &list->outlines);
    arena_free(&list->arena);
}
