/* The markers of list items. A bullet is a shape, as in browsers, so it needs no font; its size and
 * place are Chromium's. */
#include <stdio.h>

#include "svg/label/tree.h"

#define BULLET_GAP 7
#define LARGEST_ROMAN 3999
#define LARGEST_ORDINAL 999999999

/* Holds the longest number of any style, with the stop and the space after it. */
typedef struct MarkerText {
    char letters[sizeof "MMMDCCCLXXXVIII.\u00a0"];
    size_t length;
} MarkerText;

static void write_roman(MarkerText *text, int number)
{
    static const struct {
        int value;
        char letters[3];
    } numerals[] = {{1000, "M"}, {900, "CM"}, {500, "D"}, {400, "CD"}, {100, "C"},
                    {90, "XC"},  {50, "L"},   {40, "XL"}, {10, "X"},   {9, "IX"},
                    {5, "V"},    {4, "IV"},   {1, "I"}};
    for (size_t i = 0; i < COUNT_OF(numerals); i++)
        for (; number >= numerals[i].value; number -= numerals[i].value)
            for (const char *letter = numerals[i].letters; *letter; letter++)
                text->letters[text->length++] = *letter;
}

static void write_alphabetic(MarkerText *text, int number)
{
    if (number > 26)
        write_alphabetic(text, (number - 1) / 26);
    text->letters[text->length++] = (char)('A' + (number - 1) % 26);
}

static MarkerText marker_text(CssListStyle kind, int number)
{
    MarkerText text = {.length = 0};
    if (kind >= CSS_LIST_LOWER_ROMAN && number > 0 && number <= LARGEST_ROMAN)
        write_roman(&text, number);
    else if ((kind == CSS_LIST_LOWER_ALPHA || kind == CSS_LIST_UPPER_ALPHA) && number > 0)
        write_alphabetic(&text, number);
    else
        text.length = (size_t)snprintf(text.letters, sizeof text.letters, "%0*d",
                                       kind == CSS_LIST_LEADING_ZERO ? 2 : 1, number);
    if (kind == CSS_LIST_LOWER_ALPHA || kind == CSS_LIST_LOWER_ROMAN)
        for (size_t i = 0; i < text.length; i++)
            text.letters[i] = ascii_lower(text.letters[i]);
    text.length =
        (size_t)(slice_copy(text.letters + text.length, slice_of(".\u00a0")) - text.letters);
    return text;
}

static LabelBox *create_content(Label *label, const LabelBox *outer, int ordinal)
{
    const CssListStyle kind = outer->style->text->list_style;
    if (kind < CSS_LIST_DECIMAL)
        return box_create_anonymous(label, outer, BOX_BULLET, CSS_DISPLAY_INLINE_BLOCK);
    const MarkerText text = marker_text(kind, ordinal);
    const char *const kept = ARENA_COPY(&label->arena, text.letters, text.length);
    return kept ? box_create_text(label, outer, (Slice){kept, text.length}) : NULL;
}

NOINLINE bool marker_add(Label *label, LabelBox *item, int ordinal)
{
    const FlowStyle *const style = item->style->text;
    if (style->list_style == CSS_LIST_NONE)
        return true;
    LabelBox *outer = item;
    if (style->list_position == CSS_LIST_OUTSIDE) {
        outer =
            box_append(item, box_create_anonymous(label, item, BOX_PARAGRAPH, CSS_DISPLAY_BLOCK));
        if (!outer)
            return false;
        outer->is_marker = true;
        outer->decorations = 0;
    }
    return box_append(outer, create_content(label, outer, ordinal));
}

static int read_ordinal(Slice text, int fallback)
{
    double number = fallback;
    parse_number(text, &number);
    return (int)CLAMP(number, -LARGEST_ORDINAL, LARGEST_ORDINAL);
}

int marker_first_ordinal(Label *label, const XmlNode *list, int *step)
{
    *step = 1;
    if (list->tag != TAG_HTML_OL)
        return 1;
    if (tree_attribute(label, list, "reversed").data)
        *step = -1;
    const size_t first = *step < 0 ? xml_count_children(list, TAG_HTML_LI) : 1;
    return read_ordinal(xml_attribute(list, ATTR_START), (int)MIN(first, LARGEST_ORDINAL));
}

int marker_own_ordinal(Label *label, const XmlNode *item, int ordinal)
{
    return read_ordinal(tree_attribute(label, item, "value"), ordinal);
}

double marker_measure_bullet(Label *label, const LabelBox *bullet, Rect *shape)
{
    const ResolvedFont *const font =
        resolved_font_get(label->builder, bullet->element, bullet->style);
    const double ascent = font ? round(font->metrics.ascent) : 0;
    const double reach = floor(ascent * 2 / 3), side = floor((reach + 1) / 2);
    const double width =
        bullet->parent->is_marker ? reach + BULLET_GAP : side + 1 + bullet->style->font->size;
    *shape = rect_from_size(box_is_rtl(bullet) ? width - side : 0,
                            floor(3 * (ascent - reach) / 2) - ascent, side, side);
    return width;
}
