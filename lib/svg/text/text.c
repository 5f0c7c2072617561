/* A text element is built in three passes: its tree is collected into boxes and characters, those
 * are laid out, and the boxes are painted. */
#include "svg/text/text.h"

#include "svg/condition.h"
#include "svg/effects.h"
#include "svg/reference.h"
#include "svg/text/alt_glyph.h"
#include "svg/text/flow.h"
#include "svg/text/paint.h"
#include "svg/text/path.h"
#include "svg/text/position.h"
#include "svg/units.h"

static double baseline_shift(const TextBox *box, const TextBox *parent)
{
    const CssShift shift = box->style->inlines->baseline_shift;
    switch (shift.kind) {
    case CSS_SHIFT_SUB: return parent->font->metrics.subscript;
    case CSS_SHIFT_SUPER: return parent->font->metrics.superscript;
    case CSS_SHIFT_LENGTH: return -length_resolve(shift.length, box->style->font->size);
    default: return 0;
    }
}

static void align_box(const Text *text, TextBox *box)
{
    CssBaseline baseline = box->style->inlines->alignment_baseline;
    if (baseline == CSS_BASELINE_AUTO)
        baseline = box->style->text->dominant_baseline;
    if (baseline == CSS_BASELINE_AUTO && text->is_vertical)
        baseline = CSS_BASELINE_CENTRAL;
    box->baseline = -resolved_font_baseline(box->font, baseline);
    if (box->parent != NO_INDEX)
        box->inherited.shift += baseline_shift(box, &text->boxes.items[box->parent]);
}

static void read_text_length(const Text *text, TextBox *box)
{
    if (!xml_attribute(box->element, ATTR_TEXT_LENGTH).data)
        return;
    const double length = units_length(text->builder, box->element, box->style, ATTR_TEXT_LENGTH,
                                       text->is_vertical ? AXIS_Y : AXIS_X, -1);
    if (!(length >= 0))
        return;
    const Slice adjust = xml_attribute(box->element, ATTR_LENGTH_ADJUST);
    box->fit = (TextLengthFit){.length = length,
                               .scales_glyphs = slice_equals(adjust, "spacingAndGlyphs")};
    box->inherited.length_box = text->open_box;
}

static bool read_angles(const Text *text, TextBox *box)
{
    const Slice list = xml_attribute(box->element, ATTR_ROTATE);
    const size_t count = list.length ? parse_numbers(list, NULL, 0) : 0;
    if (count == SIZE_MAX)
        attribute_reject(text->builder->task, box->element, ATTR_ROTATE);
    if (count == 0 || count == SIZE_MAX)
        return true;
    double *const angles = arena_alloc(&text->builder->scratch, count, sizeof *angles);
    if (!angles)
        return false;
    box->angles = angles;
    box->angle_count = parse_numbers(list, angles, count);
    box->inherited.rotate_box = text->open_box;
    return task_charge(text->builder->task, WORK_ELEMENT, count);
}

/* A textPath is invalid inside a span or another textPath. */
static bool may_hold_text_path(const Text *text, const XmlNode *element)
{
    const TextBox *const parent = &text->boxes.items[text->open_box];
    if (!parent->inherited.text_path && parent->element->tag != TAG_TSPAN)
        return true;
    task_warn(text->builder->task, xml_location(element), "a <textPath> inside <%s> is not drawn",
              parent->element->text);
    return false;
}

/* Opens the element's box, unless it is not to be drawn. */
NOINLINE static bool open_element(Text *text, const XmlNode *element, const Style *style)
{
    const TextPath *text_path = NULL;
    if (element->tag == TAG_TEXT_PATH &&
        (!may_hold_text_path(text, element) ||
         !(text_path = text_path_resolve(text->builder, element, style)))) {
        /* Its characters are not drawn, but they still separate the spaces on either side. */
        text->skips_spaces &= text->trailing_space == NO_INDEX;
        return false;
    }
    TextBox *const box = text_open_box(text, element, style);
    if (!box)
        return false;
    if (text_path)
        box->inherited.text_path = text_path;
    if (element->tag == TAG_ALT_GLYPH)
        box->choice_count = alt_glyph_choose(text->builder, element, &box->choices);
    align_box(text, box);
    read_text_length(text, box);
    return read_angles(text, box);
}

static bool gather_reference(Text *text, const XmlNode *tref)
{
    const XmlNode *const target = reference_href(text->builder, tref);
    if (!target || target->tag == TAG_UNKNOWN)
        return !task_failed(text->builder->task);
    for (const XmlNode *node = target; node; node = xml_following(node, target))
        if (node->tag == TAG_CHARACTERS ? !text_add_characters(text, xml_text(node))
                                        : !task_charge(text->builder->task, WORK_ELEMENT, 1))
            return false;
    return true;
}

static bool is_text_content_child(Tag tag)
{
    static const bool table[TAG_COUNT] = {
        [TAG_A] = true,         [TAG_ALT_GLYPH] = true, [TAG_TEXT_PATH] = true,
        [TAG_TREF] = true,      [TAG_TSPAN] = true,     [TAG_FLOW_DIV] = true,
        [TAG_FLOW_LINE] = true, [TAG_FLOW_PARA] = true, [TAG_FLOW_SPAN] = true};
    return table[tag];
}

static bool gather_content(Text *text, const XmlNode *element, const Style *style);

static bool gather_child(Text *text, const XmlNode *child, const Style *parent)
{
    Builder *const builder = text->builder;
    if (!is_text_content_child(child->tag) || !conditions_hold(builder, child))
        return task_charge(builder->task, WORK_ELEMENT, 1);
    const Style *const style = builder_style(builder, child, parent);
    if (!style || !builder_enter(builder, child))
        return false;
    if (style->effects->display != CSS_DISPLAY_NONE && open_element(text, child, style))
        gather_content(text, child, style);
    builder_leave(builder);
    return !task_failed(builder->task);
}

/* Fills the open box, and closes it. */
static bool gather_content(Text *text, const XmlNode *element, const Style *style)
{
    if (element->tag == TAG_TREF)
        return gather_reference(text, element) && text_close_box(text);
    /* Editors indent the children of a flowRoot even where they preserve white space. */
    const bool holds_paragraphs = element->tag == TAG_FLOW_ROOT || element->tag == TAG_FLOW_DIV;
    for (const XmlNode *child = element->first_child; child; child = child->next) {
        if (child->tag != TAG_CHARACTERS) {
            if (!gather_child(text, child, style))
                return false;
        } else if (!holds_paragraphs || slice_trim(xml_text(child)).length) {
            if (!text_add_characters(text, xml_text(child)))
                return false;
        }
    }
    const bool ends_line = element->tag == TAG_FLOW_PARA || element->tag == TAG_FLOW_LINE;
    return text_close_box(text) && (!ends_line || text_add_break(text));
}

typedef struct DecorationCache {
    Map lines; /* by element */
} DecorationCache;

/* Returns the text-decoration-line bits of the element and all its ancestors. */
static unsigned propagated_decorations(Builder *builder, const XmlNode *element)
{
    DecorationCache *const cache = BUILDER_CACHE(builder, decorations);
    if (!cache)
        return 0;
    Map *const known = &cache->lines;
    const unsigned *const cached = map_get(known, MAP_KEY(element));
    if (cached || !element)
        return cached ? *cached : 0;
    const unsigned outer = propagated_decorations(builder, element->parent);
    const Style *const style = builder_style_in_document(builder, element);
    const unsigned lines = outer | (style ? style->inlines->decoration_lines : 0);
    map_put(known, &builder->scratch, MAP_KEY(element), ARENA_COPY(&builder->scratch, &lines, 1));
    return lines;
}

static bool has_effects(const Style *style)
{
    const EffectsStyle *const effects = style->effects;
    return effects->display != CSS_DISPLAY_CONTENTS &&
           (effects->opacity < 1 || effects->clip_path || effects->mask || effects->filter ||
            effects->blend != SPANVG_BLEND_NORMAL);
}

static bool paint_content(Text *text, uint32_t *next_box, const Boxes *boxes);

/* A span's effects use the whole text's bounding box, as its paint servers do. */
static bool paint_with_effects(Text *text, uint32_t *next_box, const Boxes *boxes)
{
    Builder *const builder = text->builder;
    const TextBox *const box = &text->boxes.items[*next_box];
    if (!builder_enter(builder, box->element))
        return false;
    paint_content(text, next_box, boxes);
    const Node *const node =
        effects_apply(builder, box->element, box->style, builder_collect(builder), boxes);
    builder_leave(builder);
    return builder_add(builder, node);
}

/* Paints the box at index `*next_box`, and advances the index past its descendants. Only
 * descendants with effects need groups of their own. */
static bool paint_content(Text *text, uint32_t *next_box, const Boxes *boxes)
{
    const uint32_t index = (*next_box)++;
    const size_t end = text_box_end(text, &text->boxes.items[index]);
    size_t painted = text->boxes.items[index].first_char;
    while (*next_box < text->boxes.count && text->boxes.items[*next_box].parent >= index) {
        const TextBox *const inner = &text->boxes.items[*next_box];
        if (!has_effects(inner->style))
            ++*next_box;
        else if (text_paint(text, painted, MIN(inner->first_char, end), boxes->fill) &&
                 paint_with_effects(text, next_box, boxes))
            painted = text_box_end(text, inner);
        else
            return false;
    }
    return text_paint(text, painted, end, boxes->fill);
}

NOINLINE static bool lay_out(Text *text, const XmlNode *element, const Style *style)
{
    text->is_vertical = style->text->writing_mode != CSS_HORIZONTAL_TB;
    if (!open_element(text, element, style))
        return false;
    text_decorate(text, propagated_decorations(text->builder, element->parent));
    TextArea area;
    const bool wraps = text_find_area(text, &area);
    text->is_one_line = !wraps && element->tag != TAG_FLOW_ROOT;
    if (!gather_content(text, element, style))
        return false;
    text_end_paragraph(text);
    if (!text->chars.count)
        return false;
    return wraps ? text_flow(text, &area) : text_position(text);
}

const Node *text_build(Builder *builder, const XmlNode *element, const Style *style)
{
    Text *const text = text_acquire(builder);
    if (!text)
        return NULL;
    if (lay_out(text, element, style)) {
        const Boxes boxes = text_measure(text, 0, text->chars.count);
        uint32_t next_box = 0;
        builder->frame->boxes = boxes;
        if (!builder->frame->scope.measuring)
            paint_content(text, &next_box, &boxes);
    }
    text_release(text);
    return builder_collect(builder);
}
