/* White space is collapsed as in CSS: only the first space of a sequence is kept, in the box where
 * it occurs, and spaces at the start and end of a line are removed. */
#include "svg/text/content.h"

#include "base/slice.h"
#include "base/utf8.h"
#include "font/unicode.h"

enum {
    LEFT_TO_RIGHT_EMBEDDING = 0x202a,
    POP_FORMATTING = 0x202c,
    LEFT_TO_RIGHT_OVERRIDE = 0x202d,
    LEFT_TO_RIGHT_ISOLATE = 0x2066,
    FIRST_STRONG_ISOLATE = 0x2068,
    POP_ISOLATE = 0x2069,
};

Text *text_acquire(Builder *builder)
{
    TextState *const state = text_state(builder);
    if (!state)
        return NULL;
    Text *const text = state->spare ? state->spare : ARENA_NEW(&builder->scratch, Text);
    if (!text)
        return NULL;
    state->spare = text->next_spare;
    text->builder = builder;
    text->boxes.count = text->chars.count = text->items.count = text->glyphs.count = 0;
    text->open_box = text->trailing_space = NO_INDEX;
    text->skips_spaces = true;
    text->in_word = text->is_vertical = text->is_html = text->disables_ligatures = false;
    text->is_one_line = false;
    return text;
}

void text_release(Text *text)
{
    text->next_spare = text->builder->text->spare;
    text->builder->text->spare = text;
}

static bool check_length(const Text *text)
{
    Task *const task = text->builder->task;
    const size_t length = text->chars.count + text->boxes.count;
    if (length > INT32_MAX)
        return task_exceed(task, SPANVG_LIMIT_FIXED, task->reading,
                           "a text is longer than the fixed limit of %d characters", INT32_MAX);
    return task_charge(task, WORK_TEXT_LENGTH, length);
}

static bool push_char(Text *text, uint32_t code, bool is_control)
{
    return check_length(text) && ARRAY_PUSH(text->builder->task, &text->chars,
                                            (TextChar){.code = code,
                                                       .box = text->open_box,
                                                       .item = NO_INDEX,
                                                       .is_control = is_control,
                                                       .position = {NAN, NAN}});
}

size_t text_box_controls(const TextBox *box, uint32_t controls[2])
{
    /* Each right-to-left control is the code point after its left-to-right counterpart. */
    const uint32_t rtl = box->style->text->direction == CSS_RTL;
    const CssBidi bidi = box->style->inlines->unicode_bidi;
    size_t count = 0;
    if (bidi == CSS_BIDI_EMBED)
        controls[count++] = LEFT_TO_RIGHT_EMBEDDING + rtl;
    if (bidi == CSS_BIDI_ISOLATE)
        controls[count++] = LEFT_TO_RIGHT_ISOLATE + rtl;
    if (bidi == CSS_BIDI_PLAINTEXT || bidi == CSS_BIDI_ISOLATE_OVERRIDE)
        controls[count++] = FIRST_STRONG_ISOLATE;
    if (bidi == CSS_BIDI_OVERRIDE || bidi == CSS_BIDI_ISOLATE_OVERRIDE)
        controls[count++] = LEFT_TO_RIGHT_OVERRIDE + rtl;
    return count;
}

void text_decorate(Text *text, unsigned lines)
{
    for (DecorationLine line = 0; line < DECORATION_COUNT; line++)
        if (lines & 1u << line)
            text->boxes.items[text->open_box].inherited.decorators[line] = text->open_box;
}

static TextBox *push_box(Text *text, const XmlNode *element, const Style *style,
                         const ResolvedFont *font)
{
    static const TextInherited none = {.decorators = {NO_INDEX, NO_INDEX, NO_INDEX},
                                       .bidi_box = NO_INDEX,
                                       .length_box = NO_INDEX,
                                       .rotate_box = NO_INDEX};
    const uint32_t parent = text->open_box;
    const TextBox box = {.element = element,
                         .style = style,
                         .font = font,
                         .parent = parent,
                         .first_char = (uint32_t)text->chars.count,
                         .end_char = NO_INDEX,
                         .inherited =
                             parent == NO_INDEX ? none : text->boxes.items[parent].inherited};
    if (!font || !check_length(text) || !ARRAY_PUSH(text->builder->task, &text->boxes, box))
        return NULL;
    text->open_box = (uint32_t)text->boxes.count - 1;
    return &text->boxes.items[text->open_box];
}

TextBox *text_open_box(Text *text, const XmlNode *element, const Style *style)
{
    TextBox *const box =
        push_box(text, element, style, resolved_font_get(text->builder, element, style));
    if (!box)
        return NULL;
    text_decorate(text, style->inlines->decoration_lines);
    uint32_t controls[2];
    const size_t count = text_box_controls(box, controls);
    if (count)
        box->inherited.bidi_box = text->open_box;
    for (size_t i = 0; i < count; i++)
        if (!push_char(text, controls[i], true))
            return NULL;
    return box;
}

bool text_close_box(Text *text)
{
    TextBox *const box = &text->boxes.items[text->open_box];
    uint32_t controls[2];
    for (size_t i = text_box_controls(box, controls); i > 0; i--)
        if (!push_char(text, controls[i - 1] < LEFT_TO_RIGHT_ISOLATE ? POP_FORMATTING : POP_ISOLATE,
                       true))
            return false;
    box->end_char = (uint32_t)text->chars.count;
    text->open_box = box->parent;
    return true;
}

TextBox *text_add_atomic_inline(Text *text, uint32_t code, double width)
{
    const TextBox *const parent = &text->boxes.items[text->open_box];
    TextBox *const atomic = push_box(text, parent->element, parent->style, parent->font);
    if (!atomic || !push_char(text, code, false))
        return NULL;
    atomic->is_atomic = true;
    atomic->width = width;
    atomic->end_char = (uint32_t)text->chars.count;
    text->open_box = atomic->parent;
    text->trailing_space = NO_INDEX;
    text->skips_spaces = false;
    return atomic;
}

bool text_add_break(Text *text)
{
    const uint32_t space = text->trailing_space;
    text->trailing_space = NO_INDEX;
    text->skips_spaces = true;
    text->in_word = false;
    if (space == NO_INDEX)
        return push_char(text, '\n', false);
    text->chars.items[space].code = '\n';
    return true;
}

void text_end_paragraph(Text *text)
{
    /* Only bidi controls follow the space, and the end of a paragraph closes those anyway. */
    if (text->trailing_space != NO_INDEX)
        text->chars.count = text->trailing_space;
    text->trailing_space = NO_INDEX;
    text->skips_spaces = true;
    text->in_word = false;
}

static bool add_visible(Text *text, uint32_t code)
{
    text->trailing_space = NO_INDEX;
    text->skips_spaces = false;
    return push_char(text, code, false);
}

static bool add_space(Text *text, uint32_t code, CssWhiteSpace mode)
{
    text->in_word = false;
    if (text->is_one_line)
        code = ' ';
    if (mode == CSS_WHITE_SPACE_XML_PRESERVE) {
        /* Unlike the preserved spaces of CSS, those of SVG 1.1 absorb any that follow. */
        text->trailing_space = NO_INDEX;
        text->skips_spaces = true;
        return push_char(text, ' ', false);
    }
    const bool collapses_line_feeds =
        mode == CSS_WHITE_SPACE_NORMAL || mode == CSS_WHITE_SPACE_NOWRAP;
    if (code == '\n' && !collapses_line_feeds)
        return text_add_break(text);
    if (!collapses_line_feeds && mode != CSS_WHITE_SPACE_PRE_LINE)
        return add_visible(text, code == '\t' ? code : ' ');
    if (text->skips_spaces)
        return true;
    text->skips_spaces = true;
    text->trailing_space = (uint32_t)text->chars.count;
    return push_char(text, ' ', false);
}

static bool add_non_space(Text *text, uint32_t code, CssTextCase transform)
{
    if (transform == CSS_CASE_UPPER || (transform == CSS_CASE_CAPITALIZE && !text->in_word))
        code = unicode_upper(code);
    else if (transform == CSS_CASE_LOWER)
        code = unicode_lower(code);
    text->in_word =
        code >= 0x80 || code == '\'' || ascii_is_letter((char)code) || ascii_is_digit((char)code);
    return add_visible(text, code);
}

static bool charge_characters(Task *task, Slice utf8)
{
    size_t spaces = 0, letters = 0;
    for (size_t i = 0; i < utf8.length; i++) {
        const bool continues = ((uint8_t)utf8.data[i] & 0xc0) == 0x80;
        spaces += ascii_is_space(utf8.data[i]);
        letters += !continues && !ascii_is_space(utf8.data[i]);
    }
    return task_charge(task, WORK_ELEMENT, spaces) && task_charge(task, WORK_LETTER, letters);
}

bool text_add_characters(Text *text, Slice utf8)
{
    const TextBox *const box = &text->boxes.items[text->open_box];
    const FlowStyle *const flow = box->style->text;
    /* Browsers turn a line feed into a space. SVG 1.1 drops it, and only SVG 1.1 has SVG fonts. */
    const bool drops_line_feeds =
        box->font->is_svg_font && !text->is_html && flow->white_space == CSS_WHITE_SPACE_NORMAL;
    if (!charge_characters(text->builder->task, utf8))
        return false;
    for (const char *cursor = utf8.data, *end = cursor + utf8.length; cursor < end;) {
        const bool is_space = ascii_is_space(*cursor);
        const uint32_t code = utf8_decode(&cursor, end);
        if (code == '\n' && drops_line_feeds)
            continue;
        if (is_space ? !add_space(text, code, flow->white_space)
                     : !add_non_space(text, code, flow->transform))
            return false;
    }
    return true;
}
