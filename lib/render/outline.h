/* Attaches outlines to operations, and shares them between copies where possible. */
#pragma once

#include "render/display_list.h"

/* Sets `box` to the pixels whose centres the rectangle holds. Returns true if the rectangle is
 * pixel-aligned. */
bool rect_to_pixels(Rect rect, Box *box);

/* Makes a shape the operation's coverage. `bounds` are those of its node, in pixels. This may
 * narrow the operation's box. */
bool outline_attach(DisplayList *list, Op *op, const Shape *shape, const Matrix *transform,
                    Rect bounds);

/* Returns an outline that is yet to be prepared. */
Outline outline_of(const DisplayList *list, const Shape *shape, const Matrix *transform,
                   bool movable);

/* Returns the pixels that an operation's prepared outline can touch. */
static inline Box outline_box(const Op *op)
{
    if (op->outline->partial)
        return op->box;
    const Vertex offset = op->offset;
    Box box =
        box_translate(op->outline->edges.box, offset.x >> FIXED_SHIFT, offset.y >> FIXED_SHIFT);
    box.x1 += offset.x % FIXED_ONE != 0;
    box.y1 += offset.y % FIXED_ONE != 0;
    return box;
}
