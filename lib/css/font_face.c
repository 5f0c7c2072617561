/* The descriptors of @font-face. An invalid one is ignored. */
#include "css/sheet.h"

#define MAX_CODE_POINT 0x10ffffu

static const char *read_name(ValueContext *context, Reader *reader)
{
    CssFamilies names;
    return read_font_family(context, reader, &names) ? names.items[0].name : NULL;
}

static bool read_source(ValueContext *context, Reader *reader, CssFontSource *source)
{
    Reader arguments;
    if (take_function(reader, "local", &arguments) == 0)
        return (source->local = read_name(context, &arguments));
    if (!read_url_text(context, reader, &source->url))
        return false;
    if (take_function(reader, "format", &arguments) == 0)
        source->format = read_name(context, &arguments);
    return true;
}

static void read_sources(ValueContext *context, Slice text, CssFontFace *face)
{
    for (const CssFontSource **link = &face->sources; text.length > 0;) {
        Reader reader = reader_of(split_off(&text, ",", NULL));
        CssFontSource source = {0}, *kept;
        if (read_source(context, &reader, &source) && (kept = CONTEXT_KEEP(context, source))) {
            *link = kept;
            link = &kept->next;
        }
    }
}

static void read_range(ValueContext *context, Reader *reader, ValueReader *read, float range[2])
{
    float first, last;
    if (!read(context, reader, &first))
        return;
    if (!read(context, reader, &last))
        last = first;
    range[0] = MIN(first, last);
    range[1] = MAX(first, last);
}

/* `wildcard` is the digit that a question mark stands for. */
static bool parse_code(Slice digits, int wildcard, uint32_t *code)
{
    *code = 0;
    for (size_t i = 0; i < digits.length; i++) {
        const int digit = digits.data[i] == '?' ? wildcard : ascii_hex_value(digits.data[i]);
        if (digit < 0)
            return false;
        *code = *code << 4 | (uint32_t)digit;
    }
    *code = MIN(*code, MAX_CODE_POINT);
    return digits.length >= 1 && digits.length <= 6;
}

bool parse_code_range(Slice text, CssCodeRange *range)
{
    text = slice_trim(text);
    if (!slice_starts_with_nocase(text, "u+"))
        return false;
    const Slice first = slice_before(slice_from(text, 2), '-');
    const Slice last = first.length + 2 < text.length ? slice_from(text, first.length + 3) : first;
    return parse_code(first, 0, &range->first) && parse_code(last, 15, &range->last) &&
           range->first <= range->last;
}

static void read_code_ranges(ValueContext *context, Slice text, CssFontFace *face)
{
    CssCodeRange *const ranges =
        arena_alloc(context_arena(context), text.length / strlen("u+0,") + 2, sizeof *ranges);
    size_t count = 0;
    while (text.length > 0)
        if (!ranges || !parse_code_range(split_off(&text, ",", NULL), &ranges[count++]))
            return;
    face->ranges = ranges;
    face->range_count = count;
}

static void read_descriptor(ValueContext *context, Slice text, CssFontFace *face)
{
    enum { FAMILY, SOURCES, WEIGHT, STRETCH, STYLE, RANGES };
    Reader reader = reader_of(text);
    const int descriptor = take_keyword(
        &reader, "font-family src font-weight font-stretch|font-width font-style unicode-range");
    switch (take_symbol(&reader, ':') ? descriptor : -1) {
    case FAMILY: face->family = read_name(context, &reader); break;
    case SOURCES: read_sources(context, reader_rest(&reader), face); break;
    case WEIGHT: read_range(context, &reader, read_font_weight, face->weight); break;
    case STRETCH: read_range(context, &reader, read_font_stretch, face->stretch); break;
    case STYLE: read_font_style(context, &reader, &face->slant); break;
    case RANGES: read_code_ranges(context, reader_rest(&reader), face); break;
    default: break;
    }
}

CssFontFace *font_face_parse(CssEnvironment *environment, Slice text, const CssSource *source)
{
    ValueContext context = {environment, source->base_url, .basis = BASIS_INITIAL};
    CssFontFace face = {.weight = {400, 400}, .stretch = {100, 100}, .where = source->where};
    while (text.length > 0 && task_charge(environment->task, WORK_STYLE_RULE, 1))
        read_descriptor(&context, split_off(&text, ";", NULL), &face);
    if (face.family && face.sources)
        return CONTEXT_KEEP(&context, face);
    task_warn(environment->task, source->where, "an @font-face rule has no font-family or no src");
    return NULL;
}
