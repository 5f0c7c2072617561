/* Finds the children of a large group that are in sight, without visiting the others. */
#pragma once

#include "base/array.h"
#include "scene/scene.h"

/* A smaller group has no index. */
#define MIN_INDEXED_CHILDREN 24

typedef ARRAY(const Node *) NodeArray;

/* Returns an index that lives in the arena, or NULL on failure. */
const GroupIndex *group_index_build(Arena *arena, const Node *const *children, size_t count);

/* Replaces what `found` holds by the children whose bounds may meet `rect`, in order. The group
 * must have an index. Returns false if memory runs out. */
bool group_index_search(Task *task, const Group *group, Rect rect, NodeArray *found);

/* Returns the union of the children's bounds, before any clip or mask. */
Rect group_children_bounds(const Group *group);

bool group_has_blending_child(const Group *group);
