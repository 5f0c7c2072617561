/* A tree of bounding boxes over consecutive children, stored level by level. It needs no sorting,
 * so it costs next to nothing to build and finds the children in painting order. Files mostly put
 * neighbours together. Where they do not, a search reads all the boxes of the lowest level, which
 * is still many times quicker than visiting the nodes.
 *
 * Boxes are floats. Rounding keeps the order of two numbers or makes them equal, so a search, which
 * takes boxes that only touch, misses none. */
#include "scene/group_index.h"

#include <float.h>

#define FAN_OUT_SHIFT 5
#define FAN_OUT ((size_t)1 << FAN_OUT_SHIFT)
#define MAX_LEVELS (sizeof(size_t) * 8 / FAN_OUT_SHIFT + 1)

/* The boxes under one parent, with an array for each side so that compilers test them in vectors.
 */
typedef struct IndexNode {
    float x0[FAN_OUT], y0[FAN_OUT], x1[FAN_OUT], y1[FAN_OUT];
} IndexNode;

struct GroupIndex {
    Rect bounds;
    bool blends;
    size_t height;
    IndexNode *levels[]; /* from the children's own boxes up to a single node */
};

/* These take NaN outwards. */
static float low_side(double value)
{
    return (float)CLAMP(value, -FLT_MAX, FLT_MAX);
}

static float high_side(double value)
{
    return -low_side(-value);
}

static size_t parent_count(size_t count)
{
    return (count + FAN_OUT - 1) / FAN_OUT;
}

static void set_box(IndexNode *level, size_t position, Rect rect)
{
    IndexNode *const node = &level[position / FAN_OUT];
    const size_t i = position % FAN_OUT;
    node->x0[i] = low_side(rect.x0);
    node->y0[i] = low_side(rect.y0);
    node->x1[i] = high_side(rect.x1);
    node->y1[i] = high_side(rect.y1);
}

static Rect node_union(const IndexNode *node)
{
    Rect bounds = RECT_NOTHING;
    for (size_t i = 0; i < FAN_OUT; i++)
        bounds = (Rect){MIN(bounds.x0, node->x0[i]), MIN(bounds.y0, node->y0[i]),
                        MAX(bounds.x1, node->x1[i]), MAX(bounds.y1, node->y1[i])};
    return bounds;
}

/* The unused places of the last node get boxes that meet nothing. */
static IndexNode *add_level(Arena *arena, size_t count)
{
    IndexNode *const level = arena_alloc(arena, parent_count(count), sizeof *level);
    for (size_t i = count; level && i % FAN_OUT; i++) {
        IndexNode *const last = &level[i / FAN_OUT];
        last->x0[i % FAN_OUT] = last->y0[i % FAN_OUT] = INFINITY;
        last->x1[i % FAN_OUT] = last->y1[i % FAN_OUT] = -INFINITY;
    }
    return level;
}

const GroupIndex *group_index_build(Arena *arena, const Node *const *children, size_t count)
{
    GroupIndex *const index = arena_alloc(arena, 1, sizeof *index + MAX_LEVELS * sizeof(void *));
    IndexNode *level = add_level(arena, count);
    if (!index || !level)
        return NULL;
    *index = (GroupIndex){RECT_NOTHING, .height = 1};
    index->levels[0] = level;
    for (size_t i = 0; i < count; i++) {
        const Rect bounds = node_outer_bounds(children[i]);
        set_box(level, i, bounds);
        index->bounds = rect_union(index->bounds, bounds);
        index->blends |= children[i]->blends;
    }
    for (count = parent_count(count); count > 1; count = parent_count(count)) {
        IndexNode *const above = add_level(arena, count);
        if (!above)
            return NULL;
        for (size_t i = 0; i < count; i++)
            set_box(above, i, node_union(&level[i]));
        level = index->levels[index->height++] = above;
    }
    return index;
}

typedef struct IndexSearch {
    Task *task;
    const Group *group;
    float x0, y0, x1, y1;
    NodeArray *found;
} IndexSearch;

/* Returns a bit for each of the node's boxes that the search meets. */
static uint32_t boxes_met(const IndexSearch *search, const IndexNode *node)
{
#define BIT_PAIR(i) 1u << (i), 2u << (i)
#define BIT_OCTET(i) BIT_PAIR(i), BIT_PAIR((i) + 2), BIT_PAIR((i) + 4), BIT_PAIR((i) + 6)
    static const uint32_t bits[FAN_OUT] = {BIT_OCTET(0), BIT_OCTET(8), BIT_OCTET(16),
                                           BIT_OCTET(24)};
    uint32_t met = 0;
    for (size_t i = 0; i < FAN_OUT; i++)
        met |= bits[i] & -(uint32_t)((node->x0[i] <= search->x1) & (node->x1[i] >= search->x0) &
                                     (node->y0[i] <= search->y1) & (node->y1[i] >= search->y0));
    return met;
}

static bool search_node(const IndexSearch *search, size_t level, size_t position)
{
    const IndexNode *const node = &search->group->index->levels[level][position];
    for (uint32_t met = boxes_met(search, node); met; met &= met - 1) {
        const size_t below = position * FAN_OUT + (size_t)__builtin_ctz(met);
        if (level > 0 ? !search_node(search, level - 1, below)
                      : !ARRAY_PUSH(search->task, search->found, search->group->children[below]))
            return false;
    }
    return true;
}

bool group_index_search(Task *task, const Group *group, Rect rect, NodeArray *found)
{
    const IndexSearch search = {
        task, group, low_side(rect.x0), low_side(rect.y0), high_side(rect.x1), high_side(rect.y1),
        found};
    found->count = 0;
    return search_node(&search, group->index->height - 1, 0);
}

Rect group_children_bounds(const Group *group)
{
    if (group->index)
        return group->index->bounds;
    Rect bounds = RECT_NOTHING;
    for (size_t i = 0; i < group->count; i++)
        bounds = rect_union(bounds, node_outer_bounds(group->children[i]));
    return bounds;
}

bool group_has_blending_child(const Group *group)
{
    if (group->index)
        return group->index->blends;
    for (size_t i = 0; i < group->count; i++)
        if (group->children[i]->blends)
            return true;
    return false;
}
