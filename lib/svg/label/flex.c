/* Flex layout, following section 9 of CSS Flexbox 1. Positions run from the main-start and
 * cross-start sides until an item is placed. An item's sizes are those of its border box. */
#include "svg/label/layout.h"

/* Keeps items that fit exactly from being wrapped by a rounding error. */
#define FIT_TOLERANCE (1.0 / 64)

typedef struct FlexItem {
    LabelBox *box;
    double base, min, max; /* along the main axis */
    double size[2];
    double ascent; /* from the top of its margin box, if it is aligned by its baseline; or NaN */
    bool is_content_sized; /* its style gives it no definite base size */
    bool is_frozen;
} FlexItem;

typedef struct FlexLine {
    FlexItem *items;
    size_t count;
    double cross_size, ascent;
} FlexLine;

typedef struct FlexContainer {
    Label *label;
    LabelBox *box;
    Axis main, cross;
    double inner[2]; /* what percentages refer to */
    double size[2];  /* of the content box, once that is known */
    double gap[2];
    ARRAY(FlexItem) items;
    ARRAY(FlexLine) lines;
} FlexContainer;

Axis flex_main_axis(const LabelBox *box)
{
    const CssFlexDirection direction = box->style->box->flex_direction;
    return direction == CSS_FLEX_ROW || direction == CSS_FLEX_ROW_REVERSE ? AXIS_X : AXIS_Y;
}

static bool wraps(const LabelBox *box)
{
    return box->style->box->flex_wrap != CSS_FLEX_NOWRAP;
}

bool flex_is_reversed(const LabelBox *box, Axis axis)
{
    const BoxStyle *const style = box->style->box;
    const bool is_reversed = axis == flex_main_axis(box)
                                 ? style->flex_direction >= CSS_FLEX_ROW_REVERSE
                                 : style->flex_wrap == CSS_FLEX_WRAP_REVERSE;
    return is_reversed != (axis == AXIS_X && box_is_rtl(box));
}

static CssSide start_side(const FlexContainer *flex, Axis axis)
{
    return flex_is_reversed(flex->box, axis) ? side_after(axis) : side_before(axis);
}

static double outer_size(const FlexItem *item, Axis axis)
{
    return item->size[axis] + box_margins(item->box, axis);
}

static bool stretches(const FlexContainer *flex, const LabelBox *item)
{
    const Length size = box_preferred_size(item, flex->cross);
    return box_self_alignment(item, AXIS_Y).align <= CSS_ALIGN_STRETCH &&
           (size.kind == LENGTH_AUTO || size.kind == LENGTH_UNSET) &&
           box_auto_margins(item, flex->cross) == 0;
}

static double stretched_size(const FlexContainer *flex, LabelBox *item, double line_size)
{
    return box_clamp_size(flex->label, item, flex->cross,
                          line_size - box_margins(item, flex->cross), flex->inner[flex->cross]);
}

/* Returns the cross size if stretching settles it before the main size, or else NaN. */
static double early_cross_size(const FlexContainer *flex, LabelBox *item)
{
    return !wraps(flex->box) && stretches(flex, item)
               ? stretched_size(flex, item, flex->inner[flex->cross])
               : NAN;
}

/* Returns the smallest and the preferred main size of the content. */
static Widths content_main_size(const FlexContainer *flex, FlexItem *item)
{
    Label *const label = flex->label;
    LabelBox *const box = item->box;
    const double cross = early_cross_size(flex, box);
    if (flex->main == AXIS_X) {
        const double from_ratio = box_size_from_ratio(box, AXIS_X, cross);
        if (!isnan(from_ratio))
            return (Widths){from_ratio, from_ratio};
        const double widest = box->kind == BOX_REPLACED ? flex->inner[AXIS_X] : INFINITY;
        return (Widths){box_auto_width(label, box, flex->inner, -INFINITY, WIDTH_FITS),
                        box_auto_width(label, box, flex->inner, widest, WIDTH_FITS)};
    }
    item->size[AXIS_X] =
        isnan(cross) ? box_used_width(label, box, flex->inner, flex->inner[AXIS_X], WIDTH_FITS)
                     : cross;
    const double height =
        fmax(box_natural_height(label, box, flex->inner, item->size[AXIS_X]).content,
             box_size_from_ratio(box, AXIS_Y, item->size[AXIS_X]));
    return (Widths){height, height};
}

/* Finds the flex base size, the limits and the hypothetical main size. */
static void size_item(const FlexContainer *flex, FlexItem *item)
{
    Label *const label = flex->label;
    LabelBox *const box = item->box;
    const BoxStyle *const style = box->style->box;
    const Axis main = flex->main;
    const double space = flex->inner[main];
    box_resolve_edges(box, flex->inner[AXIS_X]);
    const Widths content = content_main_size(flex, item);
    const double preferred =
        box_resolve_size(label, box, main, box_preferred_size(box, main), space);
    item->base = style->flex_basis.kind == LENGTH_AUTO
                     ? preferred
                     : box_resolve_size(label, box, main, style->flex_basis, space);
    item->is_content_sized = isnan(item->base);
    if (item->is_content_sized)
        item->base = content.max;
    item->min = box_clamp_size(label, box, main, 0, space);
    item->max = box_clamp_size(label, box, main, INFINITY, space);
    if (style->min_size[main].kind == LENGTH_AUTO && !box_scrolls(box))
        item->min = fmax(item->min, fmin(fmin(content.min, preferred), item->max));
    if (box->kind == BOX_TABLE)
        item->min = fmax(item->min, content.min);
    item->size[main] = fmax(fmin(item->base, item->max), item->min);
}

static bool collect_items(FlexContainer *flex)
{
    for (LabelBox *child = flex->box->first_child; child; child = child->next) {
        if (box_is_absolute(child))
            continue;
        if (!ARRAY_PUSH(flex->label->task, &flex->items, (FlexItem){.box = child}))
            return false;
        size_item(flex, &flex->items.items[flex->items.count - 1]);
    }
    return !task_failed(flex->label->task);
}

/* Breaks the items into lines, and returns the length of the longest. */
static NOINLINE double break_lines(FlexContainer *flex)
{
    const Axis main = flex->main;
    const double space = isnan(flex->size[main])
                             ? box_clamp_content_height(flex->label, flex->box, INFINITY)
                             : flex->size[main];
    double used = 0, longest = 0;
    for (size_t i = 0; i < flex->items.count; i++) {
        FlexItem *const item = &flex->items.items[i];
        used += flex->gap[main] + outer_size(item, main);
        if (i == 0 || (wraps(flex->box) && used > space + FIT_TOLERANCE)) {
            if (!ARRAY_PUSH(flex->label->task, &flex->lines, (FlexLine){.items = item}))
                break;
            used = outer_size(item, main);
        }
        flex->lines.items[flex->lines.count - 1].count++;
        longest = fmax(longest, used);
    }
    return longest;
}

/* ---- Resolving flexible lengths ---- */

static double free_space_of(const FlexContainer *flex, const FlexLine *line)
{
    double space = flex->size[flex->main] - flex->gap[flex->main] * (double)(line->count - 1);
    for (size_t i = 0; i < line->count; i++)
        space -= outer_size(&line->items[i], flex->main);
    return space;
}

static double flex_factor(const FlexItem *item, bool grows)
{
    return grows ? item->box->style->box->flex_grow : item->box->style->box->flex_shrink;
}

static double flex_weight(const FlexItem *item, Axis main, bool grows)
{
    return flex_factor(item, grows) * (grows ? 1 : item->base - box_insets(item->box, main));
}

/* Shares out the free space and freezes the items that break their limits. Returns whether another
 * round is needed. */
static bool flex_once(const FlexContainer *flex, const FlexLine *line, bool grows,
                      double *initial_space)
{
    const Axis main = flex->main;
    FlexItem *const end = line->items + line->count;
    double factors = 0, weights = 0, violation = 0;
    for (FlexItem *item = line->items; item < end; item++)
        if (!item->is_frozen) {
            item->size[main] = item->base;
            factors += flex_factor(item, grows);
            weights += flex_weight(item, main, grows);
        }
    double space = free_space_of(flex, line);
    if (isnan(*initial_space))
        *initial_space = space;
    if (factors < 1 && fabs(*initial_space * factors) < fabs(space))
        space = *initial_space * factors;
    const double unit = weights > 0 ? space / weights : 0;
    for (FlexItem *item = line->items; item < end; item++)
        if (!item->is_frozen) {
            item->size[main] += unit * flex_weight(item, main, grows);
            violation += fmax(fmin(item->size[main], item->max), item->min) - item->size[main];
        }
    for (FlexItem *item = line->items; item < end; item++) {
        item->is_frozen |=
            violation > 0 ? item->size[main] < item->min : item->size[main] > item->max;
        item->size[main] = fmax(fmin(item->size[main], item->max), item->min);
    }
    return fabs(violation) > 1e-9 && isfinite(violation);
}

static NOINLINE void resolve_flexible_lengths(const FlexContainer *flex, const FlexLine *line)
{
    const bool grows = free_space_of(flex, line) > 0;
    for (FlexItem *item = line->items; item < line->items + line->count; item++) {
        const double size = item->size[flex->main];
        item->is_frozen =
            flex_factor(item, grows) == 0 || (grows ? item->base > size : item->base < size);
    }
    double initial_space = NAN;
    while (task_charge(flex->label->task, WORK_LABEL_SLOT, line->count) &&
           flex_once(flex, line, grows, &initial_space))
        continue;
}

/* ---- The cross axis ---- */

static void measure_line(const FlexContainer *flex, FlexLine *line)
{
    double descent = 0;
    for (FlexItem *item = line->items; item < line->items + line->count; item++) {
        LabelBox *const box = item->box;
        item->ascent = NAN;
        if (flex->main == AXIS_X) {
            const NaturalHeight height =
                box_natural_height(flex->label, box, flex->inner, item->size[AXIS_X]);
            item->size[AXIS_Y] = height.used;
            if (box_self_alignment(box, AXIS_Y).align == CSS_ALIGN_BASELINE &&
                box_auto_margins(box, AXIS_Y) == 0)
                item->ascent = box->edges.margin[CSS_TOP] +
                               (isnan(height.baseline) ? height.used : height.baseline);
        }
        line->ascent = fmax(line->ascent, item->ascent);
        descent = fmax(descent, outer_size(item, flex->cross) - item->ascent);
        line->cross_size =
            fmax(line->cross_size, fmax(outer_size(item, flex->cross), line->ascent + descent));
    }
}

/* Sizes the lines, and returns the cross size that they take together. */
static double measure_lines(FlexContainer *flex)
{
    double total = 0;
    for (size_t i = 0; i < flex->lines.count; i++) {
        FlexLine *const line = &flex->lines.items[i];
        resolve_flexible_lengths(flex, line);
        measure_line(flex, line);
        total += line->cross_size + (i > 0 ? flex->gap[flex->cross] : 0);
    }
    return total;
}

/* ---- Placing ---- */

static bool lay_out_item(const FlexContainer *flex, const FlexLine *line, FlexItem *item)
{
    const bool is_stretched = stretches(flex, item->box);
    if (is_stretched)
        item->size[flex->cross] = stretched_size(flex, item->box, line->cross_size);
    const bool has_own_height = flex->main == AXIS_X && !is_stretched;
    const Constraints constraints = {
        {flex->inner[AXIS_X], flex->inner[AXIS_Y]},
        {item->size[AXIS_X], has_own_height ? NAN : item->size[AXIS_Y]},
        .is_content_sized =
            flex->main == AXIS_Y && isnan(flex->inner[AXIS_Y]) && item->is_content_sized};
    return box_lay_out(flex->label, item->box, &constraints);
}

static void place_item(const FlexContainer *flex, const FlexItem *item, const double position[2])
{
    const double y = flex_is_reversed(flex->box, AXIS_Y)
                         ? flex->size[AXIS_Y] - position[AXIS_Y] - outer_size(item, AXIS_Y)
                         : position[AXIS_Y];
    box_place(item->box, position[AXIS_X], y, flex_is_reversed(flex->box, AXIS_X));
}

static NOINLINE void place_line(const FlexContainer *flex, const FlexLine *line, double start)
{
    const Axis main = flex->main, cross = flex->cross;
    double free_space = free_space_of(flex, line), next = 0, auto_margins = 0;
    for (size_t i = 0; i < line->count; i++)
        auto_margins += box_auto_margins(line->items[i].box, main);
    const double auto_margin = auto_margins > 0 ? fmax(free_space, 0) / auto_margins : 0;
    free_space -= auto_margin * auto_margins;
    for (size_t i = 0; i < line->count; i++) {
        const FlexItem *const item = &line->items[i];
        const LabelBox *const box = item->box;
        double position[2] = {0, 0};
        position[main] =
            next +
            alignment_offset(flex->box->style->box->justify_content, free_space, i, line->count) +
            (length_is_auto(box->style->box->margin[start_side(flex, main)]) ? auto_margin : 0);
        position[cross] =
            start + (isnan(item->ascent)
                         ? box_align(box, start_side(flex, cross), box_self_alignment(box, AXIS_Y),
                                     line->cross_size - outer_size(item, cross))
                         : line->ascent - item->ascent);
        place_item(flex, item, position);
        next +=
            outer_size(item, main) + auto_margin * box_auto_margins(box, main) + flex->gap[main];
    }
}

static void place_lines(FlexContainer *flex, double used)
{
    const CssAlignment alignment = flex->box->style->box->align_content;
    const size_t count = flex->lines.count;
    const double free_space = flex->size[flex->cross] - used;
    double next = 0;
    for (size_t i = 0; i < count; i++) {
        FlexLine *const line = &flex->lines.items[i];
        double start = next;
        if (!wraps(flex->box))
            line->cross_size = flex->size[flex->cross];
        else if (alignment.align <= CSS_ALIGN_STRETCH)
            line->cross_size += fmax(free_space, 0) / (double)count;
        else
            start += alignment_offset(alignment, free_space, i, count);
        for (size_t k = 0; k < line->count; k++)
            if (!lay_out_item(flex, line, &line->items[k]))
                return;
        place_line(flex, line, start);
        next += line->cross_size + flex->gap[flex->cross];
    }
}

/* The baseline is that of the first item that is aligned by one, or else of the first item. */
static void set_baseline(const FlexContainer *flex)
{
    const FlexLine *const line = flex->lines.items;
    const FlexItem *item = line->items;
    for (size_t i = line->count; i > 0; i--)
        if (!isnan(line->items[i - 1].ascent))
            item = &line->items[i - 1];
    box_take_baseline(flex->box, item->box);
}

/* Returns the content's height. */
static double lay_out_lines(FlexContainer *flex)
{
    double height = break_lines(flex);
    if (flex->main == AXIS_Y && isnan(flex->size[AXIS_Y]))
        flex->size[AXIS_Y] = box_clamp_content_height(flex->label, flex->box, height);
    const double cross_size = measure_lines(flex);
    if (flex->main == AXIS_X)
        height = cross_size;
    if (isnan(flex->size[AXIS_Y]))
        flex->size[AXIS_Y] = box_clamp_content_height(flex->label, flex->box, height);
    place_lines(flex, cross_size);
    if (flex->lines.count > 0)
        set_baseline(flex);
    return height;
}

double flex_lay_out(Label *label, LabelBox *box, const double inner[2])
{
    const Axis main = flex_main_axis(box);
    FlexContainer flex = {
        label,
        box,
        main,
        axis_across(main),
        .inner = {inner[AXIS_X], box_percent_base(box, inner[AXIS_Y])},
        .size = {inner[AXIS_X], inner[AXIS_Y]},
        .gap = {box_gap(box, AXIS_X, inner[AXIS_X]), box_gap(box, AXIS_Y, inner[AXIS_Y])}};
    const double height = collect_items(&flex) ? lay_out_lines(&flex) : 0;
    ARRAY_FREE(label->task, &flex.items);
    ARRAY_FREE(label->task, &flex.lines);
    return height;
}

/* An item that cannot grow, or cannot shrink, is held to a definite flex-basis. */
static Widths item_contribution(Label *label, LabelBox *item)
{
    const BoxStyle *const style = item->style->box;
    const Widths own = box_contribution(label, item);
    if (length_is_auto(style->flex_basis) || style->flex_basis.has_percent)
        return own;
    if (!item->cache.is_laid_out)
        box_resolve_edges(item, 0);
    const double basis = box_resolve_size(label, item, AXIS_X, style->flex_basis, NAN);
    const double base = box_margins(item, AXIS_X) + box_clamp_size(label, item, AXIS_X, basis, NAN);
    const bool keeps_content = style->min_size[AXIS_X].kind == LENGTH_AUTO && !box_scrolls(item) &&
                               length_is_auto(box_preferred_size(item, AXIS_X));
    const double least = fmax(style->flex_shrink > 0 ? 0 : base, keeps_content ? own.min : 0);
    const double most = style->flex_grow > 0 ? INFINITY : base;
    return (Widths){fmax(fmin(own.min, most), least), fmax(fmin(own.max, most), least)};
}

Widths flex_measure(Label *label, LabelBox *box)
{
    if (flex_main_axis(box) == AXIS_Y)
        return flow_measure(label, box);
    Widths widths = {0, 0};
    double gap = 0;
    for (LabelBox *child = box->first_child; child; child = child->next) {
        if (box_is_absolute(child))
            continue;
        const Widths item = item_contribution(label, child);
        widths.min = wraps(box) ? fmax(widths.min, item.min) : widths.min + gap + item.min;
        widths.max += gap + item.max;
        gap = box_gap(box, AXIS_X, NAN);
    }
    return widths;
}
