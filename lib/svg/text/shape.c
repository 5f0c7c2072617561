/* A range may start inside elements that have unicode-bidi, so their bidi controls are prepended to
 * it. The clusters that layout returns for those controls are dropped. */
#include "svg/text/shape.h"

/* Adds the controls that are in force at character `first`, the outermost first. */
static bool reopen_embeddings(const Text *text, size_t first)
{
    TextState *const state = text->builder->text;
    const TextBox *open[MAX_REOPENED_EMBEDDINGS];
    size_t depth = 0;
    uint32_t index = text_box_at(text, first)->inherited.bidi_box;
    while (index != NO_INDEX && depth < COUNT_OF(open)) {
        const TextBox *const box = &text->boxes.items[index];
        if (box->first_char < first)
            open[depth++] = box;
        index = index ? text->boxes.items[box->parent].inherited.bidi_box : NO_INDEX;
    }
    if (!ARRAY_RESERVE(text->builder->task, &state->chars, 2 * depth))
        return false;
    while (depth > 0)
        state->chars.count +=
            text_box_controls(open[--depth], state->chars.items + state->chars.count);
    return true;
}

static TextSpan span_of(const Text *text, const TextBox *box)
{
    const ResolvedFont *const font = box->font;
    return (TextSpan){.style = text->disables_ligatures ? &font->without_ligatures : &font->style,
                      .above = box->above - box->inherited.shift,
                      .below = box->below + box->inherited.shift,
                      .is_box = box->is_atomic,
                      .box_width = box->width,
                      .choices = box->choices,
                      .choice_count = box->choice_count};
}

bool text_shape(Text *text, size_t first, size_t end, const TextBox *block)
{
    Task *const task = text->builder->task;
    TextState *const state = text->builder->text;
    state->chars.count = state->spans.count = 0;
    if (!reopen_embeddings(text, first) || !ARRAY_RESERVE(task, &state->chars, end - first))
        return false;
    const TextSpan controls = {.length = state->chars.count, .style = &block->font->style};
    if (controls.length && !ARRAY_PUSH(task, &state->spans, controls))
        return false;
    const TextChar *const chars = text->chars.items;
    for (size_t i = first; i < end; i++) {
        if ((i == first || chars[i].box != chars[i - 1].box) &&
            !ARRAY_PUSH(task, &state->spans, span_of(text, text_box_at(text, i))))
            return false;
        state->spans.items[state->spans.count - 1].length++;
        state->chars.items[state->chars.count++] = chars[i].code;
    }
    const bool rtl = block->style->text->direction == CSS_RTL;
    const Paragraph paragraph = {.chars = state->chars.items,
                                 .char_count = state->chars.count,
                                 .spans = state->spans.items,
                                 .span_count = state->spans.count,
                                 .direction = rtl ? DIRECTION_RTL : DIRECTION_LTR,
                                 .vertical = text->is_vertical,
                                 .above = block->above,
                                 .below = block->below};
    return layout_shape(&state->layout, &paragraph);
}

/* `cluster` indexes the text's characters. The caller has reserved space for the item. */
static void add_item(Text *text, Cluster cluster, Point origin)
{
    const uint32_t box = text->chars.items[cluster.first_char].box;
    for (uint32_t i = 0; i < cluster.char_count; i++)
        text->chars.items[cluster.first_char + i].item = (uint32_t)text->items.count;
    const double shift = text->boxes.items[box].inherited.shift;
    const Matrix place = matrix_translation(origin.x + cluster.x, origin.y + shift);
    text->items.items[text->items.count++] = (TextItem){
        .cluster = cluster,
        .box = box,
        .stretch = 1,
        .transform = text->is_vertical ? matrix_multiply(text_line_matrix(text), place) : place};
}

bool text_wrap(Text *text, size_t first, size_t end, double width, CssTextAlign align, Point corner)
{
    static const TextAlign alignments[] = {
        [CSS_TEXT_START] = ALIGN_START,   [CSS_TEXT_END] = ALIGN_END,
        [CSS_TEXT_LEFT] = ALIGN_LEFT,     [CSS_TEXT_RIGHT] = ALIGN_RIGHT,
        [CSS_TEXT_CENTER] = ALIGN_CENTER, [CSS_TEXT_JUSTIFY] = ALIGN_JUSTIFY};
    Task *const task = text->builder->task;
    TextLayout *const layout = &text->builder->text->layout;
    if (!layout_wrap(layout, width, alignments[align]) ||
        !ARRAY_RESERVE(task, &text->items, layout->clusters.count) ||
        !ARRAY_RESERVE(task, &text->glyphs, layout->glyphs.count))
        return false;
    const uint32_t controls = (uint32_t)(text->builder->text->chars.count - (end - first));
    for (size_t i = 0; i < layout->lines.count; i++) {
        const TextLine *const line = &layout->lines.items[i];
        for (size_t k = 0; k < line->cluster_count; k++) {
            Cluster cluster = layout->clusters.items[line->first_cluster + k];
            const uint32_t start = MAX(cluster.first_char, controls);
            if (cluster.first_char + cluster.char_count <= start)
                continue;
            cluster.char_count -= start - cluster.first_char;
            cluster.first_char = start - controls + (uint32_t)first;
            cluster.first_glyph += (uint32_t)text->glyphs.count;
            add_item(text, cluster, (Point){corner.x, corner.y + line->baseline});
        }
    }
    for (size_t i = 0; i < layout->glyphs.count; i++)
        text->glyphs.items[text->glyphs.count++] = layout->glyphs.items[i];
    return true;
}
