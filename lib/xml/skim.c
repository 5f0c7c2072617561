/* Most of a large file is path data and base64, which libxml2 reads a byte at a time, and five
 * times more slowly if there is a line break in it. So a long value that needs no decoding is
 * lifted out and a short token left in its place, after as many line breaks as it had. The skim
 * judges nothing: it need only agree with the parser up to the first error, where the parser stops.
 */
#include "xml/skim.h"

#define SHORTEST_LIFTED 64
#define TOKEN_LENGTH 4
#define ITEMS_PER_POLL 4096

typedef struct Skimmer {
    Task *task;
    Skim *skim;
    const char *copied, *end;
} Skimmer;

static void write_token(size_t number, char token[TOKEN_LENGTH])
{
    token[0] = '\x7f';
    for (size_t i = 1; i < TOKEN_LENGTH; i++, number >>= 4)
        token[i] = (char)('a' + (number & 15));
}

bool skim_restore(Skim *skim, Slice *value)
{
    if (value->length != TOKEN_LENGTH || skim->restored == skim->lifted.count)
        return false;
    char token[TOKEN_LENGTH];
    write_token(skim->restored, token);
    if (memcmp(value->data, token, sizeof token) != 0)
        return false;
    *value = skim->lifted.items[skim->restored++];
    return true;
}

/* Whether it is printable ASCII and white space, without markup. Written so as to vectorise. */
static bool is_plain(Slice value, size_t *line_breaks)
{
    uint8_t odd = 0;
    for (size_t start = 0; start < value.length; start += 240) {
        uint8_t breaks = 0;
        for (size_t i = start, end = MIN(start + 240, value.length); i < end; i++) {
            const int8_t c = (int8_t)value.data[i];
            odd |= (uint8_t)((c == '&') | (c == '<') |
                             ((c < ' ') & (c != '\n') & (c != '\t') & (c != '\r')));
            breaks = (uint8_t)(breaks + (c == '\n'));
        }
        *line_breaks += breaks;
    }
    return !odd;
}

/* `lead` runs from the previous value, or from the start of the tag, to the opening quote. */
static bool is_bulky(Slice lead)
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
static char *copy_up_to(Skimmer *skimmer, const char *stop, size_t extra)
{
    Bytes *const markup = &skimmer->skim->markup;
    const Slice text = slice_between(skimmer->copied, stop);
    if (!ARRAY_RESERVE(skimmer->task, markup, text.length + extra))
        return NULL;
    char *const next = mempcpy(markup->items + markup->count, text.data, text.length);
    markup->count += text.length + extra;
    return next;
}

static bool lift(Skimmer *skimmer, Slice value, size_t line_breaks)
{
    char *const next = copy_up_to(skimmer, value.data - 1, line_breaks + 1 + TOKEN_LENGTH);
    if (!next)
        return false;
    memset(next, '\n', line_breaks);
    next[line_breaks] = value.data[-1];
    write_token(skimmer->skim->lifted.count, next + line_breaks + 1);
    skimmer->copied = value.data + value.length;
    return ARRAY_PUSH(skimmer->task, &skimmer->skim->lifted, value);
}

/* A tag, or a declaration up to its internal subset. Gives its end, or NULL on failure. */
static const char *skim_tag(Skimmer *skimmer, const char *at)
{
    const bool is_element = *at != '!';
    const bool lists_attributes = slice_starts_with(slice_between(at, skimmer->end), "!ATTLIST");
    size_t count = 0;
    for (const char *lead = at; at < skimmer->end && *at != '>' && *at != '['; at++) {
        count += lists_attributes && *at == '|';
        if (*at != '"' && *at != '\'')
            continue;
        const Slice value = slice_before(slice_between(at + 1, skimmer->end), *at);
        size_t line_breaks = 0;
        if (is_element && value.length >= SHORTEST_LIFTED && is_bulky(slice_between(lead, at)) &&
            is_plain(value, &line_breaks) && !lift(skimmer, value, line_breaks))
            return NULL;
        at = MIN(value.data + value.length, skimmer->end - 1);
        lead = at + 1;
        count += is_element;
    }
    skimmer->skim->most_attributes = MAX(skimmer->skim->most_attributes, count);
    return at;
}

/* The same for anything that starts with '<'; `rest` is what follows that. */
static const char *skim_item(Skimmer *skimmer, Slice rest)
{
    static const char *const opaque[][2] = {{"!--", "-->"}, {"![CDATA[", "]]>"}, {"?", "?>"}};
    for (size_t i = 0; !ascii_is_letter(rest.data[0]) && i < COUNT_OF(opaque); i++) {
        if (slice_starts_with(rest, opaque[i][0])) {
            rest = slice_from(rest, strlen(opaque[i][0]));
            const char *const close =
                memmem(rest.data, rest.length, opaque[i][1], strlen(opaque[i][1]));
            return close ? close : skimmer->end;
        }
    }
    return skim_tag(skimmer, rest.data);
}

bool skim_markup(Task *task, Slice text, Skim *skim)
{
    Skimmer skimmer = {task, skim, text.data, text.data + text.length};
    for (size_t items = 0;; items++) {
        const size_t start = slice_before(text, '<').length + 1;
        if (start >= text.length)
            return skim->lifted.count == 0 || copy_up_to(&skimmer, skimmer.end, 0);
        const char *const next = skim_item(&skimmer, slice_from(text, start));
        if (!next || !task_poll_every(task, items, ITEMS_PER_POLL))
            return false;
        text = slice_between(next, skimmer.end);
    }
}

void skim_free(Task *task, Skim *skim)
{
    ARRAY_FREE(task, &skim->markup);
    ARRAY_FREE(task, &skim->lifted);
}
