/* OpenType says that a glyph is drawn as if its document were in a `defs` element and a `use`
 * referred to it, in a viewport of one em that does not clip. So the font's document is wrapped in
 * exactly that markup, with a `use` for each glyph, and loaded once for all of them. */
#include "glyph_document.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ID_FORMAT "spanvg-glyph-%u"

GlyphId glyph_document_id(unsigned glyph)
{
    GlyphId id;
    snprintf(id.text, sizeof id.text, ID_FORMAT, glyph);
    return id;
}

/* Moves past a comment or a declaration, or into a DOCTYPE's list of them. */
static const char *skip_declaration(const char *cursor, const char *end)
{
    if (end - cursor >= 4 && memcmp(cursor, "<!--", 4) == 0) {
        const char *const close = memmem(cursor, (size_t)(end - cursor), "-->", 3);
        return close ? close : end;
    }
    for (char quote = 0; cursor < end && (quote || (*cursor != '>' && *cursor != '[')); cursor++)
        if (quote ? *cursor == quote : *cursor == '"' || *cursor == '\'')
            quote = (char)(quote ? 0 : *cursor);
    return cursor;
}

/* Returns the length of what precedes the root element, which has to stay at the start. */
static size_t prolog_length(const char *bytes, size_t length)
{
    const char *cursor = bytes, *const end = bytes + length;
    while (end - cursor >= 2 && (cursor[0] != '<' || cursor[1] == '!' || cursor[1] == '?'))
        cursor = *cursor == '<' ? skip_declaration(cursor, end) : cursor + 1;
    return (size_t)(cursor - bytes);
}

static void write_wrapped(FILE *out, const GlyphSource *source)
{
    const size_t prolog = prolog_length(source->bytes, source->length);
    const unsigned em = source->units_per_em;
    fwrite(source->bytes, 1, prolog, out);
    fprintf(out,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%u' height='%u'>"
            "<style>:root>defs>svg{overflow:visible!important}</style><defs>",
            em, em);
    fwrite(source->bytes + prolog, 1, source->length - prolog, out);
    fputs("</defs>", out);
    for (unsigned glyph = source->first; glyph <= source->last; glyph++)
        fprintf(out, "<use id='" ID_FORMAT "' href='#glyph%u'/>", glyph, glyph);
    fputs("</svg>", out);
}

spanvg_status glyph_document_load(const GlyphSource *source, spanvg_document **document)
{
    char *text = NULL;
    size_t length = 0;
    FILE *const out = open_memstream(&text, &length);
    if (!out)
        return SPANVG_ERROR_MEMORY;
    write_wrapped(out, source);
    const bool written = !ferror(out);
    const spanvg_monitor monitor = {.size = sizeof monitor, .timeout = TIMEOUT_SECONDS};
    const spanvg_load_options options = {.size = sizeof options, .monitor = &monitor};
    const spanvg_status status =
        fclose(out) == 0 && written && text
            ? spanvg_document_load_memory(text, length, &options, document, NULL)
            : SPANVG_ERROR_MEMORY;
    free(text);
    return status;
}
