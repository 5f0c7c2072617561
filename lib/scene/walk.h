/* Depth-first traversal of a scene in painting order, for every reader of a scene.
 *
 * The walker keeps a stack of node lists on the heap, so a deep scene needs no machine stack. It
 * composes the transforms and polls the task. The reader decides where to descend: it pushes a
 * group's children, a clip, a mask or a pattern's content, and culls a subtree by not pushing it.
 *
 *     SceneWalker walker = {task, sizeof(MyState)};
 *     SceneVisit visit;
 *     scene_walker_push(&walker, &root, 1, &transform, &initial_state);
 *     while (scene_walker_next(&walker, &visit)) {
 *         if (!visit.node)
 *             end_group(visit.state);
 *         else if (visit.node->kind == NODE_GROUP)
 *             scene_walker_descend(&walker, &visit, &state_for_the_children);
 *         else
 *             draw(visit.node, &visit.transform, visit.state);
 *     }
 *     scene_walker_free(&walker);
 */
#pragma once

#include "base/array.h"
#include "scene/scene.h"

/* The caller sets the first two members and zeroes the rest. */
typedef struct SceneWalker {
    Task *task;
    size_t state_size;          /* of what the reader keeps with each list; may be 0 */
    size_t visit_count;         /* the number of nodes visited so far */
    ARRAY(unsigned char) stack; /* for each list, a header and then the reader's state */
} SceneWalker;

typedef struct SceneVisit {
    const Node *node;  /* NULL when a list has ended */
    Matrix transform;  /* from the node's own coordinates; not set at the end of a list */
    const void *state; /* what was pushed with the list; valid until the next push */
} SceneVisit;

/* Schedules `count` nodes, and then the end of their list, before everything that is pending. So
 * lists are visited in the reverse of the order in which they are pushed, and an empty list only
 * defers its state. `transform` applies to the coordinates of the nodes' parent, and may be NULL
 * for an empty list. It and `state` are copied; `nodes` is not. Returns false on failure. */
bool scene_walker_push(SceneWalker *walker, const Node *const *nodes, size_t count,
                       const Matrix *transform, const void *state);

/* Pushes the children of the group node that is being visited. */
static inline bool scene_walker_descend(SceneWalker *walker, const SceneVisit *visit,
                                        const void *state)
{
    const Group *const group = &visit->node->group;
    return scene_walker_push(walker, group->children, group->count, &visit->transform, state);
}

/* Moves to the next node or end of a list. Returns false when the walk is over or the task has
 * failed, so check the task afterwards. */
bool scene_walker_next(SceneWalker *walker, SceneVisit *visit);

void scene_walker_free(SceneWalker *walker);
