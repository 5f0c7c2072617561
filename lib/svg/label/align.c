#include "svg/label/layout.h"

double alignment_offset(CssAlignment alignment, double free_space, size_t index, size_t count)
{
    const double before = (double)index, all = (double)count;
    if (free_space < 0 && (alignment.is_safe || alignment.align >= CSS_ALIGN_SPACE_BETWEEN))
        return 0;
    switch (alignment.align) {
    case CSS_ALIGN_CENTER: return free_space / 2;
    case CSS_ALIGN_END: return free_space;
    case CSS_ALIGN_SPACE_BETWEEN: return free_space * before / MAX(all - 1, 1);
    case CSS_ALIGN_SPACE_AROUND: return free_space * (before + 0.5) / all;
    case CSS_ALIGN_SPACE_EVENLY: return free_space * (before + 1) / (all + 1);
    default: return 0;
    }
}

CssAlignment box_self_alignment(const LabelBox *item, Axis axis)
{
    const BoxStyle *const own = item->style->box, *const parent = item->parent->style->box;
    const CssAlignment self = axis == AXIS_X ? own->justify_self : own->align_self;
    if (self.align != CSS_ALIGN_NORMAL)
        return self;
    return axis == AXIS_X ? parent->justify_items : parent->align_items;
}

double box_gap(const LabelBox *box, Axis axis, double inner)
{
    return fmax(length_or_nan(box->style->box->gap[axis], inner), 0);
}

void box_take_baseline(LabelBox *container, const LabelBox *item)
{
    container->first_baseline = container->last_baseline =
        item->offset[AXIS_Y] +
        (isnan(item->first_baseline) ? item->size[AXIS_Y] : item->first_baseline);
}

unsigned box_auto_margins(const LabelBox *box, Axis axis)
{
    const Length *const margin = box->style->box->margin;
    return (unsigned)length_is_auto(margin[side_before(axis)]) +
           length_is_auto(margin[side_after(axis)]);
}

double box_align(const LabelBox *box, CssSide near, CssAlignment alignment, double free_space)
{
    const unsigned count =
        box_auto_margins(box, near == CSS_LEFT || near == CSS_RIGHT ? AXIS_X : AXIS_Y);
    if (count == 0)
        return alignment_offset(alignment, free_space, 0, 1);
    return length_is_auto(box->style->box->margin[near]) ? fmax(free_space, 0) / count : 0;
}
