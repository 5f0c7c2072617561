/* Paints the leaves of the box tree. */
#include "svg/label/layout.h"
#include "svg/label/math.h"
#include "svg/label/paint.h"
#include "svg/label/position.h"
#include "svg/label/text_style.h"
#include "svg/label/tree.h"
#include "svg/semantics.h"
#include "svg/text/paint.h"

static const LabelBox *paragraph_of(const LabelBox *box)
{
    while (box->kind != BOX_PARAGRAPH)
        box = box->parent;
    return box;
}

/* Returns the transform from a paragraph's text to the label. As in browsers, the paragraph starts
 * on a whole px. */
static Matrix text_transform(const LabelBox *box, const LabelBox *paragraph)
{
    const double rounding = floor(paragraph->origin.y + 0.5) - paragraph->origin.y;
    const LabelBox *const token = paragraph->parent;
    if (token->kind == BOX_MATH)
        return matrix_multiply(matrix_translation(box->origin.x, box->origin.y),
                               matrix_scaling(token->math->scale.x, token->math->scale.y));
    return matrix_translation(box->origin.x, box->origin.y + rounding);
}

/* Paints characters of one text box. Text is filled with the `color` of the style that it is
 * given, so any other fill is given as that. */
static bool paint_characters(Label *label, const LabelBox *box, size_t first, size_t end,
                             bool is_mask)
{
    Builder *const builder = label->builder;
    const LabelBox *const paragraph = paragraph_of(box);
    Text *const text = paragraph->paragraph.text;
    if (!text || first >= end)
        return true;
    TextBox *const run = text_box_at(text, first);
    const Style *const style = run->style;
    const CssColor fill =
        is_mask ? (CssColor){.rgba = OPAQUE_PAINT.color} : style->text->fill_color;
    const Style *const filled =
        fill.is_current ? style : text_style_with_color(label, style, fill.rgba);
    const Matrix transform = text_transform(box, paragraph);
    if (!filled || !builder_enter_space(builder, &transform))
        return !task_failed(label->task);
    run->style = filled;
    text_paint(text, first, end, RECT_NOTHING);
    run->style = style;
    const Node *const node = builder_collect(builder);
    builder_leave(builder);
    return builder_add(builder, builder_transformed(builder, node, &transform));
}

static bool paint_bullet(Label *label, const LabelBox *box)
{
    static const Stroke ring = {.width = 1, .miter_limit = 4};
    Builder *const builder = label->builder;
    const CssListStyle kind = box->style->text->list_style;
    if (box->style->painting->visibility != CSS_VISIBLE)
        return true;
    Rect rect;
    marker_measure_bullet(label, box, &rect);
    rect = rect_snap(rect_moved(rect, box->origin));
    const double radius = kind == CSS_LIST_SQUARE ? 0 : rect_width(rect) / 2;
    path_reset(&builder->path);
    path_add_rounded_rect(&builder->path, rect, (Point){radius, radius});
    const Shape shape = {.path = path_finish(&builder->path, builder->arena),
                         .stroke = kind == CSS_LIST_CIRCLE ? &ring : NULL,
                         .paint = {.color = box->style->painting->color}};
    return builder_add(builder, scene_shape(builder->arena, &shape, NULL));
}

static bool paint_replaced(Label *label, const LabelBox *box)
{
    Builder *const builder = label->builder;
    const Node *const node = replaced_paint(label, box, rect_snap(box_content_rect(box)));
    const XmlNode *const link = semantics_find_inline_link(builder, box->element);
    return builder_add(builder, link ? semantics_link(builder, link, node) : node);
}

NOINLINE bool content_paint(Label *label, const LabelBox *box)
{
    switch (box->kind) {
    case BOX_TEXT: return paint_characters(label, box, box->run.first, box->run.end, false);
    case BOX_PARAGRAPH:
        return !box->paragraph.text || paint_characters(label, box, box->paragraph.first_ellipsis,
                                                        box->paragraph.text->chars.count, false);
    case BOX_BULLET: return paint_bullet(label, box);
    case BOX_REPLACED: return paint_replaced(label, box);
    case BOX_MATH: return math_paint(label, box);
    default: return true;
    }
}

const Node *content_text_mask(Label *label, const LabelBox *box)
{
    Builder *const builder = label->builder;
    if (!builder_enter_space(builder, NULL))
        return NULL;
    for (const LabelBox *run = box; run && task_charge(label->task, WORK_LABEL_SLOT, 1);
         run = box_following(run, box, true))
        if (run->kind == BOX_TEXT &&
            task_charge(label->task, WORK_LETTER, run->run.end - run->run.first))
            paint_characters(label, run, run->run.first, run->run.end, true);
    const Node *const node = builder_collect(builder);
    builder_leave(builder);
    return node;
}
