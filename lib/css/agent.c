#include "css/agent.h"

#define BLOCK "display:block;"
#define BOLD "font-weight:bold;"
#define ITALIC "font-style:italic"
#define MONOSPACE "font-family:monospace;"
#define HEADING(size, margin) BLOCK BOLD "font-size:" size ";margin:" margin " 0"
#define LIST(kind)                                           \
    {                                                        \
        BLOCK "padding-left:40px;list-style-type:" kind,     \
            BLOCK "padding-right:40px;list-style-type:" kind \
    }
#define LINE BLOCK "margin:.5em auto;border:1px inset;color:gray;overflow:hidden;"
#define TABLE "display:table;box-sizing:border-box;border-spacing:2px;text-indent:0;"
#define BORDERED_TABLE "border:1px outset"
#define BORDERED_CELL "border:1px inset"
#define CELL "display:table-cell;padding:1px;vertical-align:inherit;"
#define MIDDLE "vertical-align:middle;"
#define HEADER_CELL CELL BOLD "text-align:center;"

/* These follow the user agent style sheet in the HTML specification. */
static const struct {
    const char *names, *declarations;
} html_defaults[] = {
    {"html|div|article|aside|details|dt|fieldset|figcaption|footer|form|header|hgroup|legend|main|"
     "nav|search|section|summary",
     BLOCK},
    {"address", BLOCK ITALIC},
    {"body", BLOCK "margin:8px"},
    {"area|base|datalist|head|link|meta|param|rp|script|source|style|template|title|track",
     "display:none"},
    {"dd", BLOCK "margin-left:40px"},
    {"p|dl", BLOCK "margin:1em 0"},
    {"blockquote|figure", BLOCK "margin:1em 40px"},
    {"center", BLOCK "text-align:center"},
    {"pre", BLOCK MONOSPACE "white-space:pre;margin:1em 0"},
    {"hr", LINE},
    {"h1", HEADING("2em", ".67em")},
    {"h2", HEADING("1.5em", ".83em")},
    {"h3", HEADING("1.17em", "1em")},
    {"h4", HEADING("1em", "1.33em")},
    {"h5", HEADING(".83em", "1.67em")},
    {"h6", HEADING(".67em", "2.33em")},
    {"img", "overflow:clip"},
    {"button", "display:inline-block;box-sizing:border-box;padding:2px 7px;border:1px solid "
               "#767676;border-radius:2px;"
               "background:#efefef;color:black;font:13.333px "
               "Arial,sans-serif;text-align:center;align-content:center"},
    {"nobr", "white-space:nowrap"},
    {"li", "display:list-item"},
    {"table", TABLE},
    {"caption", "display:table-caption;text-align:center"},
    {"colgroup", "display:table-column-group"},
    {"col", "display:table-column"},
    {"thead", MIDDLE "display:table-header-group"},
    {"tbody", MIDDLE "display:table-row-group"},
    {"tfoot", MIDDLE "display:table-footer-group"},
    {"tr", "display:table-row;vertical-align:inherit"},
    {"td", CELL},
    {"th", HEADER_CELL},
    {"b|strong", "font-weight:bolder"},
    {"i|em|cite|dfn|var", ITALIC},
    {"u|ins", "text-decoration:underline"},
    {"s|strike|del", "text-decoration:line-through"},
    {"a", "color:linktext;text-decoration:underline"},
    {"code|kbd|samp|tt", MONOSPACE},
    {"big", "font-size:larger"},
    {"small", "font-size:smaller"},
    {"sub", "font-size:smaller;vertical-align:sub"},
    {"sup", "font-size:smaller;vertical-align:super"},
    {"mark", "background-color:mark;color:marktext"},
};

#define FORMULA                                                                                   \
    "font-family:math,serif;font-style:normal;font-weight:normal;direction:ltr;text-indent:0;"    \
    "letter-spacing:normal;word-spacing:normal;line-height:normal;white-space:nowrap;text-align:" \
    "left;"

static const char *mathml_declarations(const XmlNode *element)
{
    static const char *const declarations[] = {FORMULA, "padding:.5ex .4em", "visibility:hidden",
                                               "border:1px solid red;background-color:#ffffe0"};
    const int index = name_index(xml_text(element), "math mtd mphantom merror");
    if (index == 0 && slice_equals_nocase(xml_attribute(element, ATTR_DISPLAY), "block"))
        return FORMULA BLOCK;
    return index < 0 ? NULL : declarations[index];
}

/* Returns the table that a td or th belongs to, or NULL for any other element. */
static const XmlNode *table_of(const XmlNode *element)
{
    if ((element->tag != TAG_HTML_TD && element->tag != TAG_HTML_TH) ||
        element->parent->tag != TAG_HTML_TR)
        return NULL;
    const XmlNode *const group = element->parent->parent;
    const XmlNode *const table = group->tag == TAG_HTML_TABLE ? group : group->parent;
    return table && table->tag == TAG_HTML_TABLE ? table : NULL;
}

static bool has_border(const XmlNode *table)
{
    const Slice border = table ? xml_attribute(table, ATTR_BORDER) : (Slice){0};
    return border.data && !slice_equals(border, "0");
}

Slice agent_cell_padding(const XmlNode *element)
{
    const XmlNode *const table = table_of(element);
    return table ? xml_attribute(table, ATTR_CELLPADDING) : (Slice){0};
}

static bool is_list(const XmlNode *element)
{
    return element->tag == TAG_HTML_UL || element->tag == TAG_HTML_OL;
}

/* Returns the list that holds this one, directly or in an item, or NULL. */
static const XmlNode *outer_list(const XmlNode *list)
{
    const XmlNode *const outer =
        list->parent->tag == TAG_HTML_LI ? list->parent->parent : list->parent;
    return is_list(outer) ? outer : NULL;
}

static bool is_right_to_left(const XmlNode *element)
{
    while (element->parent && tag_is_html(element->parent->tag) &&
           !xml_attribute(element, ATTR_DIR).data)
        element = element->parent;
    return slice_equals_nocase(xml_attribute(element, ATTR_DIR), "rtl");
}

static const char *list_declarations(const XmlNode *list)
{
    /* By kind, and then by direction. */
    static const char *const declarations[][2] = {LIST("decimal;margin:1em 0"), LIST("decimal"),
                                                  LIST("disc;margin:1em 0"), LIST("circle"),
                                                  LIST("square")};
    const XmlNode *const outer = outer_list(list);
    const size_t depth = !outer ? 0 : outer_list(outer) ? 2 : 1;
    return declarations[list->tag == TAG_HTML_OL ? MIN(depth, 1) : 2 + depth]
                       [is_right_to_left(list)];
}

static const char *html_declarations(const XmlNode *element)
{
    if (xml_attribute(element, ATTR_HIDDEN).data)
        return "display:none";
    if (element->tag == TAG_HTML_TR && element->parent->tag == TAG_HTML_TABLE)
        return MIDDLE "display:table-row";
    if (element->tag == TAG_HTML_HR && slice_equals(xml_attribute(element, ATTR_SIZE), "1"))
        return LINE "border-bottom-width:0";
    if (element->tag == TAG_HTML_TABLE && has_border(element))
        return TABLE BORDERED_TABLE;
    if (has_border(table_of(element)))
        return element->tag == TAG_HTML_TH ? HEADER_CELL BORDERED_CELL : CELL BORDERED_CELL;
    if (is_list(element))
        return list_declarations(element);
    if (element->tag == TAG_HTML_A && !xml_attribute(element, ATTR_HREF).data)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(html_defaults); i++)
        if (name_index(xml_text(element), html_defaults[i].names) >= 0)
            return html_defaults[i].declarations;
    return NULL;
}

const char *agent_declarations(const XmlNode *element)
{
    if (!element->parent)
        return NULL;
    switch (element->tag) {
    case TAG_SVG:
    case TAG_SYMBOL:
    case TAG_IMAGE:
    case TAG_MARKER:
    case TAG_PATTERN:
    case TAG_HATCH:
    case TAG_FOREIGN_OBJECT: return "overflow:hidden";
    case TAG_MATHML: return mathml_declarations(element);
    default: return tag_is_html(element->tag) ? html_declarations(element) : NULL;
    }
}

const Property *presentation_property(AttributeName name)
{
    const Property *const property = property_find(slice_of(attribute_name_text(name)));
    return property && property->is_attribute ? property : NULL;
}

/* The sizes run from 1 to 7, or count from 3 if they have a sign. */
static Slice legacy_font_size(Slice value)
{
    static const char *const sizes[] = {"x-small", "small",    "medium",   "large",
                                        "x-large", "xx-large", "xxx-large"};
    double size;
    value = slice_trim(value);
    if (!parse_number(value, &size))
        return value;
    size += ascii_is_digit(value.data[0]) ? 0 : 3;
    return slice_of(sizes[(int)CLAMP(size, 1, 7) - 1]);
}

static const char *alignment_hint(const XmlNode *element, Slice *value)
{
    enum { LEFT, RIGHT, CENTER };
    const int side = name_index(*value, "left right center|middle");
    const bool is_image = element->tag == TAG_HTML_IMG, is_table = element->tag == TAG_HTML_TABLE;
    if ((is_image || is_table) && (side == LEFT || side == RIGHT))
        return "float";
    if (is_image)
        return name_index(*value, "top middle") < 0 ? NULL : "vertical-align";
    if (is_table || element->tag == TAG_HTML_HR) {
        *value = slice_of(side == CENTER ? "auto" : side == RIGHT ? "auto 0" : "0 auto");
        return "margin-inline";
    }
    if (side == CENTER)
        *value = slice_of("center");
    return "text-align";
}

static const char *list_type_hint(const XmlNode *element, Slice *value)
{
    static const char *const types[][2] = {{"1", "decimal"},
                                           {"a", "lower-alpha"},
                                           {"A", "upper-alpha"},
                                           {"i", "lower-roman"},
                                           {"I", "upper-roman"}};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (slice_equals(*value, types[i][0]))
            *value = slice_of(types[i][1]);
    return is_list(element) || element->tag == TAG_HTML_LI ? "list-style-type" : NULL;
}

static const char *mathml_hint(AttributeName name)
{
    switch (name) {
    case ATTR_MATHCOLOR: return "color";
    case ATTR_MATHBACKGROUND: return "background-color";
    case ATTR_MATHSIZE: return "font-size";
    default: return NULL;
    }
}

static const char *html_hint(const XmlNode *element, AttributeName name, Slice *value)
{
    const bool is_font = element->tag == TAG_HTML_FONT;
    if (is_font && name == ATTR_SIZE)
        *value = legacy_font_size(*value);
    switch (name) {
    case ATTR_ALIGN: return alignment_hint(element, value);
    case ATTR_TYPE: return list_type_hint(element, value);
    case ATTR_BORDER:
        return element->tag == TAG_HTML_TABLE && has_border(element) ? "border-width" : NULL;
    case ATTR_NOWRAP: *value = slice_of("nowrap"); return table_of(element) ? "white-space" : NULL;
    case ATTR_VALIGN: return "vertical-align";
    case ATTR_CELLSPACING: return "border-spacing";
    case ATTR_CELLPADDING: return table_of(element) ? "padding" : NULL;
    case ATTR_BGCOLOR: return "background-color";
    case ATTR_DIR: return slice_equals_nocase(*value, "auto") ? NULL : "direction";
    case ATTR_WIDTH: return "width";
    case ATTR_HEIGHT: return "height";
    case ATTR_COLOR: return is_font ? "color" : NULL;
    case ATTR_FACE: return is_font ? "font-family" : NULL;
    case ATTR_SIZE: return is_font ? "font-size" : NULL;
    default: return NULL;
    }
}

const Property *hinted_property(const XmlNode *element, AttributeName name, Slice *value)
{
    const char *property = NULL;
    if (element->tag == TAG_MATHML) {
        property = mathml_hint(name);
    } else if (tag_is_html(element->tag)) {
        property = html_hint(element, name, value);
    } else if (name == ATTR_XML_SPACE) {
        property = "white-space";
        *value = slice_of(slice_equals(*value, "preserve") ? "-xml-preserve" : "normal");
    }
    return property ? property_find(slice_of(property)) : NULL;
}
