/* Relative and absolute positioning, following CSS Positioned Layout 3. Boxes are visited in tree
 * order, so a containing block has its size and place before any box that refers to it. */
#include "svg/label/position.h"

#include "svg/label/layout.h"
#include "svg/label/table.h"

/* The span that an absolutely positioned box is placed in, along one axis. */
typedef struct InsetSpan {
    double start, end; /* in the label */
    bool is_bounded;   /* both insets are given */
    double bias;       /* the fraction of the free space that goes before the box */
} InsetSpan;

Rect box_border_rect(const LabelBox *box)
{
    Rect rect = {0, 0, box->size[AXIS_X], box->size[AXIS_Y]};
    if (box->kind == BOX_TABLE) {
        rect.y0 += box->table->captions[CSS_CAPTION_TOP];
        rect.y1 -= box->table->captions[CSS_CAPTION_BOTTOM];
    } else if (box->kind == BOX_INLINE && box->inlined.fragments) {
        rect = box->inlined.bounds;
    }
    return rect_moved(rect, box->origin);
}

Rect box_content_rect(const LabelBox *box)
{
    return rect_inset(rect_inset(box_border_rect(box), box->edges.border), box->edges.padding);
}

bool box_contains_positioned(const LabelBox *ancestor, const LabelBox *box)
{
    if (!ancestor->parent || box_is_transformed(ancestor) || ancestor->style->effects->filter)
        return true;
    return box->style->box->position != CSS_POSITION_FIXED &&
           ancestor->style->box->position != CSS_POSITION_STATIC;
}

static double start_of(Rect rect, Axis axis)
{
    return axis == AXIS_X ? rect.x0 : rect.y0;
}

static double end_of(Rect rect, Axis axis)
{
    return axis == AXIS_X ? rect.x1 : rect.y1;
}

/* In a flex or grid container, the static position is where the box would be as the only item. */
static double bias_in_container(const LabelBox *box, Axis axis)
{
    const LabelBox *const parent = box->parent;
    CssAlignment alignment = box_self_alignment(box, axis);
    bool is_reversed = axis == AXIS_X && box_is_rtl(parent);
    if (parent->kind == BOX_FLEX) {
        alignment = axis == flex_main_axis(parent) ? parent->style->box->justify_content
                                                   : box_self_alignment(box, AXIS_Y);
        is_reversed = flex_is_reversed(parent, axis);
    }
    const double bias = alignment_offset(alignment, 1, 0, 1);
    return is_reversed ? 1 - bias : bias;
}

/* The box hangs from its static position, and may reach as far as the containing block does. */
static InsetSpan static_span(const LabelBox *box, Axis axis, Rect containing)
{
    const LabelBox *const parent = box->parent;
    double at = (axis == AXIS_X ? parent->origin.x : parent->origin.y) + box->offset[axis];
    double bias = axis == AXIS_X && box_is_rtl(parent);
    if (box_is_item(box)) {
        const Rect content = box_content_rect(parent);
        bias = bias_in_container(box, axis);
        at = start_of(content, axis) + bias * (end_of(content, axis) - start_of(content, axis));
    }
    const double before = at - start_of(containing, axis), after = end_of(containing, axis) - at;
    const double size = bias == 0 ? after : bias == 1 ? before : 2 * fmin(before, after);
    return (InsetSpan){at - bias * size, at + (1 - bias) * size, .bias = bias};
}

static InsetSpan inset_span(const LabelBox *box, Axis axis, Rect containing)
{
    const Length *const inset = box->style->box->inset;
    const double start = start_of(containing, axis), end = end_of(containing, axis);
    const double before = length_or_nan(inset[side_before(axis)], end - start);
    const double after = length_or_nan(inset[side_after(axis)], end - start);
    if (isnan(before) && isnan(after))
        return static_span(box, axis, containing);
    return (InsetSpan){isnan(before) ? start : start + before, isnan(after) ? end : end - after,
                       .is_bounded = !isnan(before) && !isnan(after),
                       .bias = isnan(before) ||
                               (!isnan(after) && axis == AXIS_X && box_is_rtl(box->parent))};
}

static double position_in(const LabelBox *box, Axis axis, const InsetSpan *span)
{
    const double free_space = span->end - span->start - box_outer_size(box, axis);
    const unsigned auto_margins = span->is_bounded ? box_auto_margins(box, axis) : 0;
    double bias = span->bias;
    if (auto_margins == 1)
        bias = length_is_auto(box->style->box->margin[side_before(axis)]);
    else if (auto_margins == 2 && (free_space > 0 || axis == AXIS_Y))
        bias = 0.5;
    return span->start + free_space * bias + box->edges.margin[side_before(axis)];
}

static NOINLINE bool place_absolute(Label *label, LabelBox *box)
{
    const LabelBox *container = box->parent;
    while (task_charge(label->task, WORK_LABEL_SLOT, 1) && !box_contains_positioned(container, box))
        container = container->parent;
    const Rect containing = rect_inset(box_border_rect(container), container->edges.border);
    const InsetSpan x = inset_span(box, AXIS_X, containing),
                    y = inset_span(box, AXIS_Y, containing);
    Constraints constraints = {{rect_width(containing), rect_height(containing)},
                               .size = {NAN, NAN}};
    box_resolve_edges(box, rect_width(containing));
    constraints.size[AXIS_X] = box_used_width(label, box, constraints.containing, x.end - x.start,
                                              x.is_bounded ? WIDTH_FILLS : WIDTH_FITS);
    const LengthKind height = box_preferred_size(box, AXIS_Y).kind;
    if (y.is_bounded && (height == LENGTH_AUTO || height == LENGTH_UNSET) &&
        box->kind != BOX_REPLACED)
        constraints.size[AXIS_Y] =
            box_clamp_size(label, box, AXIS_Y, y.end - y.start - box_margins(box, AXIS_Y),
                           rect_height(containing));
    if (!box_lay_out(label, box, &constraints))
        return false;
    box->origin = (Point){position_in(box, AXIS_X, &x), position_in(box, AXIS_Y, &y)};
    return true;
}

static double relative_offset(const LabelBox *box, Axis axis)
{
    if (box->style->box->position != CSS_POSITION_RELATIVE)
        return 0;
    const double containing = box->cache.laid_out.containing[axis];
    const double before = length_or_nan(box->style->box->inset[side_before(axis)], containing);
    const double after = length_or_nan(box->style->box->inset[side_after(axis)], containing);
    if (isnan(after))
        return isnan(before) ? 0 : before;
    return isnan(before) || (axis == AXIS_X && box_is_rtl(box->parent)) ? -after : before;
}

bool position_descendants(Label *label, LabelBox *root)
{
    for (LabelBox *box = root->first_child; box; box = box_following(box, root, true)) {
        const Point offset = {box->offset[AXIS_X] + relative_offset(box, AXIS_X),
                              box->offset[AXIS_Y] + relative_offset(box, AXIS_Y)};
        box->origin = point_add(box->parent->origin, offset);
        if (box_is_absolute(box) && !place_absolute(label, box))
            return false;
    }
    return true;
}
