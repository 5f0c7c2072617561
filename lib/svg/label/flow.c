/* Block layout: children are stacked from the top, and adjoining margins collapse as section 8.3.1
 * of CSS 2 says. */
#include "svg/label/layout.h"

typedef struct BlockFlow {
    LabelBox *box;
    double y;          /* of the bottom of the last child that took room, in the content box */
    MarginSet pending; /* the margins below that */
    bool is_at_top;    /* the pending margins adjoin the box's own top margin */
} BlockFlow;

static MarginSet margins_join(MarginSet a, MarginSet b)
{
    return (MarginSet){fmax(a.positive, b.positive), fmin(a.negative, b.negative)};
}

static double margins_width(MarginSet set)
{
    return set.positive + set.negative;
}

/* Returns a child's margin on one side, with those of its descendants that adjoin it. */
static MarginSet margins_of(const LabelBox *child, CssSide side)
{
    const double own = child->edges.margin[side];
    return margins_join((MarginSet){fmax(own, 0), fmin(own, 0)},
                        side == CSS_TOP ? child->top_margins : child->bottom_margins);
}

/* Tells whether the box establishes a block formatting context, which margins do not leave. */
static bool is_independent(const LabelBox *box)
{
    return (box->display != CSS_DISPLAY_BLOCK && box->display != CSS_DISPLAY_LIST_ITEM) ||
           box->parent->kind != BOX_FLOW || box_is_absolute(box) || box_clips(box) ||
           box->style->box->align_content.align != CSS_ALIGN_NORMAL;
}

static CssAlignment block_alignment(const LabelBox *box)
{
    const CssTextAlign align = box->aligns_blocks ? box->style->text->align : CSS_TEXT_START;
    const bool is_far = align == (box_is_rtl(box) ? CSS_TEXT_LEFT : CSS_TEXT_RIGHT);
    return (CssAlignment){align == CSS_TEXT_CENTER ? CSS_ALIGN_CENTER
                          : is_far                 ? CSS_ALIGN_END
                                                   : CSS_ALIGN_START,
                          .is_safe = true};
}

static double next_top(const BlockFlow *flow)
{
    return flow->is_at_top ? flow->y : flow->y + margins_width(flow->pending);
}

static NOINLINE void stack_child(BlockFlow *flow, LabelBox *child, double width)
{
    LabelBox *const box = flow->box;
    const bool is_rtl = box_is_rtl(box);
    flow->pending = margins_join(flow->pending, margins_of(child, CSS_TOP));
    const double top = next_top(flow);
    box_place(child,
              box_align(child, is_rtl ? CSS_RIGHT : CSS_LEFT, block_alignment(box),
                        width - box_outer_size(child, AXIS_X)),
              top - child->edges.margin[CSS_TOP], is_rtl);
    if (child->collapses_through) {
        flow->pending = margins_join(flow->pending, margins_of(child, CSS_BOTTOM));
        return;
    }
    if (flow->is_at_top)
        box->top_margins = flow->pending;
    flow->is_at_top = false;
    flow->y = top + child->size[AXIS_Y];
    flow->pending = margins_of(child, CSS_BOTTOM);
    if (isnan(box->first_baseline))
        box->first_baseline = child->offset[AXIS_Y] + child->first_baseline;
    /* An inline block takes no baseline from a table inside it. */
    if (!isnan(child->last_baseline) && child->kind != BOX_TABLE)
        box->last_baseline = child->offset[AXIS_Y] + child->last_baseline;
}

/* Returns the content's height. */
static NOINLINE double finish_flow(BlockFlow *flow, double height)
{
    LabelBox *const box = flow->box;
    const bool is_open_below = !is_independent(box) && box_inset(box, CSS_BOTTOM) == 0;
    if (flow->is_at_top) {
        box->top_margins = flow->pending;
        box->collapses_through = is_open_below;
    } else if (is_open_below && isnan(height)) {
        box->bottom_margins = flow->pending;
    } else {
        flow->y += margins_width(flow->pending);
    }
    return fmax(flow->y, 0);
}

/* The marker sits outside the item, on its first baseline. Returns the content's new height. */
static NOINLINE double place_marker(Label *label, LabelBox *item, double height)
{
    static const double unlimited[2] = {INFINITY, NAN};
    LabelBox *const marker = item->first_child;
    if (!box_lay_out_in(label, marker, unlimited, WIDTH_FITS))
        return height;
    if (isnan(item->first_baseline)) {
        item->first_baseline = item->last_baseline =
            box_inset(item, CSS_TOP) + marker->first_baseline;
        item->collapses_through = false;
        height = fmax(height, marker->size[AXIS_Y]);
    }
    marker->offset[AXIS_X] = box_is_rtl(item) ? item->size[AXIS_X] : -marker->size[AXIS_X];
    marker->offset[AXIS_Y] = item->first_baseline - marker->first_baseline;
    return height;
}

static NOINLINE void align_content(LabelBox *box, double free_space)
{
    CssAlignment alignment = {box->style->box->align_content.align, .is_safe = true};
    const CssShiftKind in_cell = box->style->inlines->vertical_align.kind;
    if (box->display == CSS_DISPLAY_TABLE_CELL && alignment.align == CSS_ALIGN_NORMAL)
        alignment.align = in_cell == CSS_SHIFT_MIDDLE   ? CSS_ALIGN_CENTER
                          : in_cell == CSS_SHIFT_BOTTOM ? CSS_ALIGN_END
                                                        : CSS_ALIGN_START;
    const double shift = alignment_offset(alignment, free_space, 0, 1);
    if (shift > 0)
        box_shift_content(box, shift);
}

double flow_lay_out(Label *label, LabelBox *box, const double inner[2])
{
    BlockFlow flow = {.box = box,
                      .is_at_top = !is_independent(box) && box_inset(box, CSS_TOP) == 0};
    const double containing[2] = {inner[AXIS_X], box_percent_base(box, inner[AXIS_Y])};
    for (LabelBox *child = box->first_child; child; child = child->next) {
        if (!box_is_in_flow(child))
            box_set_static_position(child, box_inset(box, CSS_TOP) + next_top(&flow));
        else if (box_lay_out_in(label, child, containing, WIDTH_FILLS))
            stack_child(&flow, child, inner[AXIS_X]);
        else
            return 0;
    }
    double height = finish_flow(&flow, inner[AXIS_Y]);
    if (box->first_child && box->first_child->is_marker)
        height = place_marker(label, box, height);
    align_content(box, inner[AXIS_Y] - height);
    return height;
}

Widths flow_measure(Label *label, LabelBox *box)
{
    Widths widths = {0, 0};
    for (LabelBox *child = box->first_child; child; child = child->next)
        if (box_is_in_flow(child))
            widths = widths_max(widths, box_contribution(label, child));
    return widths;
}
