#include "scene/ink.h"

#include "geometry/flatten.h"
#include "geometry/stroke.h"
#include "scene/walk.h"

typedef struct InkScratch {
    Polygon polygon, stroker;
    atomic_size_t dashes_made;
} InkScratch;

/* `loose` holds the whole shape, and is exact for a fill that is not rotated. */
static Rect measure_shape(InkScratch *scratch, const Shape *shape, const Matrix *transform,
                          Rect loose)
{
    if (!shape->stroke && matrix_keeps_axes(transform))
        return loose;
    Polygon *const polygon = &scratch->polygon;
    const Rect visible = rect_grow(loose, 1, 1);
    const Stroking stroking = {polygon->task, shape->path, shape->stroke,
                               transform,     visible,     &scratch->dashes_made};
    polygon_reset(polygon);
    if (shape->stroke)
        stroke_outline(&stroking, polygon, &scratch->stroker);
    else
        flatten_path(shape->path, transform, visible, polygon);
    Rect ink = RECT_NOTHING;
    for (size_t i = 0; i < polygon->points.count; i++)
        ink = rect_include(ink, polygon->points.items[i]);
    return ink;
}

/* What is set aside while a group's children are measured. */
typedef struct InkGroup {
    Rect loose;     /* the group's own bounds, which allow for its clip and mask */
    Rect outer_ink; /* the ink of its earlier siblings */
} InkGroup;

/* Adds a leaf to `ink`, or starts on a group's children. Returns the ink of the current list. */
static Rect measure_node(InkScratch *scratch, SceneWalker *walker, const SceneVisit *visit,
                         Rect ink)
{
    const Node *const node = visit->node;
    const Rect loose = matrix_apply_rect(&visit->transform, node->bounds);
    /* Flattening a shape that is far larger than any picture would take too long. */
    if (node->kind == NODE_FILTER || !(rect_width(loose) + rect_height(loose) < BOX_LIMIT))
        return rect_union(ink, loose);
    if (node->kind == NODE_SHAPE) {
        const Rect tight = measure_shape(scratch, &node->shape, &visit->transform, loose);
        return rect_union(ink, rect_intersect(tight, loose));
    }
    scene_walker_descend(walker, visit, &(InkGroup){loose, ink});
    return RECT_NOTHING;
}

Rect node_measure_ink(Task *task, const Node *node, const Matrix *transform)
{
    InkScratch scratch = {.polygon.task = task, .stroker.task = task};
    SceneWalker walker = {task, .state_size = sizeof(InkGroup)};
    Rect ink = RECT_NOTHING;
    scene_walker_push(&walker, &node, node != NULL, transform, &(InkGroup){RECT_EVERYTHING, ink});
    for (SceneVisit visit; task_poll(task) && scene_walker_next(&walker, &visit);) {
        const InkGroup *const group = visit.state;
        ink = visit.node ? measure_node(&scratch, &walker, &visit, ink)
                         : rect_union(group->outer_ink, rect_intersect(ink, group->loose));
    }
    scene_walker_free(&walker);
    polygon_free(&scratch.polygon);
    polygon_free(&scratch.stroker);
    return ink;
}
