/* The values of the font properties. */
#include "css/property.h"

#define GENERIC_FAMILIES                                                                        \
    "serif sans-serif monospace cursive fantasy system-ui ui-serif ui-sans-serif ui-monospace " \
    "ui-rounded math emoji fangsong"

#define SIZE_STEP 1.2f

/* Unquoted words are joined by single spaces. A number is accepted as any word but the first,
 * because tools write names such as Font Awesome 5 without quotes. */
static char *read_family_words(ValueContext *context, Reader *reader)
{
    Slice rest = reader_rest(reader);
    char *const name =
        arena_alloc(context_arena(context), split_off(&rest, ",", NULL).length + 1, 2);
    if (!name)
        return NULL;
    char *next = name;
    for (const Token *token = &reader->token; token->kind == TOKEN_IDENT || token_is_numeric(token);
         reader_advance(reader)) {
        const Slice word = token->kind == TOKEN_IDENT ? token_text(token, context_arena(context))
                                                      : slice_between(token->start, reader->next);
        if (!word.data)
            return NULL;
        if (next > name && token->spaced)
            *next++ = ' ';
        next = slice_copy(next, word);
    }
    *next = '\0';
    return name;
}

static bool read_family(ValueContext *context, Reader *reader, CssFamily *family)
{
    if (reader->token.kind == TOKEN_STRING) {
        const Slice text = token_text(&reader->token, context_arena(context));
        *family = (CssFamily){arena_string(context_arena(context), text), false};
        return text.data && family->name && reader_advance(reader);
    }
    char *const name =
        reader->token.kind == TOKEN_IDENT ? read_family_words(context, reader) : NULL;
    if (!name)
        return false;
    *family = (CssFamily){name, name_index(slice_of(name), GENERIC_FAMILIES) >= 0};
    for (char *c = name; family->is_generic && *c; c++)
        *c = ascii_lower(*c);
    return true;
}

/* Returns the number of comma-separated items in the rest of the reader. */
static size_t count_items(const Reader *reader)
{
    size_t count = 1;
    for (Reader ahead = *reader; !reader_at_end(&ahead); reader_advance(&ahead))
        count += token_is_symbol(&ahead.token, ',');
    return count;
}

bool read_font_family(ValueContext *context, Reader *reader, void *out)
{
    CssFamily *const items =
        arena_alloc(context_arena(context), count_items(reader), sizeof *items);
    size_t count = 0;
    do {
        if (!items || !read_family(context, reader, &items[count++]))
            return false;
    } while (take_symbol(reader, ',') && !reader_at_end(reader));
    *(CssFamilies *)out = (CssFamilies){items, count};
    return true;
}

bool read_font_size(ValueContext *context, Reader *reader, void *out)
{
    static const double sizes[] = {9, 10, 13, MEDIUM_FONT_SIZE, 18, 24, 32, 48};
    double *const size = out;
    const int named =
        take_keyword(reader, "xx-small x-small small medium large x-large xx-large xxx-large");
    if (named >= 0) {
        *size = sizes[named];
        return true;
    }
    const int step = take_keyword(reader, "smaller larger");
    Length length = LENGTH_PERCENT(step ? 100 * SIZE_STEP : 100 / SIZE_STEP);
    const double own_size = context->basis.font_size;
    context->basis.font_size = context->basis.parent_font_size;
    const bool valid = step >= 0 || read_size(context, reader, &length);
    context->basis.font_size = own_size;
    const double parent = length.has_percent ? context_basis(context)->parent_font_size : 0;
    *size = CLAMP(length_resolve(length, parent), 0, 1e30);
    return valid;
}

bool read_font_weight(ValueContext *context, Reader *reader, void *out)
{
    const int keyword = take_keyword(reader, "normal bold bolder lighter");
    double weight = keyword == 0 ? 400 : 700;
    if (keyword >= 2) {
        const double parent = context_basis(context)->parent_weight;
        const double bolder = parent < 350 ? 400 : parent < 550 ? 700 : MAX(parent, 900);
        const double lighter = parent < 550 ? MIN(parent, 100) : parent < 750 ? 400 : 700;
        weight = keyword == 2 ? bolder : lighter;
    }
    if (keyword < 0 && (!read_number(context, reader, &weight) || weight < 1 || weight > 1000))
        return false;
    *(float *)out = (float)weight;
    return true;
}

bool read_font_stretch(ValueContext *context, Reader *reader, void *out)
{
    static const float widths[] = {50, 62.5f, 75, 87.5f, 100, 112.5f, 125, 150, 200};
    const int keyword =
        take_keyword(reader, "ultra-condensed extra-condensed condensed|narrower semi-condensed "
                             "normal semi-expanded expanded|wider extra-expanded ultra-expanded");
    Length width = LENGTH_PERCENT(widths[MAX(keyword, 0)]);
    if (keyword < 0 && (!read_size(context, reader, &width) || !width.has_percent))
        return false;
    *(float *)out = width.percent;
    return true;
}

bool read_font_style(ValueContext *context, Reader *reader, void *out)
{
    const int slant = take_keyword(reader, "normal italic oblique");
    double angle = 1;
    if (slant == CSS_SLANT_OBLIQUE)
        read_angle(context, reader, &angle);
    *(CssSlant *)out = slant < 0 || angle == 0 ? CSS_SLANT_NORMAL : (CssSlant)slant;
    return slant >= 0;
}

bool read_font_size_adjust(ValueContext *context, Reader *reader, void *out)
{
    double aspect = 0;
    take_word(reader, "ex-height");
    if (!take_word(reader, "none from-font") && !read_number(context, reader, &aspect))
        return false;
    *(float *)out = (float)aspect;
    return aspect >= 0;
}

static uint32_t tag_of(const char *text)
{
    const uint8_t *const c = (const uint8_t *)text;
    return (uint32_t)c[0] << 24 | (uint32_t)c[1] << 16 | (uint32_t)c[2] << 8 | c[3];
}

/* Parses font-variant keywords into OpenType features. `features` has a string for each keyword, in
 * which each tag follows a sign that turns it on or off. */
static bool read_variants(ValueContext *context, Reader *reader, const char *keywords,
                          const char *const *features, CssSettings *settings)
{
    CssSetting items[16];
    size_t count = 0;
    for (int index; count + 5 <= COUNT_OF(items) && (index = take_keyword(reader, keywords)) >= 0;)
        for (const char *next = features[index]; *next; next += 5)
            items[count++] = (CssSetting){tag_of(next + 1), next[0] == '+' ? 1 : 0};
    *settings = (CssSettings){0};
    if (count == 0)
        return take_word(reader, "normal");
    *settings = (CssSettings){ARENA_COPY(context_arena(context), items, count), count};
    return settings->items;
}

bool read_ligatures(ValueContext *context, Reader *reader, void *out)
{
    static const char *const features[] = {"-liga-clig-dlig-hlig-calt",
                                           "+liga+clig",
                                           "-liga-clig",
                                           "+dlig",
                                           "-dlig",
                                           "+hlig",
                                           "-hlig",
                                           "+calt",
                                           "-calt"};
    return read_variants(context, reader,
                         "none common-ligatures no-common-ligatures discretionary-ligatures "
                         "no-discretionary-ligatures historical-ligatures no-historical-ligatures "
                         "contextual no-contextual",
                         features, out);
}

bool read_numeric(ValueContext *context, Reader *reader, void *out)
{
    static const char *const features[] = {"+lnum", "+onum", "+pnum", "+tnum",
                                           "+frac", "+afrc", "+ordn", "+zero"};
    return read_variants(context, reader,
                         "lining-nums oldstyle-nums proportional-nums tabular-nums "
                         "diagonal-fractions stacked-fractions ordinal slashed-zero",
                         features, out);
}

bool read_east_asian(ValueContext *context, Reader *reader, void *out)
{
    static const char *const features[] = {"+jp78", "+jp83", "+jp90", "+jp04", "+smpl",
                                           "+trad", "+fwid", "+pwid", "+ruby"};
    return read_variants(
        context, reader,
        "jis78 jis83 jis90 jis04 simplified traditional full-width proportional-width ruby",
        features, out);
}

bool read_font_position(ValueContext *context, Reader *reader, void *out)
{
    static const char *const features[] = {"+subs", "+sups"};
    return read_variants(context, reader, "sub super", features, out);
}

static bool read_settings(ValueContext *context, Reader *reader, bool are_features,
                          CssSettings *settings)
{
    *settings = (CssSettings){0};
    if (take_word(reader, "normal"))
        return true;
    CssSetting *const items =
        arena_alloc(context_arena(context), count_items(reader), sizeof *items);
    settings->items = items;
    do {
        if (!items || reader->token.kind != TOKEN_STRING || reader->token.text.length != 4)
            return false;
        const uint32_t tag = tag_of(reader->token.text.data);
        reader_advance(reader);
        double value = are_features && take_keyword(reader, "off on") != 0;
        const bool has_value = read_number(context, reader, &value);
        if (are_features ? value < 0 || value > UINT16_MAX : !has_value)
            return false;
        items[settings->count++] = (CssSetting){tag, (float)value};
    } while (take_symbol(reader, ','));
    return true;
}

bool read_features(ValueContext *context, Reader *reader, void *out)
{
    return read_settings(context, reader, true, out);
}

bool read_variations(ValueContext *context, Reader *reader, void *out)
{
    return read_settings(context, reader, false, out);
}

static bool read_font_keyword(ValueContext *context, Reader *reader, PropertyValues *values)
{
    return reader->token.kind == TOKEN_IDENT &&
           (take_word(reader, "normal") || longhand_read(context, reader, "font-style", values) ||
            longhand_read(context, reader, "font-variant-caps", values) ||
            longhand_read(context, reader, "font-weight", values) ||
            longhand_read(context, reader, "font-stretch", values));
}

/* Parses the part of `font` before the size. A number is the weight only if a size follows it. */
static void read_font_prefix(ValueContext *context, Reader *reader, PropertyValues *values)
{
    while (read_font_keyword(context, reader, values))
        continue;
    Reader ahead = *reader;
    float weight;
    if (!read_font_weight(context, &ahead, &weight))
        return;
    while (read_font_keyword(context, &ahead, values))
        continue;
    Reader size = ahead;
    if (read_font_size(context, &size, &(double){0})) {
        values->font.weight = weight;
        *reader = ahead;
    }
}

bool read_font(ValueContext *context, Reader *reader, void *out)
{
    static const CssFamily system_family = {"sans-serif", true};
    PropertyValues *const values = out;
    if (take_word(reader, "caption icon menu message-box small-caption status-bar")) {
        values->font.families = (CssFamilies){&system_family, 1};
        return true;
    }
    read_font_prefix(context, reader, values);
    return read_font_size(context, reader, &values->font.size) &&
           (!take_symbol(reader, '/') ||
            read_line_height(context, reader, &values->text.line_height)) &&
           read_font_family(context, reader, &values->font.families);
}
