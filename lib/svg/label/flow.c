/* CSS normal flow. One Text holds all of a block's inline content. Wherever a block child
 * interrupts it, the content so far is laid out as a paragraph. Font metrics are rounded as
 * browsers round them, because diagram tools size their shapes by what a browser measured. */
#include <stdio.h>

#include "svg/label/box.h"
#include "svg/label/paint.h"
#include "svg/text/paint.h"
#include "svg/text/shape.h"

enum { WORD_JOINER = 0x2060, OBJECT_REPLACEMENT = 0xfffc };

/* Keeps a line that was measured to fit from being wrapped by a rounding error. */
#define WRAP_TOLERANCE (1.0 / 64)

#define BULLET_GAP 7

typedef struct BlockFlow {
    Builder *builder;
    const BlockSource *source;
    BlockContent *content;
    Point space;
    bool measuring;
    Text *text;
    size_t first_char, first_box; /* where the current paragraph starts */
    double margin;                /* the pending collapsed margin below the content so far */
    bool has_begun;
    int ordinal;
} BlockFlow;

static double vertical_shift(const TextBox *box, const TextBox *parent, CssShift align)
{
    const FontMetrics *const outer = &parent->font->metrics;
    switch (align.kind) {
    case CSS_SHIFT_SUB: return parent->style->font->size / 5 + 1;
    case CSS_SHIFT_SUPER: return -(parent->style->font->size / 3 + 1);
    case CSS_SHIFT_MIDDLE: return (box->above - box->below - outer->x_height) / 2;
    case CSS_SHIFT_TOP: return box->above - parent->above;
    case CSS_SHIFT_BOTTOM: return parent->below - box->below;
    case CSS_SHIFT_TEXT_TOP: return box->above - outer->ascent;
    case CSS_SHIFT_TEXT_BOTTOM: return outer->descent - box->below;
    case CSS_SHIFT_LENGTH: return -length_resolve(align.length, box->above + box->below);
    default: return 0;
    }
}

static bool open_box(Text *text, const XmlNode *element, const Style *style)
{
    TextBox *const box = text_open_box(text, element, style);
    if (!box)
        return false;
    const FontMetrics *const metrics = &box->font->metrics;
    const double ascent = round(metrics->ascent), descent = round(metrics->descent);
    const double height = length_is_auto(style->text->line_height)
                              ? ascent + descent + round(metrics->line_gap)
                              : resolved_font_line_height(box->font, style);
    box->above = ascent + floor((height - ascent - descent) / 2);
    box->below = height - box->above;
    if (box->parent != NO_INDEX)
        box->inherited.shift +=
            vertical_shift(box, &text->boxes.items[box->parent], style->inlines->vertical_align);
    return true;
}

/* Paints an inline box's background and border behind its part of each line. */
static bool paint_inline_box(const BlockFlow *flow, const TextBox *box)
{
    const Text *const text = flow->text;
    const BoxStyle *const style = box->style->box;
    const size_t first = MAX(box->first_char, flow->first_char), end = text_box_end(text, box);
    if (box->is_atomic || !label_box_is_painted(box->style) || first >= end)
        return true;
    const double above = round(box->font->metrics.ascent) + style->padding[CSS_TOP].px +
                         label_border_width(style, CSS_TOP);
    const double below = round(box->font->metrics.descent) + style->padding[CSS_BOTTOM].px +
                         label_border_width(style, CSS_BOTTOM);
    Rect line = RECT_NOTHING;
    for (size_t i = first; i < end; i++) {
        const TextItem *const item = text_item_at(text, i);
        if (!item || text->chars.items[i].code <= ' ')
            continue;
        const double y =
            item->transform.f - text->boxes.items[item->box].inherited.shift + box->inherited.shift;
        const Rect cell = {item->transform.e, y - above, item->transform.e + item->cluster.advance,
                           y + below};
        if (fabs(cell.y0 - line.y0) > WRAP_TOLERANCE) {
            builder_add(flow->builder, label_paint_box(flow->builder, box->style, line));
            line = cell;
        }
        line = rect_union(line, cell);
    }
    return builder_add(flow->builder, label_paint_box(flow->builder, box->style, line)) &&
           task_charge(flow->builder->task, WORK_ELEMENT, end - first);
}

static bool paint_paragraph(const BlockFlow *flow)
{
    Text *const text = flow->text;
    /* Boxes that an earlier paragraph left open are painted first. */
    for (uint32_t i = text->chars.items[flow->first_char].box; i > 0;
         i = text->boxes.items[i].parent)
        if (i < flow->first_box && !paint_inline_box(flow, &text->boxes.items[i]))
            return false;
    for (size_t i = flow->first_box; i < text->boxes.count; i++)
        if (!paint_inline_box(flow, &text->boxes.items[i]))
            return false;
    return text_paint(text, flow->first_char, text->chars.count, RECT_NOTHING);
}

/* Advances by the pending margin, unless it collapses with the block's top margin. Returns the new
 * y position. */
static double apply_margin(BlockFlow *flow)
{
    if (flow->has_begun || !flow->content->collapses_top)
        flow->content->size.y += flow->margin;
    else
        flow->content->top_margin = flow->margin;
    flow->margin = 0;
    flow->has_begun = true;
    return flow->content->size.y;
}

static void record_baselines(BlockContent *content, double first, double last)
{
    if (isnan(content->first_baseline))
        content->first_baseline = first;
    if (!isnan(last))
        content->last_baseline = last;
}

static bool lay_out_paragraph(BlockFlow *flow)
{
    Text *const text = flow->text;
    BlockContent *const content = flow->content;
    TextLayout *const layout = &flow->builder->text->layout;
    if (!text_shape(text, flow->first_char, text->chars.count, text->boxes.items))
        return false;
    if (flow->measuring) {
        const bool is_wrapped = layout_wrap(layout, flow->space.x, ALIGN_LEFT);
        content->size.x = MAX(content->size.x, layout->width);
        return is_wrapped;
    }
    const double top = apply_margin(flow);
    if (!text_wrap(text, flow->first_char, text->chars.count, flow->space.x + WRAP_TOLERANCE,
                   flow->source->style->text->align, (Point){0, top}))
        return false;
    record_baselines(content, top + layout->lines.items[0].baseline,
                     top + layout->lines.items[layout->lines.count - 1].baseline);
    content->size.y += layout->height;
    return paint_paragraph(flow);
}

NOINLINE static bool end_paragraph(BlockFlow *flow)
{
    Text *const text = flow->text;
    text_end_paragraph(text);
    size_t visible = flow->first_char;
    while (visible < text->chars.count && text->chars.items[visible].is_control)
        visible++;
    if (visible < text->chars.count && !lay_out_paragraph(flow))
        return false;
    /* A dropped space may have left boxes reaching into the next paragraph. */
    for (size_t i = flow->first_box; i < text->boxes.count; i++)
        if (text->boxes.items[i].end_char != NO_INDEX)
            text->boxes.items[i].end_char = 0;
    flow->first_char = text->chars.count;
    flow->first_box = text->boxes.count;
    return true;
}

static BlockSource child_source(BlockFlow *flow, const XmlNode *element, const Style *style)
{
    const TextInherited *const inherited = &flow->text->boxes.items[flow->text->open_box].inherited;
    BlockSource source = {.element = element, .first = element->first_child, .style = style};
    for (DecorationLine line = 0; line < DECORATION_COUNT; line++)
        source.decorations |= (unsigned)(inherited->decorators[line] != NO_INDEX) << line;
    if (style->effects->display == CSS_DISPLAY_LIST_ITEM)
        source.ordinal = flow->ordinal++;
    return source;
}

NOINLINE static bool add_block(BlockFlow *flow, const XmlNode *element, const Style *style)
{
    if (!end_paragraph(flow))
        return false;
    BlockContent *const content = flow->content;
    const BlockSource source = child_source(flow, element, style);
    if (flow->measuring) {
        content->size.x =
            fmax(content->size.x, block_measure(flow->builder, &source, flow->space.x));
        return !task_failed(flow->builder->task);
    }
    const bool fills_table = style->effects->display == CSS_DISPLAY_TABLE_CELL &&
                             flow->source->style->effects->display == CSS_DISPLAY_TABLE;
    const AvailableSpace space = {flow->space, fills_table ? SIZING_EXACT : SIZING_FILL,
                                  flow->space.x};
    Block block;
    if (!block_lay_out(flow->builder, &source, &space, &block))
        return false;
    flow->margin = margins_collapse(flow->margin, block.margin[CSS_TOP]);
    const double top = block.size.y > 0 || block.node ? apply_margin(flow) : content->size.y;
    record_baselines(content, top + block.first_baseline, top + block.last_baseline);
    content->size.y += block.size.y;
    flow->margin = margins_collapse(flow->margin, block.margin[CSS_BOTTOM]);
    return builder_add(flow->builder,
                       block_place(flow->builder, &block, (Point){block.margin[CSS_LEFT], top}));
}

NOINLINE static bool add_inline_block(BlockFlow *flow, const XmlNode *element, const Style *style)
{
    Builder *const builder = flow->builder;
    const BlockSource source = {.element = element, .first = element->first_child, .style = style};
    if (flow->measuring)
        return text_add_atomic_inline(flow->text, OBJECT_REPLACEMENT,
                                      block_measure(builder, &source, flow->space.x));
    Block block;
    if (!block_lay_out(builder, &source,
                       &(AvailableSpace){.size = flow->space, .sizing = SIZING_FIT}, &block))
        return false;
    const bool has_baseline =
        !isnan(block.last_baseline) && style->effects->overflow == CSS_OVERFLOW_VISIBLE;
    const double baseline =
        has_baseline ? block.last_baseline : block.size.y + block.margin[CSS_BOTTOM];
    TextBox *const atomic =
        text_add_atomic_inline(flow->text, OBJECT_REPLACEMENT, block_outer_width(&block));
    if (!atomic)
        return false;
    atomic->node = block_place(builder, &block, (Point){block.margin[CSS_LEFT], -baseline});
    atomic->above = block.margin[CSS_TOP] + baseline;
    atomic->below = block_outer_height(&block) - atomic->above;
    atomic->inherited.shift += vertical_shift(atomic, &flow->text->boxes.items[atomic->parent],
                                              style->inlines->vertical_align);
    return true;
}

static bool add_gap(Text *text, double width)
{
    return width == 0 || text_add_atomic_inline(text, WORD_JOINER, width);
}

static bool add_nodes(BlockFlow *flow, const XmlNode *first, const XmlNode *end,
                      const Style *style);

static bool add_inline(BlockFlow *flow, const XmlNode *element, const Style *style)
{
    Text *const text = flow->text;
    const BoxStyle *const box = style->box;
    size_t *const nesting = &flow->builder->frame->nesting;
    const bool added =
        builder_check_nesting(flow->builder, element, ++*nesting) &&
        add_gap(text, box->margin[CSS_LEFT].px) && open_box(text, element, style) &&
        add_gap(text, box->padding[CSS_LEFT].px + label_border_width(box, CSS_LEFT)) &&
        add_nodes(flow, element->first_child, NULL, style) &&
        add_gap(text, box->padding[CSS_RIGHT].px + label_border_width(box, CSS_RIGHT)) &&
        text_close_box(text) && add_gap(text, box->margin[CSS_RIGHT].px);
    --*nesting;
    return added;
}

static bool add_element(BlockFlow *flow, const XmlNode *element, const Style *parent)
{
    const Style *const style = label_child_style(flow->builder, element, parent);
    if (!style)
        return !task_failed(flow->builder->task);
    if (element->tag == TAG_HTML_BR)
        return text_add_break(flow->text);
    switch (style->effects->display) {
    case CSS_DISPLAY_INLINE:
    case CSS_DISPLAY_CONTENTS: return add_inline(flow, element, style);
    case CSS_DISPLAY_INLINE_BLOCK:
    case CSS_DISPLAY_INLINE_FLEX:
    case CSS_DISPLAY_INLINE_TABLE: return add_inline_block(flow, element, style);
    default: return add_block(flow, element, style);
    }
}

static bool add_nodes(BlockFlow *flow, const XmlNode *first, const XmlNode *end, const Style *style)
{
    for (const XmlNode *node = first; node != end; node = node->next)
        if (node->tag == TAG_CHARACTERS ? !text_add_characters(flow->text, xml_text(node))
                                        : !add_element(flow, node, style))
            return false;
    return true;
}

static bool add_number(BlockFlow *flow)
{
    char number[sizeof "-2147483648.\u00a0"];
    snprintf(number, sizeof number, "%d.\u00a0", flow->source->ordinal);
    Text *const text = flow->text;
    TextLayout *const layout = &flow->builder->text->layout;
    const size_t first = text->chars.count;
    if (!text_add_characters(text, slice_of(number)) ||
        !text_shape(text, first, text->chars.count, text->boxes.items) ||
        !layout_wrap(layout, INFINITY, ALIGN_LEFT))
        return false;
    const Point corner = {layout->rtl ? flow->space.x : -layout->width,
                          flow->content->first_baseline - layout->lines.items[0].baseline};
    return text_wrap(text, first, text->chars.count, INFINITY, CSS_TEXT_LEFT, corner) &&
           text_paint(text, first, text->chars.count, RECT_NOTHING);
}

/* Places a list item's marker before its first line. */
NOINLINE static bool add_marker(BlockFlow *flow)
{
    const Style *const style = flow->source->style;
    const CssListStyle kind = style->text->list_style;
    if (kind == CSS_LIST_NONE || isnan(flow->content->first_baseline))
        return true;
    if (kind > CSS_LIST_DECIMAL)
        task_warn(flow->builder->task, xml_location(flow->source->element),
                  "list items are numbered with digits only");
    if (kind >= CSS_LIST_DECIMAL)
        return add_number(flow);
    const double ascent = flow->text->boxes.items->font->metrics.ascent;
    const double distance = ascent / 2 + BULLET_GAP;
    const Point center = {style->text->direction == CSS_RTL ? flow->space.x + distance : -distance,
                          flow->content->first_baseline - ascent / 3};
    return builder_add(flow->builder, label_paint_bullet(flow->builder, style, center, ascent / 6));
}

static int first_ordinal(const XmlNode *list)
{
    double start = 1;
    parse_number(xml_attribute(list, ATTR_START), &start);
    return floor_to_int(start);
}

static bool fill_flow(BlockFlow *flow)
{
    const BlockSource *const source = flow->source;
    flow->text->is_html = true;
    if (!open_box(flow->text, source->element, source->style))
        return false;
    text_decorate(flow->text, source->decorations);
    if (!add_nodes(flow, source->first, source->end, source->style) || !end_paragraph(flow))
        return false;
    if (flow->content->collapses_bottom)
        flow->content->bottom_margin = flow->margin;
    else
        apply_margin(flow);
    return source->style->effects->display != CSS_DISPLAY_LIST_ITEM || add_marker(flow);
}

bool flow_lay_out(Builder *builder, const BlockSource *source, bool measuring,
                  BlockContent *content)
{
    BlockFlow flow = {.builder = builder,
                      .source = source,
                      .content = content,
                      .space = content->size,
                      .measuring = measuring,
                      .text = text_acquire(builder),
                      .first_box = 1,
                      .ordinal = first_ordinal(source->element)};
    content->size = (Point){0, 0};
    content->first_baseline = content->last_baseline = NAN;
    if (!flow.text)
        return false;
    const bool filled = fill_flow(&flow);
    text_release(flow.text);
    return filled;
}
