/* The values of fills, strokes and markers, and those that many properties share. */
#include "css/readers.h"

bool read_url_text(ValueContext *context, Reader *reader, Slice *url)
{
    Token token = reader->token;
    if (token_index(&token, TOKEN_FUNCTION, "url") >= 0) {
        token = reader_of(token.inner).token;
        if (token.kind != TOKEN_STRING)
            return false;
    } else if (token.kind != TOKEN_URL) {
        return false;
    }
    const Slice text = token_text(&token, context_arena(context));
    if (!text.data)
        return false;
    *url = url_resolve(context_arena(context), context->base_url, text);
    return url->data && reader_advance(reader);
}

bool read_url(ValueContext *context, Reader *reader, const CssUrl **url)
{
    CssUrl value = {.tree = context->environment->tree};
    if (!read_url_text(context, reader, &value.text))
        return false;
    const Slice fragment = url_fragment(value.text);
    if (fragment.data && slices_equal(url_without_fragment(value.text), value.tree->url))
        value.text = slice_from(value.text, value.tree->url.length);
    if (slice_starts_with(value.text, "#"))
        value.target = xml_find_fragment(value.tree, fragment);
    return (*url = CONTEXT_KEEP(context, value));
}

bool read_reference(ValueContext *context, Reader *reader, void *out)
{
    const CssUrl **const url = out;
    *url = NULL;
    return take_word(reader, "none") || read_url(context, reader, url);
}

bool read_color_profile(ValueContext *context, Reader *reader, void *out)
{
    const CssColorProfile **const result = out;
    *result = NULL;
    if (take_word(reader, "auto"))
        return true;
    CssColorProfile profile = {0};
    if (!read_url(context, reader, &profile.url)) {
        if (!take_profile_name(reader, &profile.name))
            return false;
        profile.name.data = arena_string(context_arena(context), profile.name);
    }
    return (profile.url || profile.name.data) && (*result = CONTEXT_KEEP(context, profile));
}

bool read_paint(ValueContext *context, Reader *reader, void *out)
{
    CssPaint *const paint = memset(out, 0, sizeof *paint);
    if (read_url(context, reader, &paint->server) && reader_at_end(reader))
        return true;
    const int kind = take_keyword(reader, "none context-fill context-stroke");
    paint->kind = kind >= 0 ? (CssPaintKind)kind : CSS_PAINT_COLOR;
    return kind >= 0 || read_color(context, reader, &paint->color);
}

bool read_plain_color(ValueContext *context, Reader *reader, void *out)
{
    return read_color(context, reader, out);
}

/* While `color` itself is parsed, the basis still holds the parent's colour. */
bool read_current_color(ValueContext *context, Reader *reader, void *out)
{
    CssColor color;
    if (!read_color(context, reader, &color))
        return false;
    *(spanvg_color *)out = color.is_current ? context_basis(context)->color : color.rgba;
    return true;
}

bool read_color_scheme(ValueContext *context, Reader *reader, void *out)
{
    bool light = false, dark = false;
    for (; reader->token.kind == TOKEN_IDENT; reader_advance(reader)) {
        const int scheme = token_index(&reader->token, TOKEN_IDENT, "light dark");
        light |= scheme == 0;
        dark |= scheme == 1;
    }
    *(bool *)out = dark && (!light || context->environment->options.prefers_dark);
    return true;
}

bool read_opacity(ValueContext *context, Reader *reader, void *out)
{
    double opacity;
    if (!read_scaled(context, reader, 1, &opacity))
        return false;
    take_symbol(reader, '.'); /* Graphviz writes "0." and "1." */
    *(float *)out = (float)CLAMP(opacity, 0, 1);
    return true;
}

bool read_paint_order(ValueContext *context, Reader *reader, void *out)
{
    (void)context;
    CssPaintStep *order = out;
    bool named[3] = {false};
    const bool is_normal = take_word(reader, "normal");
    for (int step; !is_normal && (step = take_keyword(reader, "fill stroke markers")) >= 0;) {
        if (named[step])
            return false;
        named[step] = true;
        *order++ = (CssPaintStep)step;
    }
    for (CssPaintStep step = CSS_STEP_FILL; step <= CSS_STEP_MARKERS; step++)
        if (!named[step])
            *order++ = step;
    return true;
}

bool read_dashes(ValueContext *context, Reader *reader, void *out)
{
    LengthList *const dashes = out;
    *dashes = (LengthList){0};
    if (!take_word(reader, "none") && !read_lengths(context, reader, dashes))
        return false;
    for (size_t i = 0; i < dashes->count; i++)
        if (dashes->items[i].px < 0 || dashes->items[i].percent < 0)
            return false;
    return true;
}

bool read_miter_limit(ValueContext *context, Reader *reader, void *out)
{
    double limit;
    if (!read_number(context, reader, &limit) || limit < 0)
        return false;
    *(float *)out = (float)MAX(limit, 1);
    return true;
}

bool read_any_length(ValueContext *context, Reader *reader, void *out)
{
    return read_length(context, reader, out);
}

bool read_any_size(ValueContext *context, Reader *reader, void *out)
{
    return read_size(context, reader, out);
}

bool read_length_or_auto(ValueContext *context, Reader *reader, void *out)
{
    *(Length *)out = LENGTH_KEYWORD;
    return take_word(reader, "auto") || read_length(context, reader, out);
}

bool read_size_or_auto(ValueContext *context, Reader *reader, void *out)
{
    *(Length *)out = LENGTH_KEYWORD;
    return take_word(reader, "auto") || read_size(context, reader, out);
}
