/* The steps of layout that all kinds of box share.
 *
 * Flex, grid and table layout ask a child for its height and then lay it out at another. A box
 * remembers the answer to each question, so that nesting does not double the work at each level. */
#include "svg/label/layout.h"

static const struct {
    ContentLayout *lay_out;
    ContentMeasure *measure;
} contexts[] = {
    [BOX_FLOW] = {flow_lay_out, flow_measure},
    [BOX_PARAGRAPH] = {paragraph_lay_out, paragraph_measure},
    [BOX_FLEX] = {flex_lay_out, flex_measure},
    [BOX_GRID] = {grid_lay_out, grid_measure},
    [BOX_TABLE] = {table_lay_out, table_measure},
    [BOX_REPLACED] = {replaced_lay_out, replaced_measure},
    [BOX_MATH] = {math_lay_out, math_measure},
};

Widths box_content_widths(Label *label, LabelBox *box)
{
    LayoutCache *const cache = &box->cache;
    if (!cache->has_widths && task_charge(label->task, WORK_ELEMENT, 1)) {
        const Widths widths = contexts[box->kind].measure(label, box);
        cache->widths.min = fmax(widths.min, 0);
        cache->widths.max = fmax(widths.max, cache->widths.min);
        cache->has_widths = true;
    }
    return cache->widths;
}

static bool is_same_size(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static bool asks_the_same(const LabelBox *box, const Constraints *a, const Constraints *b)
{
    return is_same_size(a->size[AXIS_X], b->size[AXIS_X]) &&
           is_same_size(a->size[AXIS_Y], b->size[AXIS_Y]) &&
           a->is_content_sized == b->is_content_sized &&
           is_same_size(a->containing[AXIS_X], b->containing[AXIS_X]) &&
           (!box->has_percent_height || is_same_size(a->containing[AXIS_Y], b->containing[AXIS_Y]));
}

/* Returns the height if it does not depend on the content. That of a cell is only a minimum. */
static double definite_height(Label *label, LabelBox *box, const Constraints *constraints)
{
    const double containing = constraints->containing[AXIS_Y];
    if (!isnan(constraints->size[AXIS_Y]) || box->display == CSS_DISPLAY_TABLE_CELL)
        return constraints->size[AXIS_Y];
    double height =
        box_resolve_size(label, box, AXIS_Y, box_preferred_size(box, AXIS_Y), containing);
    if (isnan(height))
        height = box_size_from_ratio(box, AXIS_Y, box->size[AXIS_X]);
    return box_clamp_size(label, box, AXIS_Y, height, containing);
}

/* A table grows to hold its content, and so does a height that comes only from aspect-ratio. */
static bool grows_with_content(const LabelBox *box, const Constraints *constraints)
{
    return box->kind == BOX_TABLE ||
           (box->kind != BOX_REPLACED && isnan(constraints->size[AXIS_Y]) && !box_clips(box) &&
            length_is_auto(box_preferred_size(box, AXIS_Y)));
}

static void lay_out_content(Label *label, LabelBox *box, double height)
{
    /* Percentages pass through a paragraph to the block around it. */
    const double inner[2] = {fmax(box->size[AXIS_X] - box_insets(box, AXIS_X), 0),
                             box->kind == BOX_PARAGRAPH ? box->cache.laid_out.containing[AXIS_Y]
                                                        : height - box_insets(box, AXIS_Y)};
    box->first_baseline = box->last_baseline = NAN;
    box->top_margins = box->bottom_margins = (MarginSet){0, 0};
    box->collapses_through = false;
    box->content_height = contexts[box->kind].lay_out(label, box, inner) + box_insets(box, AXIS_Y);
}

bool box_lay_out(Label *label, LabelBox *box, const Constraints *constraints)
{
    LayoutCache *const cache = &box->cache;
    if (cache->is_laid_out && asks_the_same(box, constraints, &cache->laid_out))
        return task_charge(label->task, WORK_LABEL_SLOT, 1);
    if (!task_charge(label->task, WORK_ELEMENT, 1))
        return false;
    cache->is_laid_out = true;
    cache->laid_out = *constraints;
    box->size[AXIS_X] = constraints->size[AXIS_X];
    double height = definite_height(label, box, constraints);
    lay_out_content(label, box, height);
    if (isnan(height) && box->display == CSS_DISPLAY_TABLE_CELL)
        height = box->content_height;
    else if (isnan(height) ||
             (box->content_height > height && grows_with_content(box, constraints)))
        height = box->kind == BOX_TABLE ? box->content_height
                                        : box_clamp_size(label, box, AXIS_Y, box->content_height,
                                                         constraints->containing[AXIS_Y]);
    box->size[AXIS_Y] = height;
    box->collapses_through &= height == 0;
    return !task_failed(label->task);
}

bool box_lay_out_in(Label *label, LabelBox *box, const double containing[2], AutoWidth rule)
{
    box_resolve_edges(box, containing[AXIS_X]);
    const Constraints constraints = {
        {containing[AXIS_X], containing[AXIS_Y]},
        .size = {box_used_width(label, box, containing, containing[AXIS_X], rule), NAN}};
    return box_lay_out(label, box, &constraints);
}

NaturalHeight box_natural_height(Label *label, LabelBox *box, const double containing[2],
                                 double width)
{
    LayoutCache *const cache = &box->cache;
    const Constraints constraints = {{containing[AXIS_X], containing[AXIS_Y]},
                                     .size = {width, NAN}};
    if (!cache->is_measured || !asks_the_same(box, &constraints, &cache->measured)) {
        box_lay_out(label, box, &constraints);
        cache->is_measured = true;
        cache->measured = constraints;
        cache->height =
            (NaturalHeight){box->size[AXIS_Y], box->content_height, box->first_baseline};
    }
    return cache->height;
}

void box_place(LabelBox *child, double x, double y, bool is_mirrored)
{
    const LabelBox *const parent = child->parent;
    x = is_mirrored ? parent->size[AXIS_X] - box_inset(parent, CSS_RIGHT) - x -
                          box_outer_size(child, AXIS_X)
                    : box_inset(parent, CSS_LEFT) + x;
    child->offset[AXIS_X] = x + child->edges.margin[CSS_LEFT];
    child->offset[AXIS_Y] = box_inset(parent, CSS_TOP) + y + child->edges.margin[CSS_TOP];
}

void box_shift_content(LabelBox *box, double distance)
{
    for (LabelBox *child = box->first_child; child; child = child->next)
        child->offset[AXIS_Y] += distance;
    box->first_baseline += distance;
    box->last_baseline += distance;
}

void box_set_static_position(LabelBox *child, double y)
{
    const LabelBox *const parent = child->parent;
    child->offset[AXIS_X] = box_is_rtl(parent) ? parent->size[AXIS_X] - box_inset(parent, CSS_RIGHT)
                                               : box_inset(parent, CSS_LEFT);
    child->offset[AXIS_Y] = y;
}
