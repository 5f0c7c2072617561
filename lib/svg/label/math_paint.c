/* Paints the lines of a formula. Its glyphs are painted as any text is. */
#include "svg/label/math.h"
#include "svg/label/position.h"

/* Its width is known only once its parent is set. */
static const Path *brace_path(Builder *builder, const MathBox *math)
{
    PathBuilder *const path = &builder->path;
    const double r = math->ascent / 2, middle = math->width / 2;
    const double tip = math->kind == MATH_OVERBRACE ? -math->ascent : 0, ends = -math->ascent - tip;
    path_reset(path);
    for (int side = -1; side <= 1; side += 2) {
        path_move_to(path, (Point){middle, tip});
        path_quad_to(path, (Point){middle, -r}, (Point){middle + side * r, -r});
        path_line_to(path, (Point){middle + side * (middle - r), -r});
        path_quad_to(path, (Point){middle + side * middle, -r},
                     (Point){middle + side * middle, ends});
    }
    return path_finish(path, builder->arena);
}

bool math_paint(Label *label, const LabelBox *box)
{
    const MathBox *const math = box->math;
    Builder *const builder = label->builder;
    if ((!math->rules && !math_is_brace(box)) || box->style->painting->visibility != CSS_VISIBLE)
        return true;
    const Rect content = box_content_rect(box);
    const Matrix to_label =
        matrix_translation(content.x0 + math->indent, content.y0 + math->ascent);
    const Stroke stroke = {math->rule_thickness, 4, .join = SPANVG_JOIN_ROUND};
    const Shape shape = {
        math->rules ? path_copy(math->rules, builder->arena) : brace_path(builder, math),
        ARENA_COPY(builder->arena, &stroke, 1), .paint = {.color = box->style->painting->color}};
    return shape.stroke && builder_add(builder, scene_shape(builder->arena, &shape, &to_label));
}
