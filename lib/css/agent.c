#include "css/agent.h"

#define BLOCK "display:block;"
#define BOLD "font-weight:bold;"
#define ITALIC "font-style:italic"
#define MONOSPACE "font-family:monospace;"
#define HEADING(size, margin) BLOCK BOLD "font-size:" size ";margin:" margin " 0"
#define LIST BLOCK "margin:1em 0;padding-left:40px;"
#define LINE BLOCK "margin:.5em auto;border:1px inset gray;"
#define TABLE "display:table;box-sizing:border-box;border-spacing:2px;"
#define BORDERED "border:1px solid"
#define CELL "display:table-cell;padding:1px;vertical-align:middle;"
#define HEADER_CELL CELL BOLD "text-align:center;"

/* These follow the user agent style sheet in the HTML specification. */
static const struct {
    const char *names, *declarations;
} html_defaults[] = {
    {"html|div|article|aside|dt|figcaption|footer|header|main|nav|section", BLOCK},
    {"body", BLOCK "margin:8px"},
    {"head|link|script|style|title", "display:none"},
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
    {"ul", LIST "list-style-type:disc"},
    {"ol", LIST "list-style-type:decimal"},
    {"img", "display:inline-block"},
    {"li", "display:list-item"},
    {"table", TABLE},
    {"thead|tbody|tfoot", "display:table-row-group"},
    {"tr", "display:table-row"},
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

static const char *html_declarations(const XmlNode *element)
{
    if (element->tag == TAG_HTML_HR && slice_equals(xml_attribute(element, ATTR_SIZE), "1"))
        return LINE "border-bottom-width:0";
    if (element->tag == TAG_HTML_TABLE && has_border(element))
        return TABLE BORDERED;
    if (has_border(table_of(element)))
        return element->tag == TAG_HTML_TH ? HEADER_CELL BORDERED : CELL BORDERED;
    if (element->parent->tag == TAG_HTML_LI || element->parent->tag == TAG_HTML_UL) {
        if (element->tag == TAG_HTML_UL)
            return LIST "margin:0;list-style-type:circle";
        if (element->tag == TAG_HTML_OL)
            return LIST "margin:0;list-style-type:decimal";
    }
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

static const char *html_hint(const XmlNode *element, AttributeName name, Slice *value)
{
    const bool is_font = element->tag == TAG_HTML_FONT;
    if (is_font && name == ATTR_SIZE)
        *value = legacy_font_size(*value);
    switch (name) {
    case ATTR_ALIGN:
        return element->tag == TAG_HTML_TABLE || element->tag == TAG_HTML_IMG ? NULL : "text-align";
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
    if (tag_is_html(element->tag)) {
        property = html_hint(element, name, value);
    } else if (name == ATTR_XML_SPACE) {
        property = "white-space";
        *value = slice_of(slice_equals(*value, "preserve") ? "-xml-preserve" : "normal");
    }
    return property ? property_find(slice_of(property)) : NULL;
}
