/* The backgrounds and borders of a label's boxes. */
#pragma once

#include "svg/builder.h"

static inline double label_border_width(const BoxStyle *box, CssSide side)
{
    return box->border[side].style == CSS_LINE_NONE ? 0 : box->border[side].width;
}

Rect label_padding_box(const BoxStyle *box, Rect border_box);

/* Tells whether the box has a visible background or border. */
bool label_box_is_painted(const Style *style);
/* Returns a node for the box's background and border, or NULL if there is nothing to draw. */
const Node *label_paint_box(Builder *builder, const Style *style, Rect border_box);

/* Returns a node for a list bullet. It is drawn as a shape, so that it needs no font. */
const Node *label_paint_bullet(Builder *builder, const Style *style, Point center, double radius);
