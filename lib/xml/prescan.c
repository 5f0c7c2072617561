/* Most of a large file is path data, base64 and CDATA, which libxml2 reads a byte at a time, and
 * five times more slowly if there is a line break in it. So a long value or CDATA section that
 * needs no decoding is extracted and replaced by a short placeholder, preceded by as many line
 * breaks as it had. The prescan does not validate: it only has to agree with the parser up to the
 * first error, where the parser stops. */
#include "xml/prescan.h"

#define MIN_EXTRACTED_LENGTH 64
#define PLACEHOLDER_LENGTH 4
#define ITEMS_PER_POLL 4096
#define CDATA_START "![CDATA["

typedef struct Prescanner {
    Task *task;
    XmlPrescan *prescan;
    const char *copied, *end;
} Prescanner;

static void write_placeholder(size_t number, char placeholder[PLACEHOLDER_LENGTH])
{
    placeholder[0] = '\x7f';
    for (size_t i = 1; i < PLACEHOLDER_LENGTH; i++, number >>= 4)
        placeholder[i] = (char)('a' + (number & 15));
}

bool prescan_restore(XmlPrescan *prescan, Slice *value)
{
    if (value->length != PLACEHOLDER_LENGTH || prescan->restored == prescan->extracted.count)
        return false;
    char placeholder[PLACEHOLDER_LENGTH];
    write_placeholder(prescan->restored, placeholder);
    if (memcmp(value->data, placeholder, sizeof placeholder) != 0)
        return false;
    *value = prescan->extracted.items[prescan->restored++];
    return true;
}

bool prescan_restore_cdata(XmlPrescan *prescan, Slice *text)
{
    Slice placeholder = slice_from(*text, text->length - MIN(text->length, PLACEHOLDER_LENGTH));
    if (!prescan_restore(prescan, &placeholder))
        return false;
    *text = placeholder;
    return true;
}

/* Returns whether the text is only printable ASCII and white space, with neither of two characters,
 * and counts its line breaks. The loop is written so that the compiler vectorises it. */
static bool is_plain(Slice text, const char excluded[2], size_t *line_breaks)
{
    uint8_t has_special = 0;
    for (size_t start = 0; start < text.length; start += 240) {
        uint8_t breaks = 0;
        for (size_t i = start, end = MIN(start + 240, text.length); i < end; i++) {
            const int8_t c = (int8_t)text.data[i];
            has_special |= (uint8_t)((c == excluded[0]) | (c == excluded[1]) |
                                     ((c < ' ') & (c != '\n') & (c != '\t') & (c != '\r')));
            breaks = (uint8_t)(breaks + (c == '\n'));
        }
        *line_breaks += breaks;
    }
    return !has_special;
}

/* `lead` runs from the previous value, or from the start of the tag, to the opening quote. */
static bool is_bulk_data_attribute(Slice lead)
{
    lead = slice_trim(slice_before(lead, '='));
    size_t start = lead.length;
    while (start > 0 && !ascii_is_space(lead.data[start - 1]))
        start--;
    const Slice name = slice_from(lead, start);
    return slice_equals(name, "d") || slice_equals(name, "points") || slice_equals(name, "style") ||
           slice_equals(name, "href") || slice_equals(name, "xlink:href");
}

/* Copies the text up to `stop`, and makes room for `extra` more bytes. */
static char *copy_up_to(Prescanner *scanner, const char *stop, size_t extra)
{
    Bytes *const markup = &scanner->prescan->markup;
    const Slice text = slice_between(scanner->copied, stop);
    if (!ARRAY_RESERVE(scanner->task, markup, text.length + extra))
        return NULL;
    char *const next = slice_copy(markup->items + markup->count, text);
    markup->count += text.length + extra;
    return next;
}

/* The line breaks of an attribute go before its `quote`, which is empty for CDATA. */
static bool extract(Prescanner *scanner, Slice quote, Slice text, size_t line_breaks)
{
    char *const next =
        copy_up_to(scanner, quote.data, line_breaks + quote.length + PLACEHOLDER_LENGTH);
    if (!next)
        return false;
    memset(next, '\n', line_breaks);
    write_placeholder(scanner->prescan->extracted.count, slice_copy(next + line_breaks, quote));
    scanner->copied = text.data + text.length;
    return ARRAY_PUSH(scanner->task, &scanner->prescan->extracted, text);
}

/* Scans a tag, or a declaration up to its internal subset. Returns its end, or NULL on failure. */
static const char *prescan_tag(Prescanner *scanner, const char *at)
{
    const bool is_element = *at != '!';
    const bool lists_attributes = slice_starts_with(slice_between(at, scanner->end), "!ATTLIST");
    const bool may_extract = is_element && scanner->task->shortcuts;
    size_t count = 0;
    for (const char *lead = at; at < scanner->end && *at != '>' && *at != '['; at++) {
        count += lists_attributes && *at == '|';
        if (*at != '"' && *at != '\'')
            continue;
        const Slice value = slice_before(slice_between(at + 1, scanner->end), *at);
        size_t line_breaks = 0;
        if (may_extract && value.length >= MIN_EXTRACTED_LENGTH &&
            is_bulk_data_attribute(slice_between(lead, at)) &&
            is_plain(value, "&<", &line_breaks) &&
            !extract(scanner, (Slice){at, 1}, value, line_breaks))
            return NULL;
        at = MIN(value.data + value.length, scanner->end - 1);
        lead = at + 1;
        count += is_element;
    }
    scanner->prescan->max_attributes = MAX(scanner->prescan->max_attributes, count);
    return at;
}

/* Returns the text before `close`, or all of it if there is none. */
static Slice text_before(Slice text, const char *close)
{
    const char *const end = memmem(text.data, text.length, close, strlen(close));
    return end ? slice_between(text.data, end) : text;
}

static const char *prescan_cdata(Prescanner *scanner, Slice text)
{
    size_t line_breaks = 0;
    if (scanner->task->shortcuts && text.length >= MIN_EXTRACTED_LENGTH &&
        is_plain(text, "\0", &line_breaks) &&
        !extract(scanner, (Slice){text.data, 0}, text, line_breaks))
        return NULL;
    return text.data + text.length;
}

/* Scans anything that starts with '<', as prescan_tag() does. `rest` is what follows the '<'. */
static const char *prescan_item(Prescanner *scanner, Slice rest)
{
    static const char *const opaque[][2] = {{"!--", "-->"}, {"?", "?>"}};
    if (ascii_is_letter(rest.data[0]))
        return prescan_tag(scanner, rest.data);
    if (slice_starts_with(rest, CDATA_START))
        return prescan_cdata(scanner, text_before(slice_from(rest, strlen(CDATA_START)), "]]>"));
    for (size_t i = 0; i < COUNT_OF(opaque); i++) {
        if (slice_starts_with(rest, opaque[i][0])) {
            const Slice text = text_before(slice_from(rest, strlen(opaque[i][0])), opaque[i][1]);
            return text.data + text.length;
        }
    }
    return prescan_tag(scanner, rest.data);
}

bool prescan_markup(Task *task, Slice text, XmlPrescan *prescan)
{
    Prescanner scanner = {task, prescan, text.data, text.data + text.length};
    for (size_t items = 0;; items++) {
        const size_t start = slice_before(text, '<').length + 1;
        if (start >= text.length)
            return prescan->extracted.count == 0 || copy_up_to(&scanner, scanner.end, 0);
        const char *const next = prescan_item(&scanner, slice_from(text, start));
        if (!next || !task_poll_every(task, items, ITEMS_PER_POLL))
            return false;
        text = slice_between(next, scanner.end);
    }
}

void prescan_free(Task *task, XmlPrescan *prescan)
{
    ARRAY_FREE(task, &prescan->markup);
    ARRAY_FREE(task, &prescan->extracted);
}
