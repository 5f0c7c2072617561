/* Converting the fill and stroke of a style to the scene's paints and strokes. */
#pragma once

#include "svg/reference.h"

#define NO_PAINT ((Paint){.server = NULL})

/* Each returns the paint, including its opacity, for an element whose bounding box is `box`, in the
 * current frame's coordinates. The alpha is 0 for `none`. Inside a clip path, fills are opaque and
 * strokes are `none`. A pattern's content is charged once for each call. */
Paint svg_fill_paint(Builder *builder, const Style *style, Rect box);
Paint svg_stroke_paint(Builder *builder, const Style *style, Rect box);

static inline spanvg_fill_rule svg_fill_rule(const Builder *builder, const Style *style)
{
    return builder->frame->scope.clipping ? style->painting->clip_rule : style->fill->rule;
}

/* Returns the same paint for a path in other coordinates. `transform` maps the current coordinates
 * to those. */
Paint svg_paint_transform(Builder *builder, Paint paint, const Matrix *transform);

/* Returns the gradientTransform or patternTransform that a paint server has or inherits. */
Matrix svg_paint_server_transform(Builder *builder, const Template *template, AttributeName name);

/* A paint server whose transform has no inverse is invalid, and gives way to the fallback paint. */
bool svg_paint_server_is_valid(const PaintServer *server);

/* Copies the paint server to the scene's arena and returns a paint that uses it. Returns NO_PAINT
 * if its transform is singular or memory runs out. */
Paint svg_paint_from_server(Builder *builder, const PaintServer *server);

/* Returns the style's stroke parameters, which the scene's arena owns, with the dashes multiplied
 * by `dash_scale`. Returns NULL if the width is 0. */
const Stroke *svg_stroke(Builder *builder, const Style *style, double dash_scale);

/* Returns a node that strokes the shape in the current frame's coordinates, honouring the style's
 * vector-effect. */
const Node *svg_stroke_node(Builder *builder, const Style *style, const Shape *shape);
