/* The geometry of a display list: asking for it, and working it out. */
#pragma once

#include "render/display_list.h"

/* Whether the shape fills an upright rectangle under the transform, and which. */
bool shape_is_rect(const Shape *shape, const Matrix *transform, Rect *rect);

/* Whether the rectangle is made of whole pixels, and which. With `snap` it always is: those whose
 * centres it holds. */
bool rect_to_pixels(Rect rect, bool snap, Box *box);

/* Has the operation paint through a shape node. It may narrow the operation's box. */
bool outline_attach(DisplayList *list, Op *op, const Node *node, const Matrix *transform);

/* One thread's memory for preparing outlines. Start from outliner_init. */
typedef struct Outliner {
    Arena arena; /* holds the results */
    Polygon polygon, scratch;
    EdgeScratch edges;
    Cells cells;
    ARRAY(Pixel) pixels;
    atomic_size_t *dashes_made;
} Outliner;

void outliner_init(Outliner *outliner, Task *task, atomic_size_t *dashes_made);
bool outline_prepare(Outliner *outliner, Outline *outline);
/* Frees all but the arena. */
void outliner_finish(Outliner *outliner);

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
