/* The backgrounds and borders of a label's boxes. */
#pragma once

#include "svg/builder.h"

static inline double label_border_width(const BoxStyle *box, CssSide side)
{
    return box->border[side].style == CSS_LINE_NONE ? 0 : box->border[side].width;
}

Rect label_padding_box(const BoxStyle *box, Rect border_box);

bool label_box_is_painted(const Style *style);
const Node *label_paint_box(Builder *builder, const Style *style, Rect border_box);

/* A bullet is a shape, so that no font needs to have it. */
const Node *label_paint_bullet(Builder *builder, const Style *style, Point center, double radius);
