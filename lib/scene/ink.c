#include "scene/ink.h"

#include "geometry/flatten.h"
#include "geometry/stroke.h"

typedef struct Gauge {
    Polygon polygon, scratch;
    atomic_size_t dashes_made;
} Gauge;

/* `generous` holds the whole shape, and is exact for a fill that is not rotated. */
static Rect measure_shape(Gauge *gauge, const Shape *shape, const Matrix *transform, Rect generous)
{
    if (!shape->stroke && matrix_keeps_axes(transform))
        return generous;
    Polygon *const polygon = &gauge->polygon;
    const Rect visible = rect_grow(generous, 1, 1);
    const Stroking stroking = {polygon->task, shape->path, shape->stroke,
                               transform,     visible,     &gauge->dashes_made};
    polygon_reset(polygon);
    if (shape->stroke)
        stroke_outline(&stroking, polygon, &gauge->scratch);
    else
        flatten_path(shape->path, transform, visible, polygon);
    Rect ink = RECT_NOTHING;
    for (size_t i = 0; i < polygon->points.count; i++)
        ink = rect_include(ink, polygon->points.items[i]);
    return ink;
}

/* A group that is being measured. Scenes are too deep for recursion on a small stack. */
typedef struct Level {
    const Node *const *nodes;
    size_t count;
    Matrix transform;
    Rect generous, ink;
} Level;

/* Measures a leaf at once, and gives a group's children as a level. */
static Level open_node(Gauge *gauge, const Node *node, const Matrix *outer)
{
    const Matrix transform = node->transform ? matrix_multiply(*outer, *node->transform) : *outer;
    const Rect generous = matrix_apply_rect(&transform, node->bounds);
    /* Far beyond any picture, flattening would take for ever. */
    if (node->kind == NODE_FILTER || !(rect_width(generous) + rect_height(generous) < BOX_LIMIT))
        return (Level){.generous = generous, .ink = generous};
    if (node->kind == NODE_SHAPE)
        return (Level){.generous = generous,
                       .ink = measure_shape(gauge, &node->shape, &transform, generous)};
    return (Level){node->group.children, node->group.count, transform, generous, RECT_NOTHING};
}

Rect node_measure_ink(Task *task, const Node *node, const Matrix *transform)
{
    Gauge gauge = {.polygon.task = task, .scratch.task = task};
    ARRAY(Level) outer = {0};
    Level level = {&node, node != NULL, *transform, .ink = RECT_NOTHING};
    while ((level.count > 0 || outer.count > 0) && task_poll(task)) {
        if (level.count == 0) {
            const Rect ink = rect_intersect(level.ink, level.generous);
            level = outer.items[--outer.count];
            level.ink = rect_union(level.ink, ink);
            continue;
        }
        const Level inner = open_node(&gauge, level.nodes[--level.count], &level.transform);
        if (ARRAY_PUSH(task, &outer, level))
            level = inner;
    }
    ARRAY_FREE(task, &outer);
    polygon_free(&gauge.polygon);
    polygon_free(&gauge.scratch);
    return level.ink;
}
