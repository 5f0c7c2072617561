/* Line boxes, following section 10.8 of CSS 2. Text layout breaks the lines and orders each; their
 * heights are found here. Font metrics are rounded as browsers round them, because diagram tools
 * size their shapes by what a browser measured. */
#include "svg/label/lines.h"

#include "svg/label/layout.h"
#include "svg/text/shape.h"

/* Keeps a line that was measured to fit from being wrapped by a rounding error. */
#define WRAP_TOLERANCE (1.0 / 64)

typedef struct LineBox {
    size_t number; /* from 1 */
    TextItem *items;
    size_t count;
    double top, above, below;
} LineBox;

void lines_font_extent(const FontMetrics *metrics, double line_height, double *above, double *below)
{
    const double ascent = round(metrics->ascent), descent = round(metrics->descent);
    if (isnan(line_height))
        line_height = ascent + descent + round(metrics->line_gap);
    *above = ascent + floor((line_height - ascent - descent) / 2);
    *below = line_height - *above;
}

/* With `line-height: normal`, a fallback font can make its line taller. */
static void add_fallback_extent(const Text *text, const TextItem *item, InlineInfo *aligned)
{
    const TextBox *const box = &text->boxes.items[item->box];
    if (!item->cluster.glyph_count || !length_is_auto(box->style->text->line_height))
        return;
    const Font *const font = text->glyphs.items[item->cluster.first_glyph].font;
    if (font == font_list_primary(box->font->style.fonts))
        return;
    const FontMetrics *const ems = font_metrics(font);
    const double size = item->cluster.size;
    const FontMetrics metrics = {.ascent = ems->ascent * size,
                                 .descent = ems->descent * size,
                                 .line_gap = ems->line_gap * size};
    double above, below;
    lines_font_extent(&metrics, NAN, &above, &below);
    aligned->line_above = fmax(aligned->line_above, above - box->inherited.shift);
    aligned->line_below = fmax(aligned->line_below, below + box->inherited.shift);
}

static InlineInfo *aligned_box(const InlineContent *content, uint32_t text_box)
{
    return &content->infos.items[content->infos.items[text_box].aligned];
}

static bool is_at_top(const InlineInfo *aligned)
{
    return aligned->box->style->inlines->vertical_align.kind == CSS_SHIFT_TOP;
}

/* Finds the extent of each subtree that is aligned as one, and from those the line's. */
static void measure_line(const InlineContent *content, LineBox *line)
{
    InlineInfo *const root = content->infos.items;
    root->line_above = root->above;
    root->line_below = root->below;
    root->line = line->number;
    for (const TextItem *item = line->items; item < line->items + line->count; item++) {
        const InlineInfo *const info = &content->infos.items[item->box];
        InlineInfo *const aligned = aligned_box(content, item->box);
        const bool is_new = aligned->line != line->number;
        aligned->line = line->number;
        aligned->line_above = is_new ? info->above : fmax(aligned->line_above, info->above);
        aligned->line_below = is_new ? info->below : fmax(aligned->line_below, info->below);
        add_fallback_extent(content->text, item, aligned);
    }
    line->above = root->line_above;
    line->below = root->line_below;
    for (const TextItem *item = line->items; item < line->items + line->count; item++) {
        const InlineInfo *const aligned = aligned_box(content, item->box);
        const double excess = aligned->line_above + aligned->line_below - line->above - line->below;
        if (aligned != root && excess > 0)
            *(is_at_top(aligned) ? &line->below : &line->above) += excess;
    }
}

static double baseline_of(const InlineContent *content, const LineBox *line, uint32_t text_box)
{
    const InlineInfo *const aligned = aligned_box(content, text_box);
    const double y = !aligned->box || aligned->line != line->number ? line->above
                     : is_at_top(aligned)                           ? aligned->line_above
                                          : line->above + line->below - aligned->line_below;
    return line->top + y + content->text->boxes.items[text_box].inherited.shift;
}

static bool start_fragment(InlineContent *content, const LineBox *line, uint32_t text_box)
{
    InlineInfo *const info = &content->infos.items[text_box];
    const FontMetrics *const metrics = &content->text->boxes.items[text_box].font->metrics;
    const double y = baseline_of(content, line, text_box);
    const InlineFragment fragment = {
        .rect = {INFINITY, y - round(metrics->ascent) - box_inset(info->box, CSS_TOP), -INFINITY,
                 y + round(metrics->descent) + box_inset(info->box, CSS_BOTTOM)}};
    InlineFragment **const link =
        info->fragment ? &info->fragment->next : &info->box->inlined.fragments;
    info->fragment_line = line->number;
    return (*link = info->fragment = ARENA_COPY(&content->label->arena, &fragment, 1));
}

/* Grows the fragments of the inline boxes around an item. */
static bool extend_fragments(InlineContent *content, const LineBox *line, const TextItem *item)
{
    for (uint32_t i = item->box; i > 0; i = content->text->boxes.items[i].parent) {
        InlineInfo *const info = &content->infos.items[i];
        if (!task_charge(content->label->task, WORK_LABEL_SLOT, 1))
            return false;
        if (!info->box || info->box->kind != BOX_INLINE)
            continue;
        if (info->fragment_line != line->number && !start_fragment(content, line, i))
            return false;
        Rect *const rect = &info->fragment->rect;
        rect->x0 = fmin(rect->x0, item->transform.e);
        rect->x1 = fmax(rect->x1, item->transform.e + item->cluster.advance);
        info->box->inlined.bounds = rect_union(info->box->inlined.bounds, *rect);
    }
    return true;
}

static bool place_items(InlineContent *content, const LineBox *line)
{
    for (TextItem *item = line->items; item < line->items + line->count; item++) {
        const TextBox *const text_box = &content->text->boxes.items[item->box];
        LabelBox *const box = content->infos.items[item->box].box;
        item->transform.f = baseline_of(content, line, item->box);
        if (box && text_box->is_atomic) {
            box->offset[AXIS_X] = item->transform.e + box->edges.margin[CSS_LEFT];
            box->offset[AXIS_Y] = item->transform.f - text_box->above + box->edges.margin[CSS_TOP];
            box->is_hidden = item->is_hidden;
        }
        if (!item->is_hidden && !extend_fragments(content, line, item))
            return false;
    }
    return true;
}

/* What follows a final line break takes no line if it is only gaps and controls. */
static bool is_empty_line(const InlineContent *content, const LineBox *line)
{
    for (const TextItem *item = line->items; item < line->items + line->count; item++) {
        const TextChar *const first = &content->text->chars.items[item->cluster.first_char];
        if (!first->is_control && first->code != WORD_JOINER)
            return false;
    }
    return line->number > 1;
}

/* ---- Ellipses ---- */

/* Where an ellipsis starts, on its baseline. They are shaped once the lines are done. */
typedef ARRAY(Point) Ellipses;

static double ellipsis_width(const InlineContent *content)
{
    const TextStyle *const style = &content->text->boxes.items->font->style;
    Font *const font = font_list_primary(style->fonts);
    return font_advance(font, font_find_glyph(font, HORIZONTAL_ELLIPSIS)) * style->size;
}

/* Hides the end of the line to make room for an ellipsis, and returns the left edge of that. */
static double truncate_line(const InlineContent *content, const LineBox *line, double width)
{
    const bool is_rtl = box_is_rtl(content->paragraph);
    const double room = ellipsis_width(content);
    double edge = 0;
    for (size_t i = 0; i < line->count; i++) {
        TextItem *const item = &line->items[is_rtl ? line->count - 1 - i : i];
        const double end =
            is_rtl ? width - item->transform.e : item->transform.e + item->cluster.advance;
        item->is_hidden = i > 0 && end + room > width + WRAP_TOLERANCE;
        if (!item->is_hidden)
            edge = end;
    }
    return is_rtl ? width - edge - room : edge;
}

static bool add_ellipsis(InlineContent *content, Point at)
{
    Text *const text = content->text;
    const TextLayout *const layout = &content->label->builder->text->layout;
    const size_t first = text->chars.count;
    if (!text_add_characters(text, slice_of("\u2026")) ||
        !text_shape(text, first, text->chars.count, text->boxes.items) ||
        !text_wrap(text, first, text->chars.count, INFINITY, CSS_TEXT_LEFT, at))
        return false;
    text->items.items[text->items.count - 1].transform.f -= layout->lines.items->baseline;
    return true;
}

/* ---- Stacking ---- */

/* An inline-level box would have been where the next character is, and a block below that line. */
static void place_placeholders(const InlineContent *content, const LineBox *line, size_t *next,
                               bool is_last)
{
    const Text *const text = content->text;
    const size_t end = (size_t)(line->items - text->items.items) + line->count;
    for (; *next < content->placeholders.count; ++*next) {
        const Placeholder *const placeholder = &content->placeholders.items[*next];
        LabelBox *const box = placeholder->box;
        const bool follows_text = placeholder->character > 0;
        const uint32_t index = text->chars.items[placeholder->character - follows_text].item;
        if (index >= end && !is_last)
            return;
        const TextItem *const item = &text->items.items[index];
        const bool is_rtl = box_is_rtl(content->paragraph);
        const bool is_inline = display_is_inline_level(box->style->effects->display);
        box->offset[AXIS_X] =
            is_inline ? item->transform.e + (follows_text != is_rtl ? item->cluster.advance : 0)
            : is_rtl  ? content->paragraph->size[AXIS_X]
                      : 0;
        box->offset[AXIS_Y] =
            line->top + (is_inline || !follows_text ? 0 : line->above + line->below);
    }
}

/* Returns the block whose style says how the paragraph's lines are cut short. */
static const LabelBox *container_of(const LabelBox *paragraph)
{
    return paragraph->is_marker || box_is_item(paragraph) ? paragraph : paragraph->parent;
}

static double stack_lines(InlineContent *content, double width, Ellipses *ellipses)
{
    LabelBox *const paragraph = content->paragraph;
    const LabelBox *const container = container_of(paragraph);
    const BoxStyle *const style = container->style->box;
    const TextLayout *const layout = &content->label->builder->text->layout;
    const bool has_ellipsis = style->text_overflow == CSS_TEXT_ELLIPSIS && box_clips(container);
    const size_t most = style->line_clamp && style->box_orient == CSS_ORIENT_VERTICAL
                            ? (size_t)style->line_clamp
                            : SIZE_MAX;
    double top = 0, height = 0;
    size_t next_placeholder = 0;
    for (size_t i = 0; i < layout->lines.count; i++) {
        const TextLine *const source = &layout->lines.items[i];
        LineBox line = {i + 1, content->text->items.items + source->first_cluster,
                        source->cluster_count, .top = top};
        const bool is_last = line.number == layout->lines.count;
        measure_line(content, &line);
        if ((has_ellipsis && source->width > width + WRAP_TOLERANCE) ||
            (line.number == most && !is_last))
            if (!ARRAY_PUSH(content->label->task, ellipses,
                            (Point){truncate_line(content, &line, width), top + line.above}))
                break;
        if (!place_items(content, &line))
            break;
        place_placeholders(content, &line, &next_placeholder, is_last);
        if (i == 0)
            paragraph->first_baseline = line.above;
        top += line.above + line.below;
        if (line.number <= most && !(is_last && is_empty_line(content, &line))) {
            paragraph->last_baseline = line.top + line.above;
            height = top;
        }
    }
    return height;
}

double lines_lay_out(InlineContent *content, double width)
{
    Text *const text = content->text;
    const CssTextAlign align = content->paragraph->style->text->align;
    content->paragraph->paragraph.first_ellipsis = text->chars.count;
    if (!text_wrap(text, 0, text->chars.count, width + WRAP_TOLERANCE, align, (Point){0, 0}))
        return 0;
    Ellipses ellipses = {0};
    const double height = stack_lines(content, width, &ellipses);
    for (size_t i = 0; i < ellipses.count && add_ellipsis(content, ellipses.items[i]);)
        i++;
    ARRAY_FREE(content->label->task, &ellipses);
    return height;
}
