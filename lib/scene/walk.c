#include "scene/walk.h"

#define VISITS_PER_POLL 1024

/* Siblings lie far apart in memory, so they are prefetched this many visits ahead. */
#define PREFETCH_DISTANCE 6

/* The nodes of a list that are still to be visited. The reader's state follows it on the stack. */
typedef struct PendingNodes {
    _Alignas(max_align_t) const Node *const *nodes;
    size_t count;
    Matrix transform;
} PendingNodes;

static size_t entry_size(const SceneWalker *walker)
{
    const size_t alignment = _Alignof(PendingNodes);
    return sizeof(PendingNodes) + (walker->state_size + alignment - 1) / alignment * alignment;
}

static PendingNodes *top(const SceneWalker *walker)
{
    return (void *)(walker->stack.items + walker->stack.count - entry_size(walker));
}

bool scene_walker_push(SceneWalker *walker, const Node *const *nodes, size_t count,
                       const Matrix *transform, const void *state)
{
    if (!ARRAY_RESERVE(walker->task, &walker->stack, entry_size(walker)))
        return false;
    walker->stack.count += entry_size(walker);
    PendingNodes *const list = top(walker);
    list->nodes = nodes;
    list->count = count;
    if (transform)
        list->transform = *transform;
    if (walker->state_size)
        memcpy(list + 1, state, walker->state_size);
    return true;
}

bool scene_walker_next(SceneWalker *walker, SceneVisit *visit)
{
    if (walker->stack.count == 0 || task_failed(walker->task))
        return false;
    PendingNodes *const list = top(walker);
    visit->state = list + 1;
    if (list->count == 0) {
        visit->node = NULL;
        walker->stack.count -= entry_size(walker);
        return true;
    }
    const Node *const node = *list->nodes++;
    if (--list->count > PREFETCH_DISTANCE) {
        __builtin_prefetch(list->nodes[PREFETCH_DISTANCE]);
        __builtin_prefetch((const char *)(list->nodes[PREFETCH_DISTANCE] + 1) - 1);
    }
    visit->node = node;
    visit->transform =
        node->transform ? matrix_multiply(list->transform, *node->transform) : list->transform;
    return task_poll_every(walker->task, walker->visit_count++, VISITS_PER_POLL);
}

void scene_walker_free(SceneWalker *walker)
{
    ARRAY_FREE(walker->task, &walker->stack);
}
