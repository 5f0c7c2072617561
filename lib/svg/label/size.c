/* Widths and heights from a box's style, following chapter 10 of CSS 2 and CSS Sizing 3. fmin() and
 * fmax() ignore NaN, which is how an absent limit drops out. */
#include "svg/label/layout.h"
#include "svg/label/table.h"

double border_width(const CssBorder *border)
{
    if (border->style == CSS_LINE_NONE || border->style == CSS_LINE_HIDDEN || !(border->width > 0))
        return 0;
    return fmax(floor(border->width), 1);
}

void box_resolve_edges(LabelBox *box, double containing_width)
{
    const BoxStyle *const style = box->style->box;
    const double base = isfinite(containing_width) ? containing_width : 0;
    const bool has_margins = box->parent && box->display != CSS_DISPLAY_TABLE_CELL;
    BoxEdges *const edges = &box->edges;
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++) {
        edges->margin[side] = has_margins ? length_resolve(style->margin[side], base) : 0;
        edges->border[side] = border_width(&style->border[side]);
        edges->padding[side] = fmax(length_resolve(style->padding[side], base), 0);
    }
    if (box->kind == BOX_TABLE || box->display == CSS_DISPLAY_TABLE_CELL)
        table_collapse_edges(box);
}

Length box_preferred_size(const LabelBox *box, Axis axis)
{
    const Style *const style = box->style;
    if (axis == AXIS_Y)
        return style->geometry->height;
    return style->geometry->width.kind == LENGTH_UNSET ? style->inlines->inline_size
                                                       : style->geometry->width;
}

static double fit_content(Label *label, LabelBox *box, double available)
{
    const Widths content = box_content_widths(label, box);
    const double insets = box_insets(box, AXIS_X);
    return insets +
           fmin(fmax(available - box_margins(box, AXIS_X) - insets, content.min), content.max);
}

double box_resolve_size(Label *label, LabelBox *box, Axis axis, Length length, double containing)
{
    if (axis == AXIS_X && length.kind >= LENGTH_MIN_CONTENT)
        return fit_content(label, box,
                           length.kind == LENGTH_MIN_CONTENT   ? -INFINITY
                           : length.kind == LENGTH_MAX_CONTENT ? INFINITY
                                                               : containing);
    const double size = length_or_nan(length, containing), insets = box_insets(box, axis);
    if (!isfinite(size))
        return NAN;
    return box->style->box->box_sizing == CSS_BORDER_BOX ? fmax(size, insets)
                                                         : fmax(size, 0) + insets;
}

double box_clamp_size(Label *label, LabelBox *box, Axis axis, double size, double containing)
{
    const BoxStyle *const style = box->style->box;
    if (isnan(size))
        return size;
    size = fmin(size, box_resolve_size(label, box, axis, style->max_size[axis], containing));
    size = fmax(size, box_resolve_size(label, box, axis, style->min_size[axis], containing));
    return fmax(size, box_insets(box, axis));
}

double box_clamp_content_height(Label *label, LabelBox *box, double height)
{
    const double insets = box_insets(box, AXIS_Y),
                 containing = box->cache.laid_out.containing[AXIS_Y];
    return box_clamp_size(label, box, AXIS_Y, height + insets, containing) - insets;
}

double box_size_from_ratio(const LabelBox *box, Axis axis, double other)
{
    const BoxStyle *const style = box->style->box;
    const bool is_given = style->aspect_ratio > 0;
    const double ratio = is_given                    ? style->aspect_ratio
                         : box->kind == BOX_REPLACED ? box->natural.ratio
                                                     : NAN;
    const double factor = axis == AXIS_X ? ratio : 1 / ratio;
    if (is_given && style->box_sizing == CSS_BORDER_BOX)
        return other * factor;
    return (other - box_insets(box, axis_across(axis))) * factor + box_insets(box, axis);
}

static double width_from_height(Label *label, LabelBox *box, double height, double containing)
{
    return box_size_from_ratio(box, AXIS_X, box_clamp_size(label, box, AXIS_Y, height, containing));
}

/* An svg that has only a viewBox fills the width. The limits on the height keep the ratio. */
static double replaced_width(Label *label, LabelBox *box, double containing_height, double fill)
{
    const double *const natural = box->natural.size;
    double width = natural[AXIS_X] + box_insets(box, AXIS_X);
    if (isnan(width))
        width = box_size_from_ratio(box, AXIS_X, natural[AXIS_Y] + box_insets(box, AXIS_Y));
    if (isnan(width))
        width = isnan(box->natural.ratio) || isinf(fill) ? fit_content(label, box, fill) : fill;
    const double height = box_size_from_ratio(box, AXIS_Y, width);
    return isnan(height) ? width : width_from_height(label, box, height, containing_height);
}

double box_auto_width(Label *label, LabelBox *box, const double containing[2], double available,
                      AutoWidth rule)
{
    const double height =
        box_resolve_size(label, box, AXIS_Y, box_preferred_size(box, AXIS_Y), containing[AXIS_Y]);
    const double from_height = width_from_height(label, box, height, containing[AXIS_Y]);
    if (!isnan(from_height))
        return from_height;
    const double fill = fmax(available - box_margins(box, AXIS_X), box_insets(box, AXIS_X));
    if (box->kind == BOX_REPLACED)
        return replaced_width(label, box, containing[AXIS_Y], fill);
    const bool fills = rule == WIDTH_FILLS && (box->kind != BOX_TABLE || box_is_item(box));
    return fills ? fill : fit_content(label, box, available);
}

double box_used_width(Label *label, LabelBox *box, const double containing[2], double available,
                      AutoWidth rule)
{
    const Length preferred = box_preferred_size(box, AXIS_X);
    double width =
        box_resolve_size(label, box, AXIS_X, preferred,
                         preferred.kind == LENGTH_VALUE ? containing[AXIS_X] : available);
    if (isnan(width))
        width = box_auto_width(label, box, containing, available, rule);
    width = box_clamp_size(label, box, AXIS_X, width, containing[AXIS_X]);
    return box->kind == BOX_TABLE ? fmax(width, fit_content(label, box, -INFINITY)) : width;
}

Widths box_contribution(Label *label, LabelBox *box)
{
    static const double indefinite[2] = {NAN, NAN};
    const BoxEdges resolved = box->edges;
    box_resolve_edges(box, 0);
    const double margins = box_margins(box, AXIS_X);
    Widths widths = {margins + box_used_width(label, box, indefinite, -INFINITY, WIDTH_FITS),
                     margins + box_used_width(label, box, indefinite, INFINITY, WIDTH_FITS)};
    /* An image that is sized by a percentage can shrink to nothing. */
    if (box->kind == BOX_REPLACED && (box_preferred_size(box, AXIS_X).has_percent ||
                                      box->style->box->max_size[AXIS_X].has_percent))
        widths.min = margins + box_clamp_size(label, box, AXIS_X, 0, NAN);
    box->edges = resolved;
    return widths;
}
