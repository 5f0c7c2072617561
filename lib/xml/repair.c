/* The text is copied with a few replacements, each of which reads it as HTML would. This runs only
 * after the parser has refused a file, and the result must pass the parser in turn, so a
 * well-formed file is never changed. Nothing is ever added at the end, which keeps a truncated file
 * an error. */
#include "xml/repair.h"

#include "base/utf8.h"

#define STEPS_PER_POLL 65536

typedef struct Repairer {
    Task *task;
    XmlRepair *repair;
    Slice rest; /* the text that has not been copied */
    unsigned line;
    size_t open_labels; /* the number of foreignObject elements that are open */
    size_t steps;
} Repairer;

static bool has_more(Repairer *repairer)
{
    return repairer->rest.length > 0 && !task_failed(repairer->task) &&
           task_poll_every(repairer->task, repairer->steps++, STEPS_PER_POLL);
}

/* Consumes `length` bytes, and writes `text` in their place. */
static void substitute(Repairer *repairer, size_t length, Slice text)
{
    Bytes *const out = &repairer->repair->text;
    if (text.length > 0 && ARRAY_RESERVE(repairer->task, out, text.length)) {
        memcpy(out->items + out->count, text.data, text.length);
        out->count += text.length;
    }
    repairer->rest = slice_from(repairer->rest, length);
}

static void copy(Repairer *repairer, size_t length)
{
    for (size_t i = 0; i < length; i++)
        repairer->line += repairer->rest.data[i] == '\n';
    substitute(repairer, length, (Slice){repairer->rest.data, length});
}

static void mend(Repairer *repairer, XmlFault fault, size_t length, const char *text)
{
    if (!repairer->repair->lines[fault])
        repairer->repair->lines[fault] = repairer->line;
    substitute(repairer, length, slice_of(text));
}

/* The production Char of XML 1.0. */
static bool is_xml_character(uint32_t c)
{
    return c < ' ' ? c == '\t' || c == '\n' || c == '\r'
                   : c < 0xd800 || (c >= 0xe000 && c <= 0xfffd) || (c >= 0x10000 && c <= 0x10ffff);
}

/* A vertical tab or a form feed separates words. Other characters are left out. */
static void mend_character(Repairer *repairer, uint32_t c, size_t length)
{
    mend(repairer, XML_FAULT_CHARACTER, length, c == '\v' || c == '\f' ? " " : "");
}

static void copy_character(Repairer *repairer)
{
    const char *next = repairer->rest.data;
    const uint32_t c = utf8_decode(&next, next + repairer->rest.length);
    const size_t length = (size_t)(next - repairer->rest.data);
    if (is_xml_character(c))
        copy(repairer, length);
    else
        mend_character(repairer, c, length);
}

/* Returns the name that `text` starts with, which may be empty. */
static Slice leading_name(Slice text)
{
    size_t length = 0;
    for (; length < text.length; length++) {
        const char c = text.data[length];
        const bool may_start = ascii_is_letter(c) || c == '_' || c == ':' || (uint8_t)c >= 0x80;
        if (!may_start && !(length > 0 && (ascii_is_digit(c) || c == '-' || c == '.')))
            break;
    }
    return (Slice){text.data, length};
}

/* Returns the length of the character reference that `text` starts with, or 0 if it has none. */
static size_t character_reference(Slice text, uint32_t *c)
{
    if (!slice_starts_with(text, "&#"))
        return 0;
    const int base = slice_starts_with(text, "&#x") ? 16 : 10;
    const size_t first = base == 16 ? 3 : 2;
    size_t end = first;
    for (*c = 0; end < text.length; end++) {
        const int digit = ascii_hex_value(text.data[end]);
        if (digit < 0 || digit >= base)
            break;
        *c = MIN(*c * (uint32_t)base + (uint32_t)digit, 0x110000);
    }
    return end > first && end < text.length && text.data[end] == ';' ? end + 1 : 0;
}

/* Programs that think in UTF-16 write a character beyond U+FFFF as two references. */
static void mend_reference(Repairer *repairer, uint32_t c, size_t length)
{
    uint32_t low = 0;
    const size_t second = character_reference(slice_from(repairer->rest, length), &low);
    if (second > 0 && c >> 10 == 0xd800 >> 10 && low >> 10 == 0xdc00 >> 10) {
        char text[5] = "";
        utf8_encode(0x10000 + ((c & 0x3ff) << 10 | (low & 0x3ff)), text);
        mend(repairer, XML_FAULT_CHARACTER, length + second, text);
    } else {
        mend_character(repairer, c, length);
    }
}

/* Copies one character or reference, of text or of an attribute's value. */
static void copy_content(Repairer *repairer)
{
    const Slice rest = repairer->rest;
    if (rest.data[0] != '&') {
        copy_character(repairer);
        return;
    }
    uint32_t c = 0;
    const size_t numeric = character_reference(rest, &c);
    const size_t name = leading_name(slice_from(rest, 1)).length;
    if (numeric > 0 && !is_xml_character(c))
        mend_reference(repairer, c, numeric);
    else if (numeric > 0 || (name > 0 && slice_starts_with(slice_from(rest, name + 1), ";")))
        copy(repairer, 1);
    else
        mend(repairer, XML_FAULT_AMPERSAND, 1, "&amp;");
}

/* Copies up to, but not including, the first of `stops` that is outside quotes. Returns whether
 * there is one. References in the quotes are mended if `has_attributes` is set. */
static bool copy_markup(Repairer *repairer, const char *stops, bool has_attributes)
{
    for (char quote = 0; has_more(repairer);) {
        const char c = repairer->rest.data[0];
        if (!quote && c && strchr(stops, c))
            return true;
        if (quote ? c == quote : c == '"' || c == '\'')
            quote = (char)(quote ? 0 : c);
        if (quote && has_attributes)
            copy_content(repairer);
        else
            copy_character(repairer);
    }
    return false;
}

/* Returns the name in lower case if it is that of an HTML element that has no end tag, or NULL.
 * Outside labels, only a line break can be told from the elements of other vocabularies. */
static const char *void_element(const Repairer *repairer, Slice name)
{
    static const char *const names[] = {"br",    "area", "base", "col",    "embed", "hr", "img",
                                        "input", "link", "meta", "source", "track", "wbr"};
    for (size_t i = 0; i < (repairer->open_labels ? COUNT_OF(names) : 1); i++)
        if (slice_equals_nocase(name, names[i]))
            return names[i];
    return NULL;
}

static bool is_label(Slice name)
{
    const size_t prefix = slice_before(name, ':').length;
    return slice_equals_nocase(prefix < name.length ? slice_from(name, prefix + 1) : name,
                               "foreignObject");
}

/* Returns the length of the end tag of that name with which `text` starts, or 0. */
static size_t end_tag(Slice text, Slice name)
{
    const size_t length = name.length + 3;
    return text.length >= length && slice_starts_with(text, "</") && text.data[length - 1] == '>' &&
                   slices_equal_nocase((Slice){text.data + 2, name.length}, name)
               ? length
               : 0;
}

static void copy_start_tag(Repairer *repairer, Slice name)
{
    const char *const void_name = void_element(repairer, name);
    copy(repairer, 1);
    substitute(repairer, name.length, void_name ? slice_of(void_name) : name);
    if (!copy_markup(repairer, ">", true) || repairer->rest.data[-1] == '/')
        return;
    repairer->open_labels += is_label(name);
    if (!void_name)
        return;
    const size_t closed = end_tag(slice_from(repairer->rest, 1), name);
    if (closed > 0)
        substitute(repairer, 1 + closed, slice_of("/>"));
    else
        mend(repairer, XML_FAULT_VOID_ELEMENT, 1, "/>");
}

/* A void element has been closed already. HTML takes a stray </br> for a line break. */
static void copy_end_tag(Repairer *repairer)
{
    const Slice name = leading_name(slice_from(repairer->rest, 2));
    const size_t length = end_tag(repairer->rest, name);
    repairer->open_labels -= repairer->open_labels > 0 && is_label(name);
    if (length > 0 && void_element(repairer, name))
        mend(repairer, XML_FAULT_VOID_ELEMENT, length,
             slice_equals_nocase(name, "br") ? "<br/>" : "");
    else
        copy(repairer, 2);
}

/* Copies a comment, a CDATA section or a processing instruction, if one comes next. */
static bool copy_opaque(Repairer *repairer)
{
    static const char *const brackets[][2] = {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
    for (size_t i = 0; i < COUNT_OF(brackets); i++) {
        if (!slice_starts_with(repairer->rest, brackets[i][0]))
            continue;
        copy(repairer, strlen(brackets[i][0]));
        while (has_more(repairer) && !slice_starts_with(repairer->rest, brackets[i][1]))
            copy_character(repairer);
        return true;
    }
    return false;
}

/* Copies whatever starts with '<'. Its closing bracket may be left to be copied as text. */
static void copy_item(Repairer *repairer)
{
    const Slice name = leading_name(slice_from(repairer->rest, 1));
    if (copy_opaque(repairer))
        return;
    if (name.length > 0)
        copy_start_tag(repairer, name);
    else if (slice_starts_with(repairer->rest, "</"))
        copy_end_tag(repairer);
    else if (slice_starts_with(repairer->rest, "<!"))
        copy_markup(repairer, ">[", false);
    else
        mend(repairer, XML_FAULT_LESS_THAN, 1, "&lt;");
}

bool xml_repair(Task *task, Slice text, XmlRepair *repair)
{
    Repairer repairer = {task, repair, text, .line = 1};
    while (has_more(&repairer)) {
        if (repairer.rest.data[0] == '<')
            copy_item(&repairer);
        else
            copy_content(&repairer);
    }
    bool mended = false;
    for (size_t fault = 0; fault < XML_FAULT_COUNT; fault++)
        mended |= repair->lines[fault] > 0;
    return mended && !task_failed(task);
}

void xml_repair_warn(Task *task, const XmlRepair *repair, Location start)
{
    static const char *const messages[XML_FAULT_COUNT] = {
        [XML_FAULT_VOID_ELEMENT] =
            "an element such as <br> or <img> is not closed; read as in HTML",
        [XML_FAULT_AMPERSAND] = "a bare '&' is read as \"&amp;\"",
        [XML_FAULT_LESS_THAN] = "a bare '<' is read as \"&lt;\"",
        [XML_FAULT_CHARACTER] =
            "a control code or other forbidden character is replaced or left out",
    };
    for (size_t fault = 0; fault < XML_FAULT_COUNT; fault++)
        if (repair->lines[fault] > 0)
            task_warn(task, (Location){start.file, start.line + repair->lines[fault]},
                      "invalid XML: %s", messages[fault]);
}
