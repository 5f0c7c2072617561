/* Giving operations their outlines, which are shared where they can be. */
#pragma once

#include "render/display_list.h"

/* Whether the shape fills an upright rectangle under the transform, and which. */
bool shape_is_rect(const Shape *shape, const Matrix *transform, Rect *rect);

/* Whether the rectangle is made of whole pixels, and which. With `snap` it always is: those whose
 * centres it holds. */
bool rect_to_pixels(Rect rect, bool snap, Box *box);

/* Has the operation paint through a shape node. It may narrow the operation's box. */
bool outline_attach(DisplayList *list, Op *op, const Node *node, const Matrix *transform);

/* The pixels that an operation's prepared outline can touch. */
static inline Box outline_box(const Op *op)
{
    const Vertex offset = op->offset;
    Box box =
        box_translate(op->outline->edges.box, offset.x >> FIXED_SHIFT, offset.y >> FIXED_SHIFT);
    box.x1 += offset.x % FIXED_ONE != 0;
    box.y1 += offset.y % FIXED_ONE != 0;
    return box;
}
