/* A pixel-aligned rectangle only narrows the scissor box, and one that holds all the content does
 * nothing. Any other single shape is the coverage of the layer, and the remaining clips are drawn
 * as masks. */
#include "render/clipping.h"

#include "render/outline.h"
#include "scene/group_index.h"

/* In pixels. Content that sticks out of its clip by less does so by rounding error. */
#define TOLERANCE 1e-4

/* Skips groups that only transform one child, and adds their transforms to `transform`. */
static const Node *unwrap(const Node *node, Matrix *transform)
{
    for (;; node = node->group.children[0]) {
        if (node->transform)
            *transform = matrix_multiply(*transform, *node->transform);
        if (node->kind != NODE_GROUP || node->group.count != 1 || node->group.effects)
            return node;
    }
}

Clipping clipping_plan(const Node *node, const Matrix *transform, Box scissor, bool shortcuts)
{
    const Effects *const effects = node->group.effects;
    if (!effects || !effects->clip)
        return (Clipping){.scissor = scissor};
    Clipping by_shape = {.scissor = scissor, .transform = *transform};
    by_shape.shape = unwrap(effects->clip, &by_shape.transform);
    const Clipping by_mask = {.scissor = scissor, .by_mask = true};
    if (!shortcuts || by_shape.shape->kind != NODE_SHAPE)
        return by_mask;
    Rect rect;
    if (!shape_is_rect(&by_shape.shape->shape, &by_shape.transform, &rect))
        return by_shape;
    Box box;
    if (rect_to_pixels(rect, &box))
        return (Clipping){.scissor = box_intersect(scissor, box)};
    const Rect content = matrix_apply_rect(transform, group_children_bounds(&node->group));
    if (clip_contains(by_shape.shape, &by_shape.transform, content, TOLERANCE))
        return (Clipping){.scissor = scissor};
    return by_shape;
}
