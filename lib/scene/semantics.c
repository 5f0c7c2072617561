#include "scene/semantics.h"

#include "scene/filter.h"
#include "scene/walk.h"

const Node *scene_with_semantics(Arena *arena, const Node *node, const Semantics *semantics)
{
    if (!node)
        return NULL;
    const Node group = {.kind = NODE_GROUP,
                        .blends = node->blends,
                        .bounds = node_outer_bounds(node),
                        .group = {ARENA_COPY(arena, &node, 1), .count = 1,
                                  .semantics = ARENA_COPY(arena, semantics, 1)}};
    return task_failed(arena->task) ? NULL : ARENA_COPY(arena, &group, 1);
}

/* A filter may read the same node in two steps, as SourceGraphic and SourceAlpha. */
static void push_filter_sources(SceneWalker *walker, const SceneVisit *visit, Rect visible)
{
    const Filter *const filter = visit->node->filter;
    const Node *previous = NULL;
    for (size_t i = filter->count; i-- > 0;) {
        const Node *const *const source = &filter->steps[i].source.node;
        if (!*source || *source == previous)
            continue;
        scene_walker_push(walker, source, 1, &visit->transform, &visible);
        previous = *source;
    }
}

void scene_visit_semantics(Task *task, const Node *node, const Matrix *transform, Rect visible,
                           SemanticsVisitor *visitor, void *context)
{
    SceneWalker walker = {task, .state_size = sizeof visible};
    scene_walker_push(&walker, &node, node != NULL, transform, &visible);
    for (SceneVisit visit; scene_walker_next(&walker, &visit);) {
        if (!visit.node || !task_charge(task, WORK_EXPORTED_NODE, 1) ||
            visit.node->kind == NODE_SHAPE)
            continue;
        const Rect bounds = rect_intersect(matrix_apply_rect(&visit.transform, visit.node->bounds),
                                           *(const Rect *)visit.state);
        if (!rect_has_area(bounds))
            continue;
        if (visit.node->kind == NODE_FILTER) {
            push_filter_sources(&walker, &visit, bounds);
            continue;
        }
        if (visit.node->group.semantics)
            visitor(context, visit.node->group.semantics, &visit.transform, bounds);
        scene_walker_descend(&walker, &visit, &bounds);
    }
    scene_walker_free(&walker);
}
