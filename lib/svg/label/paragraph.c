/* Gathers a paragraph's inline content into one Text. Padding, margins and indents become gaps that
 * no line breaks at, and each atomic inline becomes one character. */
#include "svg/label/layout.h"
#include "svg/label/lines.h"
#include "svg/label/tree.h"
#include "svg/text/shape.h"

typedef enum Pass { PASS_MIN_CONTENT, PASS_MAX_CONTENT, PASS_LAYOUT } Pass;

typedef struct Collector {
    InlineContent content;
    Pass pass;
    double containing[2];
    bool has_content; /* something gives the paragraph a line */
    bool has_atomics;
} Collector;

/* Returns how far vertical-align moves a box down from its parent's baseline. */
static double vertical_shift(const TextBox *box, const TextBox *parent, const Style *style)
{
    const FontMetrics *const outer = &parent->font->metrics;
    const CssShift align = style->inlines->vertical_align;
    switch (align.kind) {
    case CSS_SHIFT_SUB: return parent->style->font->size / 5 + 1;
    case CSS_SHIFT_SUPER: return -(parent->style->font->size / 3 + 1);
    case CSS_SHIFT_MIDDLE: return (box->above - box->below - outer->x_height) / 2;
    case CSS_SHIFT_TEXT_TOP: return box->above - round(outer->ascent);
    case CSS_SHIFT_TEXT_BOTTOM: return round(outer->descent) - box->below;
    case CSS_SHIFT_LENGTH:
        return -length_resolve(align.length, resolved_font_line_height(box->font, style));
    default: return 0;
    }
}

/* Aligns the text's newest box, whose extent is set, and records what line layout needs. */
static bool describe_box(InlineContent *content, LabelBox *box)
{
    const uint32_t index = (uint32_t)content->text->boxes.count - 1;
    TextBox *const own = &content->text->boxes.items[index];
    const CssShiftKind align = box ? box->style->inlines->vertical_align.kind : CSS_SHIFT_BASELINE;
    InlineInfo info = {box, .aligned = index, .above = own->above, .below = own->below};
    if (align == CSS_SHIFT_TOP || align == CSS_SHIFT_BOTTOM) {
        own->inherited.shift = 0;
    } else if (own->parent < content->infos.count) {
        const InlineInfo *const outer = &content->infos.items[own->parent];
        if (box)
            own->inherited.shift +=
                vertical_shift(own, &content->text->boxes.items[own->parent], box->style);
        info.aligned = outer->aligned;
        info.above = fmax(outer->above, own->above - own->inherited.shift);
        info.below = fmax(outer->below, own->below + own->inherited.shift);
    }
    return ARRAY_PUSH(content->label->task, &content->infos, info);
}

/* Browsers size decoration lines by the font size alone, and put them on whole px. */
static const ResolvedFont *with_decoration_metrics(Label *label, const ResolvedFont *font)
{
    ResolvedFont *const copy = ARENA_COPY(&label->arena, font, 1);
    if (!copy)
        return NULL;
    FontMetrics *const metrics = &copy->metrics;
    const double exact = fmax(font->style.size / 10, 1), thickness = floor(exact);
    const double ascent = round(metrics->ascent);
    metrics->underline_thickness = metrics->strikeout_thickness = thickness;
    metrics->underline = ceil(exact / 2) + thickness / 2;
    metrics->strikeout = round(-ascent / 3 - exact / 2) + thickness / 2;
    metrics->overline = -ascent - thickness / 2;
    return copy;
}

static NOINLINE bool open_box(InlineContent *content, const LabelBox *source, LabelBox *box)
{
    const Style *const style = source->style;
    TextBox *const opened = text_open_box(content->text, source->element, style);
    if (!opened)
        return false;
    const unsigned decorations = box ? style->inlines->decoration_lines : source->decorations;
    if (decorations && !(opened->font = with_decoration_metrics(content->label, opened->font)))
        return false;
    lines_font_extent(&opened->font->metrics,
                      length_or_nan(style->text->line_height, style->font->size), &opened->above,
                      &opened->below);
    return describe_box(content, box);
}

/* White space collapses across a gap. */
static NOINLINE bool push_gap(InlineContent *content, double width)
{
    Text *const text = content->text;
    const uint32_t trailing_space = text->trailing_space;
    const bool skips_spaces = text->skips_spaces;
    TextBox *const gap = text_add_atomic_inline(text, WORD_JOINER, width);
    if (!gap)
        return false;
    gap->above = gap->below = -INFINITY;
    text->trailing_space = trailing_space;
    text->skips_spaces = skips_spaces;
    return describe_box(content, NULL);
}

static bool add_gap(InlineContent *content, double width)
{
    return width == 0 || push_gap(content, width);
}

/* A positioned inline box needs a place in its line even if it is empty. */
static bool mark_if_empty(InlineContent *content, const LabelBox *box)
{
    const Text *const text = content->text;
    return box->style->box->position == CSS_POSITION_STATIC ||
           text->boxes.items[text->open_box].first_char < text->chars.count || push_gap(content, 0);
}

/* Gaps may follow the space at the end of a line, so it is emptied and not removed. */
static void drop_trailing_space(Text *text)
{
    if (text->trailing_space != NO_INDEX)
        text->chars.items[text->trailing_space].code = WORD_JOINER;
    text->trailing_space = NO_INDEX;
}

/* Returns the distance from the top of an atomic inline's margin box to its baseline. */
static double atomic_baseline(const LabelBox *box)
{
    const double baseline = box->kind == BOX_FLOW ? box->last_baseline : box->first_baseline;
    if (isnan(baseline) || (box->kind == BOX_FLOW && box_clips(box)))
        return box_outer_size(box, AXIS_Y);
    return box->edges.margin[CSS_TOP] + baseline;
}

static double atomic_width(Collector *collector, LabelBox *box)
{
    Label *const label = collector->content.label;
    if (box->kind == BOX_BULLET)
        return marker_measure_bullet(label, box, &(Rect){0});
    if (collector->pass == PASS_LAYOUT) {
        box_lay_out_in(label, box, collector->containing, WIDTH_FITS);
        return box_outer_size(box, AXIS_X);
    }
    const Widths widths = box_contribution(label, box);
    return collector->pass == PASS_MIN_CONTENT ? widths.min : widths.max;
}

static bool add_atomic(Collector *collector, LabelBox *box)
{
    const double width = atomic_width(collector, box);
    TextBox *const atomic = text_add_atomic_inline(
        collector->content.text, box->kind == BOX_BULLET ? WORD_JOINER : OBJECT_REPLACEMENT, width);
    if (!atomic)
        return false;
    collector->has_content = collector->has_atomics = true;
    collector->content.text->skips_spaces = box->kind == BOX_BULLET;
    atomic->above = box->kind == BOX_BULLET ? 0 : atomic_baseline(box);
    atomic->below = box_outer_size(box, AXIS_Y) - atomic->above;
    return describe_box(&collector->content, box);
}

static NOINLINE bool add_text(Collector *collector, LabelBox *box)
{
    Text *const text = collector->content.text;
    const uint32_t first = (uint32_t)text->chars.count;
    if (!text_add_characters(text, box->run.source))
        return false;
    collector->has_content |= text->chars.count > first;
    if (collector->pass == PASS_LAYOUT) {
        box->run.first = first;
        box->run.end = (uint32_t)text->chars.count;
    }
    return true;
}

static bool add_children(Collector *collector, const LabelBox *parent);

static bool add_inline(Collector *collector, LabelBox *box)
{
    InlineContent *const content = &collector->content;
    const CssSide start = box_is_rtl(box) ? CSS_RIGHT : CSS_LEFT;
    const CssSide end = box_is_rtl(box) ? CSS_LEFT : CSS_RIGHT;
    if (collector->pass == PASS_LAYOUT || !content->paragraph->cache.is_laid_out)
        box_resolve_edges(box, collector->containing[AXIS_X]);
    if (collector->pass == PASS_LAYOUT) {
        box->inlined.fragments = NULL;
        box->inlined.bounds = RECT_NOTHING;
        memcpy(box->cache.laid_out.containing, collector->containing, sizeof collector->containing);
    }
    const bool starts = !box->inlined.is_continued, ends = !box->inlined.continues;
    collector->has_content |=
        (starts && box_inset(box, start) > 0) || (ends && box_inset(box, end) > 0);
    return add_gap(content, starts ? box->edges.margin[start] : 0) && open_box(content, box, box) &&
           add_gap(content, starts ? box_inset(box, start) : 0) && add_children(collector, box) &&
           add_gap(content, ends ? box_inset(box, end) : 0) && mark_if_empty(content, box) &&
           text_close_box(content->text) && add_gap(content, ends ? box->edges.margin[end] : 0);
}

static bool add_child(Collector *collector, LabelBox *box)
{
    InlineContent *const content = &collector->content;
    switch (box->kind) {
    case BOX_TEXT: return add_text(collector, box);
    case BOX_INLINE: return add_inline(collector, box);
    case BOX_BREAK:
        collector->has_content = true;
        drop_trailing_space(content->text);
        return text_add_break(content->text);
    default:
        if (!box_is_absolute(box))
            return add_atomic(collector, box);
        return ARRAY_PUSH(content->label->task, &content->placeholders,
                          (Placeholder){box, content->text->chars.count});
    }
}

static bool add_children(Collector *collector, const LabelBox *parent)
{
    for (LabelBox *child = parent->first_child; child; child = child->next)
        if (!task_charge(collector->content.label->task, WORK_LABEL_SLOT, 1) ||
            !add_child(collector, child))
            return false;
    return true;
}

static bool is_indented(const LabelBox *paragraph)
{
    if (paragraph->is_marker || box_is_item(paragraph))
        return !paragraph->is_marker;
    const LabelBox *first = paragraph->parent->first_child;
    return first == paragraph || (first->is_marker && first->next == paragraph);
}

/* Gathers and shapes the content. Call finish() whatever this returns. */
static bool collect(Collector *collector)
{
    InlineContent *const content = &collector->content;
    const LabelBox *const paragraph = content->paragraph;
    Text *const text = content->text = text_acquire(content->label->builder);
    if (!text)
        return false;
    text->is_html = true;
    if (!open_box(content, paragraph, NULL))
        return false;
    text_decorate(text, paragraph->decorations);
    const double indent = is_indented(paragraph) ? length_resolve(paragraph->style->text->indent,
                                                                  collector->containing[AXIS_X])
                                                 : 0;
    if (!add_gap(content, indent) || !add_children(collector, paragraph))
        return false;
    drop_trailing_space(text);
    return !collector->has_content || text_shape(text, 0, text->chars.count, text->boxes.items);
}

static void finish(Collector *collector)
{
    InlineContent *const content = &collector->content;
    if (content->text)
        text_release(content->text);
    ARRAY_FREE(content->label->task, &content->infos);
    ARRAY_FREE(content->label->task, &content->placeholders);
}

static double wrapped_width(Label *label, double width)
{
    TextLayout *const layout = &label->builder->text->layout;
    return layout_wrap(layout, width, ALIGN_LEFT) ? layout->width : 0;
}

Widths paragraph_measure(Label *label, LabelBox *box)
{
    Widths widths = {0, 0};
    Collector collector = {{label, .paragraph = box}, .pass = PASS_MAX_CONTENT};
    if (collect(&collector) && collector.has_content)
        widths = (Widths){wrapped_width(label, 0), wrapped_width(label, INFINITY)};
    finish(&collector);
    if (!collector.has_atomics)
        return widths;
    collector = (Collector){{label, .paragraph = box}, .pass = PASS_MIN_CONTENT};
    if (collect(&collector))
        widths.min = wrapped_width(label, 0);
    finish(&collector);
    return widths;
}

#define COPY_ARRAY(arena, array) ((array).items = ARENA_COPY(arena, (array).items, (array).count))

/* Painting comes much later, so the paragraph keeps a copy of exactly the right size. */
static NOINLINE Text *keep_text(Label *label, const Text *text)
{
    Arena *const arena = &label->arena;
    Text *const copy = label_grow(label, text->chars.count) ? ARENA_COPY(arena, text, 1) : NULL;
    return copy && COPY_ARRAY(arena, copy->boxes) && COPY_ARRAY(arena, copy->chars) &&
                   COPY_ARRAY(arena, copy->items) && COPY_ARRAY(arena, copy->glyphs)
               ? copy
               : NULL;
}

double paragraph_lay_out(Label *label, LabelBox *box, const double inner[2])
{
    Collector collector = {
        {label, .paragraph = box}, PASS_LAYOUT, .containing = {inner[AXIS_X], inner[AXIS_Y]}};
    double height = 0;
    box->paragraph.text = NULL;
    if (collect(&collector) && collector.has_content) {
        height = lines_lay_out(&collector.content, inner[AXIS_X]);
        box->paragraph.text = keep_text(label, collector.content.text);
    }
    box->collapses_through = !collector.has_content;
    finish(&collector);
    return height;
}
