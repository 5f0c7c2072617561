#include "scene/ink.h"

#include "geometry/flatten.h"
#include "geometry/stroke.h"

typedef struct Gauge {
    Polygon polygon, scratch;
    atomic_size_t dashes_made;
} Gauge;

/* `generous` holds the whole shape, and is exact for a fill that is not rotated. */
static NOINLINE Rect measure_shape(Gauge *gauge, const Shape *shape, const Matrix *transform,
                                   Rect generous)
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

static Rect measure(Gauge *gauge, const Node *node, const Matrix *outer)
{
    if (!node || !task_poll(gauge->polygon.task))
        return RECT_NOTHING;
    const Matrix transform = node->transform ? matrix_multiply(*outer, *node->transform) : *outer;
    const Rect generous = matrix_apply_rect(&transform, node->bounds);
    /* Far beyond any picture, flattening would take for ever. */
    if (node->kind == NODE_FILTER || !(rect_width(generous) + rect_height(generous) < BOX_LIMIT))
        return generous;
    Rect ink = RECT_NOTHING;
    if (node->kind == NODE_SHAPE)
        ink = measure_shape(gauge, &node->shape, &transform, generous);
    else
        for (size_t i = 0; i < node->group.count; i++)
            ink = rect_union(ink, measure(gauge, node->group.children[i], &transform));
    return rect_intersect(ink, generous);
}

Rect node_measure_ink(Task *task, const Node *node, const Matrix *transform)
{
    Gauge gauge = {.polygon.task = task, .scratch.task = task};
    const Rect ink = measure(&gauge, node, transform);
    polygon_free(&gauge.polygon);
    polygon_free(&gauge.scratch);
    return ink;
}
