/* Encodings are converted here rather than by libxml2, which prints its conversion errors, and
 * which believes a declaration even where the bytes contradict it. */
#include "xml/source.h"

#include <errno.h>
#include <iconv.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/file_format.h"
#include "base/utf8.h"

#define REPLACEMENT "\xef\xbf\xbd"

typedef struct FileSignature {
    char bytes[16];
    size_t length;
    char meaning[32];
} FileSignature;

#define SIGNATURE(bytes, meaning)         \
    {                                     \
        bytes, sizeof(bytes) - 1, meaning \
    }

static const FileSignature wide_encodings[] = {
    SIGNATURE("\xff\xfe\0\0", "UTF-32LE"), SIGNATURE("\0\0\xfe\xff", "UTF-32BE"),
    SIGNATURE("<\0\0\0", "UTF-32LE"),      SIGNATURE("\0\0\0<", "UTF-32BE"),
    SIGNATURE("\xff\xfe", "UTF-16LE"),     SIGNATURE("\xfe\xff", "UTF-16BE"),
    SIGNATURE("<\0", "UTF-16LE"),          SIGNATURE("\0<", "UTF-16BE"),
};

static const char *find_wide_encoding(Slice bytes)
{
    for (const FileSignature *s = wide_encodings; s < wide_encodings + COUNT_OF(wide_encodings);
         s++)
        if (bytes.length >= s->length && memcmp(bytes.data, s->bytes, s->length) == 0)
            return s->meaning;
    return NULL;
}

bool xml_parse_error(XmlParseError *failure, unsigned line, const char *format, ...)
{
    if (failure->message[0])
        return false;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);
    failure->line = line;
    return false;
}

Slice xml_pseudo_attribute(Slice instruction, const char *name)
{
    for (Slice rest = instruction;;) {
        Slice before = slice_before(rest, '='), key = {0};
        if (before.length == rest.length)
            return slice_of("");
        rest = slice_trim(slice_from(rest, before.length + 1));
        if (rest.length == 0)
            return rest;
        const Slice value = slice_before(slice_from(rest, 1), rest.data[0]);
        for (Slice word; slice_take_word(&before, &word);)
            key = word;
        if (slice_equals(key, name))
            return value;
        rest = slice_from(rest, MIN(value.length + 2, rest.length));
    }
}

static bool convert_with(Task *task, iconv_t converter, Slice text, size_t unit, Bytes *out)
{
    char *in = (char *)text.data;
    for (size_t left = text.length; left >= unit;) {
        if (!task_poll(task) || !ARRAY_RESERVE(task, out, left + 2 * sizeof REPLACEMENT))
            return false;
        char *next = out->items + out->count;
        size_t room = out->capacity - out->count - sizeof REPLACEMENT;
        if (iconv(converter, &in, &left, &next, &room) == (size_t)-1 && errno != E2BIG) {
            next = slice_copy(next, slice_of(REPLACEMENT));
            in += MIN(unit, left);
            left -= MIN(unit, left);
        }
        out->count = (size_t)(next - out->items);
    }
    return true;
}

/* False if the encoding is unknown, or if the task has failed. */
static bool convert(Task *task, XmlSource *source, const char *encoding)
{
    const iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    const Slice name = slice_of(encoding);
    const size_t unit = slice_starts_with(name, "UTF-32")   ? 4
                        : slice_starts_with(name, "UTF-16") ? 2
                                                            : 1;
    const bool converted = convert_with(task, converter, source->text, unit, &source->converted);
    iconv_close(converter);
    source->text = (Slice){source->converted.items, source->converted.count};
    return converted;
}

static void skip(XmlSource *source, size_t length)
{
    for (size_t i = 0; i < length; i++)
        source->skipped_lines += source->text.data[i] == '\n';
    source->text = slice_from(source->text, length);
}

/* Drops byte order marks and white space at the start, and NULs and DOS's ^Z at the end. */
static void trim(XmlSource *source)
{
    Slice *const text = &source->text;
    for (; text->length > 0; text->length--) {
        const char last = text->data[text->length - 1];
        if (last != '\0' && last != '\x1a' && !ascii_is_space(last))
            break;
    }
    while (text->length > 0) {
        if (slice_starts_with(*text, "\xef\xbb\xbf"))
            skip(source, 3);
        else if (ascii_is_space(text->data[0]))
            skip(source, 1);
        else
            break;
    }
}

/* Skips the XML declaration, and returns the encoding that it names, if any. */
static Slice skip_declaration(XmlSource *source)
{
    const Slice declaration = slice_before(source->text, '>');
    if (!slice_starts_with(declaration, "<?xml") || declaration.length <= 5 ||
        !ascii_is_space(declaration.data[5]) || declaration.length == source->text.length)
        return slice_of("");
    skip(source, declaration.length + 1);
    trim(source);
    return xml_pseudo_attribute(declaration, "encoding");
}

static bool is_ascii(Slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if ((uint8_t)text.data[i] >= 0x80 || text.data[i] == '\x1b') /* ISO 2022 shifts by ESC */
            return false;
    return true;
}

/* The declaration could be read as ASCII, so it is wrong if it names a wide encoding. */
static bool convert_declared(Task *task, XmlSource *source, Slice encoding, XmlParseError *failure)
{
    if (encoding.length == 0 || slice_starts_with_nocase(encoding, "utf") ||
        slice_starts_with_nocase(encoding, "ucs") || slice_equals_nocase(encoding, "unicode") ||
        is_ascii(source->text))
        return true;
    char name[40] = "WINDOWS-1252"; /* which is what browsers take Latin-1 to mean */
    if (!slice_equals_nocase(encoding, "iso-8859-1") && !slice_equals_nocase(encoding, "latin1") &&
        !slice_equals_nocase(encoding, "us-ascii"))
        snprintf(name, sizeof name, "%.*s", (int)MIN(encoding.length, sizeof name - 1),
                 encoding.data);
    return convert(task, source, name) ||
           xml_parse_error(failure, 1, "the encoding \"%s\" is not known", name);
}

bool xml_source_prepare(Task *task, Slice bytes, XmlSource *source, XmlParseError *failure)
{
    *source = (XmlSource){.text = bytes};
    const char *const format = file_format(bytes).description;
    if (format)
        return xml_parse_error(failure, 1, "this is %s, not SVG", format);
    const char *const wide = find_wide_encoding(bytes);
    if (wide && !convert(task, source, wide))
        return xml_parse_error(failure, 1, "the encoding \"%s\" is not known", wide);
    const bool is_marked = wide || slice_starts_with(bytes, "\xef\xbb\xbf");
    trim(source);
    if (source->text.length == 0)
        return xml_parse_error(failure, 1, "the document is empty");
    const Slice encoding = skip_declaration(source);
    if (source->text.length == 0)
        return xml_parse_error(failure, 1, "the document ends after its XML declaration");
    if (slice_starts_with_nocase(source->text, "<!doctype html") &&
        !memmem(source->text.data, source->text.length, "<svg", 4))
        return xml_parse_error(failure, 1, "this is an HTML page, not SVG");
    if (source->text.data[0] != '<')
        return xml_parse_error(failure, source->skipped_lines + 1,
                               "this is not SVG: it does not start with '<'");
    return is_marked || convert_declared(task, source, encoding, failure);
}

bool xml_source_reinterpret(Task *task, XmlSource *source)
{
    const char *const end = source->text.data + source->text.length;
    for (const char *next = source->text.data; !source->converted.items && next < end;) {
        const char *const start = next;
        if (utf8_decode(&next, end) == UTF8_REPLACEMENT && next < end &&
            !slice_equals(slice_between(start, next), REPLACEMENT))
            return convert(task, source, "WINDOWS-1252");
    }
    return false;
}
