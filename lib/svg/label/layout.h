/* Sizing and laying out boxes.
 *
 * A parent resolves a child's edges, chooses its width, lays it out and then sets its offset. Sizes
 * are those of the border box unless a function says otherwise, and NaN is an indefinite size. A
 * function that returns a size returns a meaningless one when the task has failed. */
#pragma once

#include "svg/label/box.h"

/* ---- size.c: the sizes that a style asks for ---- */

/* Returns a length in px, or NaN if it is auto or a percentage of an indefinite size. */
static inline double length_or_nan(Length length, double hundred_percent)
{
    return length_is_auto(length) ? NAN : length_resolve(length, hundred_percent);
}

static inline Widths widths_max(Widths a, Widths b)
{
    return (Widths){fmax(a.min, b.min), fmax(a.max, b.max)};
}

/* Returns the used width of a border, which as in browsers is a whole number of px. */
double border_width(const CssBorder *border);

void box_resolve_edges(LabelBox *box, double containing_width);

/* Returns what percentages of height refer to inside a box that is being laid out. */
static inline double box_percent_base(const LabelBox *box, double inner_height)
{
    return box->cache.laid_out.is_content_sized ? NAN : inner_height;
}

/* Returns the `width` or `height` property. */
Length box_preferred_size(const LabelBox *box, Axis axis);

/* Converts a value of a property such as `width` or `min-height` to a size, or NaN. */
double box_resolve_size(Label *label, LabelBox *box, Axis axis, Length length, double containing);

/* Applies the min- and max- properties. */
double box_clamp_size(Label *label, LabelBox *box, Axis axis, double size, double containing);

/* The same for a height of the content box, while the box is being laid out. */
double box_clamp_content_height(Label *label, LabelBox *box, double height);

/* Returns the size along `axis` that the box's aspect ratio makes of `other`, or NaN. */
double box_size_from_ratio(const LabelBox *box, Axis axis, double other);

typedef enum AutoWidth { WIDTH_FILLS, WIDTH_FITS } AutoWidth;

/* Returns the width that the content asks for, with no regard to `width` or its limits. */
double box_auto_width(Label *label, LabelBox *box, const double containing[2], double available,
                      AutoWidth rule);

/* Returns the used width. `available` includes the margins. */
double box_used_width(Label *label, LabelBox *box, const double containing[2], double available,
                      AutoWidth rule);

/* Returns the widths of the margin box that count towards its parent's intrinsic widths. */
Widths box_contribution(Label *label, LabelBox *box);

/* ---- layout.c ---- */

/* Returns the intrinsic widths of the content box. */
Widths box_content_widths(Label *label, LabelBox *box);

/* Sets the box's size and baselines, and lays out its children. */
bool box_lay_out(Label *label, LabelBox *box, const Constraints *constraints);

/* Resolves the edges, chooses the width and lays the box out with the height that it asks for. */
bool box_lay_out_in(Label *label, LabelBox *box, const double containing[2], AutoWidth rule);

/* Returns the heights that the box would have at that width. It must still be laid out. */
NaturalHeight box_natural_height(Label *label, LabelBox *box, const double containing[2],
                                 double width);

/* Sets a child's offset from the corner of its margin box in the parent's content box. If
 * `is_mirrored`, x is measured from the right. */
void box_place(LabelBox *child, double x, double y, bool is_mirrored);

/* Moves the children and the baselines down. */
void box_shift_content(LabelBox *box, double distance);

/* Records where an absolutely positioned box would have been: at the start of the parent's content
 * box, and `y` below the top of its border box. The offset is that of the corner where lines start.
 */
void box_set_static_position(LabelBox *child, double y);

/* ---- align.c: CSS Box Alignment ---- */

/* Returns how much of the free space goes before item `index` of `count`. */
double alignment_offset(CssAlignment alignment, double free_space, size_t index, size_t count);

/* Returns a flex or grid item's justify-self or align-self, or else its parent's default. */
CssAlignment box_self_alignment(const LabelBox *item, Axis axis);

/* Returns the gap between a flex or grid container's items. `inner` is the size of its content. */
double box_gap(const LabelBox *box, Axis axis, double inner);

/* Makes the first baseline of a placed item that of its container. */
void box_take_baseline(LabelBox *container, const LabelBox *item);

unsigned box_auto_margins(const LabelBox *box, Axis axis);

/* Returns the free space before a box, which goes to auto margins if it has any. `near` is the side
 * that the space is measured from. */
double box_align(const LabelBox *box, CssSide near, CssAlignment alignment, double free_space);

/* ---- The formatting contexts ----
 *
 * Each lays out the children in a content box of size `inner`, sets the box's baselines and
 * returns the content's height. */

typedef double ContentLayout(Label *label, LabelBox *box, const double inner[2]);
typedef Widths ContentMeasure(Label *label, LabelBox *box);

ContentLayout flow_lay_out, paragraph_lay_out, flex_lay_out, grid_lay_out, table_lay_out,
    replaced_lay_out, math_lay_out;
ContentMeasure flow_measure, paragraph_measure, flex_measure, grid_measure, table_measure,
    replaced_measure, math_measure;

Axis flex_main_axis(const LabelBox *box);

/* Tells whether items or lines run from the right or from the bottom. */
bool flex_is_reversed(const LabelBox *box, Axis axis);

/* Finds the natural size of an img or an svg. */
bool replaced_prepare(Label *label, LabelBox *box, const Style *computed);

/* Returns the node for an img or an svg in its content box. */
const Node *replaced_paint(Label *label, const LabelBox *box, Rect content);

/* Returns the size at which an object of size `natural` fills `space` as `fit` says. */
Point object_fit_size(CssObjectFit fit, Point natural, Point space);
