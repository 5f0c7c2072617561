/* Fonts are cached by the addresses of a style's font and text groups for as long as the scene is
 * built, so the groups that are made here last as long, and equal ones share an address. */
#include "svg/label/text_style.h"

static const void *intern(Label *label, const void *group, size_t size)
{
    Builder *const builder = label->builder;
    LabelCache *const cache = BUILDER_CACHE(builder, labels);
    void **const slot =
        cache ? map_slot(&cache->style_groups, &builder->scratch, (Slice){group, size}) : NULL;
    if (slot && !*slot && task_charge(label->task, WORK_ELEMENT, 4))
        *slot = arena_copy(&builder->scratch, group, 1, size);
    return slot ? *slot : NULL;
}

const Style *text_style_with_font(Label *label, const Style *style, const FontStyle *font)
{
    Style copy = *style;
    copy.font = intern(label, font, sizeof *font);
    return copy.font ? ARENA_COPY(&label->arena, &copy, 1) : NULL;
}

const Style *text_style_with_flow(Label *label, const Style *style, const FlowStyle *flow)
{
    Style copy = *style;
    copy.text = intern(label, flow, sizeof *flow);
    return copy.text ? ARENA_COPY(&label->arena, &copy, 1) : NULL;
}

const Style *text_style_with_color(Label *label, const Style *style, Color color)
{
    PaintingStyle painting = *style->painting;
    painting.color = color;
    Style copy = *style;
    copy.painting = ARENA_COPY(&label->arena, &painting, 1);
    return copy.painting ? ARENA_COPY(&label->arena, &copy, 1) : NULL;
}

static CssWhiteSpace used_white_space(const FlowStyle *flow)
{
    static const struct {
        CssSpaceCollapse collapse;
        bool wraps;
    } parts[] = {
        [CSS_WHITE_SPACE_NORMAL] = {CSS_SPACES_COLLAPSE, true},
        [CSS_WHITE_SPACE_NOWRAP] = {CSS_SPACES_COLLAPSE, false},
        [CSS_WHITE_SPACE_PRE] = {CSS_SPACES_PRESERVE, false},
        [CSS_WHITE_SPACE_PRE_WRAP] = {CSS_SPACES_PRESERVE, true},
        [CSS_WHITE_SPACE_PRE_LINE] = {CSS_SPACES_PRESERVE_BREAKS, true},
        [CSS_WHITE_SPACE_BREAK_SPACES] = {CSS_SPACES_BREAK, true},
        /* xml:space means nothing to HTML. */
        [CSS_WHITE_SPACE_XML_PRESERVE] = {CSS_SPACES_COLLAPSE, true},
    };
    const bool wraps = flow->wrap_mode == CSS_WRAP_MODE_UNSET
                           ? parts[flow->white_space].wraps
                           : flow->wrap_mode != CSS_WRAP_MODE_NOWRAP;
    switch (flow->space_collapse ? flow->space_collapse : parts[flow->white_space].collapse) {
    case CSS_SPACES_PRESERVE: return wraps ? CSS_WHITE_SPACE_PRE_WRAP : CSS_WHITE_SPACE_PRE;
    case CSS_SPACES_BREAK: return wraps ? CSS_WHITE_SPACE_BREAK_SPACES : CSS_WHITE_SPACE_PRE;
    case CSS_SPACES_PRESERVE_BREAKS: return CSS_WHITE_SPACE_PRE_LINE;
    default: return wraps ? CSS_WHITE_SPACE_NORMAL : CSS_WHITE_SPACE_NOWRAP;
    }
}

const Style *text_style_resolve(Label *label, const Style *style)
{
    const CssWhiteSpace used = used_white_space(style->text);
    if (used == style->text->white_space)
        return style;
    FlowStyle flow;
    memcpy(&flow, style->text, sizeof flow);
    flow.white_space = used;
    return text_style_with_flow(label, style, &flow);
}
