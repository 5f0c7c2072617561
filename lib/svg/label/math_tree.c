/* Turns MathML elements into boxes. The display style and the size of scripts pass down here and
 * not through the cascade. Every script gets its slot, so that layout need not count: a missing one
 * is an empty row. */
#include "base/utf8.h"
#include "css/token.h"
#include "svg/label/math.h"
#include "svg/label/text_style.h"
#include "svg/label/tree.h"

#define SCRIPT_SCALE 0.71
#define SMALLEST_SCALE 0.5
#define FUNCTION_SPACE (3.0 / 18) /* in ems */

typedef struct MathContext {
    bool is_display;
    int script_level;
} MathContext;

typedef struct MathElement {
    const char *names;
    MathKind kind;
    unsigned children; /* how many it needs, or 0 for any number */
    unsigned gap;      /* the slot that it leaves empty, or 0 */
} MathElement;

static const MathElement math_elements[] = {
    {"math|mrow|mstyle|mphantom|merror|semantics|maction|none|mprescripts|mtable", MATH_ROW, 0, 0},
    {"mi|mn|mo|mtext|ms", MATH_TOKEN, 0, 0},
    {"mspace|mpadded", MATH_PADDED, 0, 0},
    {"menclose", MATH_ENCLOSED, 0, 0},
    {"mfrac", MATH_FRACTION, 2, 0},
    {"msqrt", MATH_RADICAL, 0, 0},
    {"mroot", MATH_RADICAL, 2, 0},
    {"msub", MATH_SCRIPTS, 2, 2},
    {"msup", MATH_SCRIPTS, 2, 1},
    {"msubsup", MATH_SCRIPTS, 3, 0},
    {"mmultiscripts", MATH_SCRIPTS, 0, 0},
    {"munder", MATH_UNDER_OVER, 2, 2},
    {"mover", MATH_UNDER_OVER, 2, 1},
    {"munderover", MATH_UNDER_OVER, 3, 0},
};

static bool is_named(const XmlNode *element, const char *names)
{
    return name_index(xml_text(element), names) >= 0;
}

static bool read_flag(const XmlNode *element, AttributeName name, bool fallback)
{
    const int index = name_index(slice_trim(xml_attribute(element, name)), "false true");
    return index < 0 ? fallback : index == 1;
}

double math_length(Label *label, const LabelBox *box, AttributeName name, double fallback)
{
    const int named =
        name_index(slice_trim(xml_attribute(box->element, name)),
                   "veryverythinmathspace verythinmathspace thinmathspace mediummathspace "
                   "thickmathspace verythickmathspace veryverythickmathspace");
    if (named >= 0)
        return box->math->em * (named + 1) / 18;
    Length length;
    if (box->is_anonymous || !cascade_length(builder_cascade(label->builder, box->element),
                                             box->element, box->style, name, &length))
        return fallback;
    return length_resolve(length, fallback);
}

LabelBox *math_core_operator(LabelBox *box)
{
    while (box && box->kind == BOX_MATH && !box->math->is_operator) {
        const MathKind kind = box->math->kind;
        const bool is_wrapper = kind == MATH_ROW && box->first_child == box->last_child;
        box =
            is_wrapper || kind == MATH_SCRIPTS || kind == MATH_UNDER_OVER ? box->first_child : NULL;
    }
    return box && box->kind == BOX_MATH ? box : NULL;
}

static bool start_box(Label *label, LabelBox *box, MathKind kind, MathContext context)
{
    const MathBox math = {kind, context.is_display, context.script_level > 0,
                          .em = box->style->font->size, .scale = {1, 1}};
    return (box->math = ARENA_COPY(&label->arena, &math, 1));
}

static LabelBox *add_row(Label *label, LabelBox *parent, MathContext context)
{
    LabelBox *const row =
        box_append(parent, box_create_anonymous(label, parent, BOX_MATH, CSS_DISPLAY_INLINE_BLOCK));
    return row && start_box(label, row, MATH_ROW, context) ? row : NULL;
}

/* ---- Tokens ---- */

/* Returns a token's text if it is one run, or else nothing. */
static Slice token_source(const XmlNode *element)
{
    const XmlNode *const first = element->first_child;
    return first && first->tag == TAG_CHARACTERS && !first->next ? slice_trim(xml_text(first))
                                                                 : slice_of("");
}

static MathForm form_of(const XmlNode *element)
{
    const int given =
        name_index(slice_trim(xml_attribute(element, ATTR_FORM)), "prefix infix postfix");
    if (given >= 0)
        return (MathForm)given;
    if (is_named(element->parent, "msub|msup|msubsup|munder|mover|munderover") &&
        !element->previous_element)
        element = element->parent;
    const bool is_first = !element->previous_element, is_last = !xml_next_element(element);
    return is_first == is_last ? FORM_INFIX : is_first ? FORM_PREFIX : FORM_POSTFIX;
}

/* Tells whether it is the invisible operator in "sin x". TeX leaves no space in "sin(x)". */
static bool separates_function_from_argument(const XmlNode *element)
{
    const XmlNode *const next = xml_next_element(element);
    return slice_equals(token_source(element), "\u2061") && next && !is_named(next, "mo");
}

static void read_operator(Label *label, LabelBox *box)
{
    static const struct {
        AttributeName name;
        unsigned flags, if_true;
    } switches[] = {{ATTR_STRETCHY, OPERATOR_STRETCHES_TALL | OPERATOR_STRETCHES_WIDE, 0},
                    {ATTR_LARGEOP, OPERATOR_IS_LARGE, OPERATOR_IS_LARGE},
                    {ATTR_MOVABLELIMITS, OPERATOR_MOVES_LIMITS, OPERATOR_MOVES_LIMITS}};
    MathBox *const math = box->math;
    MathOperator found = math_operator_find(token_source(box->element), form_of(box->element));
    const bool is_function = separates_function_from_argument(box->element);
    if (is_function)
        found.space_after = FUNCTION_SPACE;
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        if (!read_flag(box->element, switches[i].name, true))
            found.flags &= ~switches[i].flags;
        if (read_flag(box->element, switches[i].name, false))
            found.flags |= switches[i].if_true;
    }
    const double em = math->is_script && !is_function ? 0 : math->em;
    math->is_operator = true;
    math->operator=(MathOperator){math_length(label, box, ATTR_LSPACE, found.space_before * em),
                                  math_length(label, box, ATTR_RSPACE, found.space_after * em),
                                  found.flags};
}

/* An identifier of one letter is italic. */
static Slice variant_of(const XmlNode *element, Slice text)
{
    const Slice given = slice_trim(xml_attribute(element, ATTR_MATHVARIANT));
    const char *cursor = text.data;
    const uint32_t c = text.length ? utf8_decode(&cursor, text.data + text.length) : 0;
    const Slice italic = slice_of("italic");
    const bool is_letter = cursor == text.data + text.length && math_variant_of(c, italic) != c;
    return !given.data && is_letter && is_named(element, "mi") ? italic : given;
}

/* Rewrites the text in the styled alphabet if the font has that. Sets `is_styled` if all of it was.
 */
static Slice styled_text(Label *label, const LabelBox *box, Slice text, Slice variant,
                         bool *is_styled)
{
    const ResolvedFont *const font = resolved_font_get(label->builder, box->element, box->style);
    char *const styled = font ? arena_alloc(&label->arena, text.length, 4) : NULL;
    if (!styled)
        return text;
    Font *const primary = font_list_primary(font->style.fonts);
    size_t length = 0;
    for (const char *cursor = text.data, *end = cursor + text.length; cursor < end;) {
        enum { MINUS_SIGN = 0x2212, LAST_LETTERLIKE = 0x214f };
        const uint32_t c = utf8_decode(&cursor, end);
        const uint32_t wanted =
            c == '-' && box->math->is_operator ? MINUS_SIGN : math_variant_of(c, variant);
        const bool is_common = wanted <= LAST_LETTERLIKE && slice_equals(variant, "double-struck");
        const bool is_available = is_common || font_find_glyph(primary, wanted) != 0;
        *is_styled &= is_available && wanted != c;
        length += utf8_encode(is_available ? wanted : c, styled + length);
    }
    return (Slice){styled, length};
}

/* Without the styled alphabets, a bold or an italic face stands in for them. */
static const Style *style_for_variant(Label *label, const Style *style, Slice variant)
{
    FontStyle font;
    memcpy(&font, style->font, sizeof font);
    for (Slice word; slice_take_item(&variant, '-', &word);) {
        if (slice_equals(word, "bold"))
            font.weight = 700;
        if (name_index(word, "italic script") >= 0)
            font.slant = CSS_SLANT_ITALIC;
    }
    return text_style_with_font(label, style, &font);
}

static NOINLINE bool fill_token(Label *label, LabelBox *box, const Style *style)
{
    const Slice source = token_source(box->element), variant = variant_of(box->element, source);
    const XmlNode *const first = box->element->first_child;
    if (first && !task_charge(label->task, WORK_REREAD_BYTE, first->length))
        return false;
    if (is_named(box->element, "mo"))
        read_operator(label, box);
    if (slice_equals(source, "\u23de") || slice_equals(source, "\u23df")) {
        box->math->kind = slice_equals(source, "\u23de") ? MATH_OVERBRACE : MATH_UNDERBRACE;
        return true;
    }
    if (source.length == 0)
        return tree_add_children(label, box, box->element, style) && tree_complete(label, box);
    bool is_styled = true;
    const Slice text = styled_text(label, box, source, variant, &is_styled);
    if (!is_styled && variant.length > 0) {
        const Style *const imitation = style_for_variant(label, box->style, variant);
        if (!imitation)
            return false;
        box->style = imitation;
    }
    return box_append(box, box_create_text(label, box, text)) && tree_complete(label, box);
}

/* ---- Other elements ---- */

static bool fill_box(Label *label, LabelBox *box, const Style *style, MathContext context);

static MathContext own_context(Label *label, const XmlNode *element, MathContext context)
{
    const Slice level = slice_trim(tree_attribute(label, element, "scriptlevel"));
    double number;
    if (parse_number(level, &number))
        context.script_level =
            (int)CLAMP(number + (ascii_is_digit(level.data[0]) ? 0 : context.script_level), 0, 9);
    context.is_display =
        read_flag(element, ATTR_DISPLAYSTYLE, context.is_display && !is_named(element, "mtable"));
    return context;
}

static NOINLINE LabelBox *add_box(Label *label, LabelBox *parent, const XmlNode *element,
                                  const Style *style, MathContext context)
{
    FontStyle font;
    memcpy(&font, style->font, sizeof font);
    font.size *= fmax(pow(SCRIPT_SCALE, context.script_level), SMALLEST_SCALE);
    const Style *const used =
        context.script_level > 0 ? text_style_with_font(label, style, &font) : style;
    LabelBox *const box =
        used ? box_append(parent, box_create(label, parent, BOX_MATH, element, used)) : NULL;
    if (box)
        box->display = CSS_DISPLAY_INLINE_BLOCK;
    return box;
}

static bool add_element(Label *label, LabelBox *parent, const XmlNode *element,
                        const Style *inherited, MathContext context)
{
    const Style *const style = tree_child_style(label, element, inherited);
    if (!style || element->tag != TAG_MATHML)
        return !task_failed(label->task);
    context = own_context(label, element, context);
    LabelBox *const box = add_box(label, parent, element, style, context);
    return box && fill_box(label, box, style, context);
}

static bool add_elements(Label *label, LabelBox *row, const XmlNode *element, const Style *style,
                         MathContext context)
{
    const bool shows_first = is_named(element, "semantics|maction");
    for (const XmlNode *child = xml_first_element(element); child;
         child = shows_first ? NULL : xml_next_element(child))
        if (!add_element(label, row, child, style, context))
            return false;
    return true;
}

/* Returns where `columnalign` puts the content of a column. Its last word repeats. */
static double column_alignment(Label *label, const XmlNode *cell, size_t column)
{
    Slice words = {0}, word = {0};
    for (int level = 0; level < 3 && !words.data; level++, cell = cell->parent)
        words = tree_attribute(label, cell, "columnalign");
    for (Slice next; column != SIZE_MAX && slice_take_word(&words, &next); column--)
        word = next;
    const int index = name_index(word, "left center right");
    return index < 0 ? 0.5 : index / 2.0;
}

/* Fills a table with its rows, or a row with its cells. */
static bool fill_table_part(Label *label, LabelBox *box, const Style *style, MathContext context)
{
    const bool is_table = box->kind == BOX_TABLE;
    size_t index = 0;
    for (const XmlNode *child = xml_first_element(box->element); child;
         child = xml_next_element(child)) {
        const Style *const own = tree_child_style(label, child, style);
        LabelBox *const part = own ? add_box(label, box, child, own, context) : NULL;
        if (!part)
            continue;
        part->kind = is_table ? BOX_TABLE_PART : BOX_FLOW;
        part->display = is_table ? CSS_DISPLAY_TABLE_ROW : CSS_DISPLAY_TABLE_CELL;
        LabelBox *const row = is_table ? NULL : add_row(label, part, context);
        if (row) {
            row->display = CSS_DISPLAY_BLOCK;
            row->math->align = column_alignment(label, child, MIN(index, MAX_GRID_TRACKS));
            index++;
        }
        if (row ? !add_elements(label, row, child, own, context)
                : !is_table || !fill_table_part(label, part, own, context))
            return false;
    }
    return !task_failed(label->task) && tree_complete(label, box);
}

static MathContext child_context(const LabelBox *box, size_t slot, MathContext context)
{
    const MathBox *const math = box->math;
    int deeper = slot > 0;
    if (math->kind == MATH_FRACTION)
        deeper = !context.is_display;
    else if (math->kind == MATH_RADICAL)
        deeper *= 2;
    else if (math->kind == MATH_UNDER_OVER && slot > 0 && math->is_accent[slot - 1])
        deeper = 0;
    return (MathContext){context.is_display && slot == 0 && math->kind != MATH_FRACTION,
                         context.script_level + deeper};
}

/* Adds one box for each slot of a fraction, a root or a base with scripts. */
static bool fill_slots(Label *label, LabelBox *box, const MathElement *kind, const Style *style,
                       MathContext context)
{
    MathBox *const math = box->math;
    math->is_accent[0] = read_flag(box->element, ATTR_ACCENTUNDER, false);
    math->is_accent[1] = read_flag(box->element, ATTR_ACCENT, false);
    const bool has_pairs = math->kind == MATH_SCRIPTS || math->kind == MATH_UNDER_OVER;
    const XmlNode *child = xml_first_element(box->element);
    for (size_t slot = 0; child || slot == 0 || (has_pairs && slot % 2 == 0); slot++) {
        const bool starts_prescripts = child && is_named(child, "mprescripts") && slot % 2 == 1;
        if (starts_prescripts)
            child = xml_next_element(child);
        const LabelBox *const before = box->last_child;
        if (child && (slot == 0 || slot != kind->gap)) {
            if (!add_element(label, box, child, style, child_context(box, slot, context)))
                return false;
            child = xml_next_element(child);
        }
        if (box->last_child == before && !add_row(label, box, context))
            return false;
        if (starts_prescripts)
            math->prescripts = box->last_child;
    }
    const LabelBox *const core = math_core_operator(box->first_child);
    if (math->kind == MATH_UNDER_OVER && !math->is_display && core &&
        core->math->operator.flags & OPERATOR_MOVES_LIMITS)
        math->kind = MATH_SCRIPTS;
    return true;
}

/* An element that is unknown or has the wrong number of children is set as a row. */
static NOINLINE const MathElement *kind_of(Label *label, const XmlNode *element)
{
    for (const MathElement *kind = math_elements; kind < math_elements + COUNT_OF(math_elements);
         kind++)
        if (is_named(element, kind->names) &&
            (!kind->children || xml_count_children(element, TAG_MATHML) == kind->children))
            return kind;
    task_warn(
        label->task, xml_location(element),
        "<%.40s> is not MathML Core or has the wrong number of children; they are set in a row",
        element->text);
    return math_elements;
}

static bool fill_box(Label *label, LabelBox *box, const Style *style, MathContext context)
{
    const MathElement *const kind = kind_of(label, box->element);
    if (!start_box(label, box, kind->kind, context))
        return false;
    if (is_named(box->element, "mtable")) {
        LabelBox *const table =
            box_append(box, box_create_anonymous(label, box, BOX_TABLE, CSS_DISPLAY_INLINE_TABLE));
        return table && fill_table_part(label, table, style, context);
    }
    if (kind->kind == MATH_TOKEN)
        return fill_token(label, box, style);
    if (kind->children || kind->kind == MATH_SCRIPTS)
        return fill_slots(label, box, kind, style, context);
    LabelBox *const row = kind->kind == MATH_ROW ? box : add_row(label, box, context);
    return row && add_elements(label, row, box->element, style, context);
}

bool math_build(Label *label, LabelBox *box, const Style *style)
{
    const bool is_block = slice_equals_nocase(xml_attribute(box->element, ATTR_DISPLAY), "block");
    if (!fill_box(label, box, style,
                  own_context(label, box->element, (MathContext){.is_display = is_block})))
        return false;
    box->math->align = is_block ? 0.5 : 0;
    return true;
}
