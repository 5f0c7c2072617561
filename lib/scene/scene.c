#include "scene/scene.h"

#include "scene/group_index.h"

static const Node *add_node(Arena *arena, Node node, const Matrix *transform)
{
    if (!rect_has_area(node.bounds))
        return NULL;
    if (transform && !matrix_is_identity(transform)) {
        node.transform = ARENA_COPY(arena, transform, 1);
        if (!node.transform)
            return NULL;
    }
    return ARENA_COPY(arena, &node, 1);
}

/* The fill of a single line covers nothing. Left in, it would give a translucent line a layer. */
static bool covers_nothing(const Shape *shape)
{
    return shape->stroke ? !(shape->stroke->width > 0) : shape->path->point_count < 3;
}

const Node *scene_shape(Arena *arena, const Shape *shape, const Matrix *transform)
{
    if (!shape->path || !(shape->paint.color.a > 0) || covers_nothing(shape))
        return NULL;
    const double reach = shape->stroke ? stroke_reach(shape->stroke) : 0;
    const Rect bounds = rect_grow(shape->path->bounds, reach, reach);
    return add_node(arena, (Node){.kind = NODE_SHAPE, .bounds = bounds, .shape = *shape},
                    transform);
}

static bool isolates(const Effects *effects)
{
    return effects->isolate || effects->mask || effects->opacity < 1 ||
           effects->blend != SPANVG_BLEND_NORMAL;
}

static bool add_effects(Arena *arena, Node *node, const Effects *effects)
{
    if (effects->clip)
        node->bounds = rect_intersect(node->bounds, node_outer_bounds(effects->clip));
    if (effects->mask)
        node->bounds = rect_intersect(node->bounds, node_outer_bounds(effects->mask));
    if (isolates(effects))
        node->blends = effects->blend != SPANVG_BLEND_NORMAL;
    node->group.effects = ARENA_COPY(arena, effects, 1);
    return node->group.effects && effects->opacity > 0;
}

const Node *scene_group(Arena *arena, const Node *const *children, size_t count,
                        const Matrix *transform, const Effects *effects)
{
    Node node = {.kind = NODE_GROUP};
    const Node *last = NULL;
    for (size_t i = 0; i < count; i++) {
        if (!children[i])
            continue;
        last = children[i];
        node.group.count++;
    }
    const bool has_effects = effects && (effects->clip || isolates(effects));
    const bool moves = transform && !matrix_is_identity(transform);
    if (!last || (node.group.count == 1 && !has_effects && !moves))
        return last;
    const Node **const kept = arena_alloc(arena, node.group.count, sizeof *kept);
    if (!kept)
        return NULL;
    for (size_t i = 0, used = 0; i < count; i++)
        if (children[i])
            kept[used++] = children[i];
    node.group.children = kept;
    if (node.group.count >= MIN_INDEXED_CHILDREN) {
        node.group.index = group_index_build(arena, kept, node.group.count);
        if (!node.group.index)
            return NULL;
    }
    node.bounds = group_children_bounds(&node.group);
    node.blends = group_has_blending_child(&node.group);
    if (has_effects && !add_effects(arena, &node, effects))
        return NULL;
    return add_node(arena, node, transform);
}

const Node *scene_filter(Arena *arena, const Filter *filter, Rect bounds, const Matrix *transform)
{
    return add_node(arena, (Node){.kind = NODE_FILTER, .bounds = bounds, .filter = filter},
                    transform);
}

const Node *scene_rect(Arena *arena, Rect rect, Paint paint)
{
    static const uint8_t verbs[] = {VERB_MOVE, VERB_LINE, VERB_LINE, VERB_LINE, VERB_CLOSE};
    const Point corners[] = {
        {rect.x0, rect.y0}, {rect.x1, rect.y0}, {rect.x1, rect.y1}, {rect.x0, rect.y1}};
    const Path path = {verbs, corners, COUNT_OF(verbs), COUNT_OF(corners), rect};
    return scene_shape(arena, &(Shape){.path = path_copy(&path, arena), .paint = paint}, NULL);
}

Rect node_outer_bounds(const Node *node)
{
    if (!node)
        return RECT_NOTHING;
    return node->transform ? matrix_apply_rect(node->transform, node->bounds) : node->bounds;
}

bool shape_is_rect(const Shape *shape, const Matrix *transform, Rect *rect)
{
    if (shape->stroke || !matrix_keeps_axes(transform) || !path_is_rect(shape->path))
        return false;
    *rect = matrix_apply_rect(transform, shape->path->bounds);
    return true;
}

bool clip_contains(const Node *clip, const Matrix *transform, Rect content, double tolerance)
{
    Rect rect;
    return clip->kind == NODE_SHAPE &&
           shape_is_rect(&clip->shape, transform ? transform : &MATRIX_IDENTITY, &rect) &&
           rect_contains(rect_grow(rect, tolerance, tolerance), content);
}

const NamedNode *scene_find(const Scene *scene, const char *id)
{
    for (size_t i = 0; i < scene->name_count; i++)
        if (strcmp(scene->names[i].id, id) == 0)
            return &scene->names[i];
    return NULL;
}
