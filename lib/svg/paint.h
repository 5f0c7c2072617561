/* Fills and strokes, from styles. */
#pragma once

#include "svg/reference.h"

#define NO_PAINT ((Paint){.server = NULL})

/* The paint with its opacity, for an element whose bounding box is `box`, in the present frame's
 * coordinates. For none, its alpha is 0. In a clip, fills are opaque and strokes are none. A
 * pattern's content is charged once for each call. */
Paint svg_fill_paint(Builder *builder, const Style *style, Rect box);
Paint svg_stroke_paint(Builder *builder, const Style *style, Rect box);

static inline spanvg_fill_rule svg_fill_rule(const Builder *builder, const Style *style)
{
    return builder->frame->scope.clipping ? style->painting->clip_rule : style->fill->rule;
}

/* The same paint for a path in other coordinates, which `transform` takes the present ones to. */
Paint svg_paint_transform(Builder *builder, Paint paint, const Matrix *transform);

/* The gradientTransform or patternTransform that a server has or inherits. */
Matrix svg_paint_space(Builder *builder, const Template *template, AttributeName name);

/* A paint server in the scene's arena; NO_PAINT if it cannot be drawn. */
Paint svg_paint_serve(Builder *builder, const PaintServer *server);

/* In the scene's arena. Dashes are multiplied by `dash_scale`. NULL if the width is 0. */
const Stroke *svg_stroke(Builder *builder, const Style *style, double dash_scale);

/* A stroked shape in the present frame's coordinates, heeding the style's vector-effect. */
const Node *svg_stroke_node(Builder *builder, const Style *style, const Shape *shape);
