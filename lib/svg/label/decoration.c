/* What is painted around a box's content: its shadows, background, border and outline. An inline
 * box has these for each of its fragments. */
#include "svg/label/layout.h"
#include "svg/label/paint.h"
#include "svg/label/position.h"
#include "svg/label/table.h"

static bool has_background(const Style *style)
{
    return style->box->background_image || style_color(style, style->box->background_color).a > 0;
}

static bool is_visible(const LabelBox *box)
{
    return box->style->painting->visibility == CSS_VISIBLE;
}

static BoxShape shape_at(const LabelBox *box, Rect rect)
{
    return (BoxShape){box->style, box->element,
                      rounded_from_style(box->style->box, rect_snap(rect)), box->edges};
}

static void open_side(BoxShape *shape, CssSide side)
{
    shape->edges.border[side] = shape->edges.padding[side] = 0;
    shape->border_box.radii[side] = shape->border_box.radii[(side + 1) % 4] = (Point){0, 0};
}

/* A fragment has no border where the line cuts its box. */
static BoxShape fragment_shape(const LabelBox *box, const InlineFragment *fragment)
{
    BoxShape shape = shape_at(box, rect_moved(fragment->rect, box->origin));
    if (fragment != box->inlined.fragments || box->inlined.is_continued)
        open_side(&shape, box_is_rtl(box) ? CSS_RIGHT : CSS_LEFT);
    if (fragment->next || box->inlined.continues)
        open_side(&shape, box_is_rtl(box) ? CSS_LEFT : CSS_RIGHT);
    return shape;
}

static bool has_collapsed_borders(const LabelBox *box)
{
    if (box->kind == BOX_TABLE)
        return box->table->collapses;
    return box->display == CSS_DISPLAY_TABLE_CELL && box->cell->table->collapses;
}

static bool paint_shape(Label *label, const LabelBox *box, const BoxShape *shape, const Node *text)
{
    if (!rect_has_area(shape->border_box.rect))
        return box->kind == BOX_INLINE || shadow_paint(label, shape, false);
    return shadow_paint(label, shape, false) &&
           (!has_background(box->style) ||
            (task_charge(label->task, WORK_LABEL_BOX, 1) &&
             builder_add(label->builder, box_background_build(label->builder, shape, text)))) &&
           shadow_paint(label, shape, true) &&
           (has_collapsed_borders(box) || border_paint(label, shape));
}

/* The background of a column, a row or a group shows only behind its cells. */
static bool paint_behind_cell(Label *label, const LabelBox *part, const LabelBox *cell)
{
    if (!part || part->kind != BOX_TABLE_PART || !has_background(part->style) || !is_visible(part))
        return true;
    const Rect slot = rect_snap(box_border_rect(cell));
    const bool is_placed = part->size[AXIS_X] > 0;
    const BoxShape shape = {
        part->style, part->element,
        .border_box.rect = is_placed ? rect_union(rect_snap(box_border_rect(part)), slot) : slot};
    Builder *const builder = label->builder;
    return task_charge(label->task, WORK_LABEL_BOX, 1) &&
           builder_add(builder,
                       builder_clip(builder, box_background_build(builder, &shape, NULL), slot));
}

static bool paint_table_backgrounds(Label *label, const LabelBox *cell)
{
    const LabelBox *const column = cell->cell->table->tracks[AXIS_X][cell->cell->start[AXIS_X]].box;
    return paint_behind_cell(label, column ? column->parent : NULL, cell) &&
           paint_behind_cell(label, column, cell) &&
           paint_behind_cell(label, cell->parent->parent, cell) &&
           paint_behind_cell(label, cell->parent, cell);
}

static bool is_decorated(const LabelBox *box)
{
    const double *const border = box->edges.border;
    return has_background(box->style) || box->style->box->shadows ||
           sides_sum(border, AXIS_X) + sides_sum(border, AXIS_Y) > 0;
}

NOINLINE bool decoration_paint(Label *label, const LabelBox *box)
{
    if (box->display == CSS_DISPLAY_TABLE_CELL && !paint_table_backgrounds(label, box))
        return false;
    if (!is_decorated(box) || !is_visible(box) || box->kind == BOX_TABLE_PART)
        return true;
    const size_t size_before = task_scene_size(label->task);
    const Node *const text =
        box_background_needs_text(box->style->box) ? content_text_mask(label, box) : NULL;
    const size_t text_size = task_scene_size(label->task) - size_before;
    if (box->kind != BOX_INLINE) {
        const BoxShape shape = shape_at(box, box_border_rect(box));
        return paint_shape(label, box, &shape, text);
    }
    for (const InlineFragment *fragment = box->inlined.fragments; fragment;
         fragment = fragment->next) {
        const BoxShape shape = fragment_shape(box, fragment);
        /* Each fragment shows the mask of them all. */
        if (!task_charge(label->task, WORK_ELEMENT, text_size) ||
            !paint_shape(label, box, &shape, text))
            return false;
    }
    return true;
}

NOINLINE bool decoration_paint_outline(Label *label, const LabelBox *box)
{
    if (border_width(&box->style->box->outline) == 0 || !is_visible(box))
        return true;
    const BoxShape shape = shape_at(box, box_border_rect(box));
    return border_paint_outline(label, &shape);
}

NOINLINE const Node *decoration_clip(Label *label, const LabelBox *box, const Node *node)
{
    if (!node)
        return NULL;
    RoundedRect clip =
        rounded_inset(shape_at(box, box_border_rect(box)).border_box, box->edges.border);
    if (box->kind == BOX_REPLACED)
        clip = rounded_inset(clip, box->edges.padding);
    if (!rounded_has_corners(&clip))
        return builder_clip(label->builder, node, clip.rect);
    return task_charge(label->task, WORK_LABEL_BOX, 1)
               ? node_clipped(label->builder, node,
                              rounded_fill(label->builder, &clip, NULL, OPAQUE_PAINT))
               : NULL;
}
