/* The tokenizer of CSS Syntax 3. Tokens are views of the source. The extent of a block is found by
 * a scan that knows only strings, comments and brackets, so skipping what is unknown or invalid is
 * quick and needs no recursion. */
#include "css/token.h"

#include "base/number.h"
#include "base/utf8.h"

#define MAX_KEYWORD_LENGTH 48

static bool starts_name(char c)
{
    return ascii_is_letter(c) || c == '_' || (uint8_t)c >= 0x80;
}

static bool starts_escape(const char *at, const char *end)
{
    return *at == '\\' && end - at > 1 && at[1] != '\n' && at[1] != '\r';
}

static bool starts_ident(const char *at, const char *end)
{
    if (at < end && *at == '-' && ++at < end && *at == '-')
        return true;
    return at < end && (starts_name(*at) || starts_escape(at, end));
}

/* Decodes an escape. *at is just past the backslash and before `end`. Returns 0 for a line
 * break. */
static uint32_t read_escape(const char **at, const char *end)
{
    uint32_t c = 0;
    int digits = 0;
    for (; digits < 6 && *at < end && ascii_hex_value(**at) >= 0; digits++)
        c = c << 4 | (uint32_t)ascii_hex_value(*(*at)++);
    if (digits == 0 && **at != '\n' && **at != '\r')
        return utf8_decode(at, end);
    if (*at < end && ascii_is_space(**at))
        *at += end - *at > 1 && memcmp(*at, "\r\n", 2) == 0 ? 2 : 1;
    const bool is_valid = c > 0 && c <= 0x10ffff && (c < 0xd800 || c > 0xdfff);
    return digits == 0 ? 0 : is_valid ? c : UTF8_REPLACEMENT;
}

/* `out` has room for twice the text. */
static size_t unescape(Slice text, char *out)
{
    size_t length = 0;
    for (const char *at = text.data, *const end = at + text.length; at < end;) {
        if (*at++ != '\\') {
            out[length++] = at[-1];
            continue;
        }
        const uint32_t c = at < end ? read_escape(&at, end) : 0;
        length += c ? utf8_encode(c, out + length) : 0;
    }
    return length;
}

static const char *scan_name(const char *at, const char *end, Token *token)
{
    const char *const start = at;
    while (at < end) {
        if (starts_name(*at) || ascii_is_digit(*at) || *at == '-') {
            at++;
        } else if (starts_escape(at, end)) {
            token->escaped = true;
            at++;
            read_escape(&at, end);
        } else {
            break;
        }
    }
    token->text = slice_between(start, at);
    return at;
}

#define STRING_STRETCH 256

/* Returns the closing quote, or the line break or end of text that cuts the string short. */
static const char *find_string_end(const char *quote, const char *end)
{
    /* A string may hold a whole font, so what is plain in it is passed a stretch at a time. */
    const char *at = quote + 1;
    while (at < end && *at != *quote && *at != '\n') {
        const Slice stretch = {at, MIN((size_t)(end - at), STRING_STRETCH)};
        at += slice_before(slice_before(slice_before(stretch, *quote), '\\'), '\n').length;
        if (at < end && *at == '\\' && ++at < end)
            read_escape(&at, end);
    }
    return at;
}

static const char *skip_comment(const char *at, const char *end)
{
    const char *const close = memmem(at + 2, (size_t)(end - at - 2), "*/", 2);
    return close ? close + 2 : end;
}

static bool starts_comment(const char *at, const char *end)
{
    return *at == '/' && end - at > 1 && at[1] == '*';
}

/* If the bracket opens an unquoted url(), returns its closing bracket or `end`; otherwise NULL. */
static const char *find_url_end(const char *start, const char *bracket, const char *end)
{
    if (bracket - start < 3 || !slice_equals_nocase((Slice){bracket - 3, 3}, "url"))
        return NULL;
    const char *at = skip_spaces(bracket + 1, end);
    if (at < end && (*at == '"' || *at == '\''))
        return NULL;
    while ((at = memchr(at, ')', (size_t)(end - at))) && at[-1] == '\\')
        at++;
    return at ? at : end;
}

static char closer_of(char bracket)
{
    return (char)(bracket == '(' ? ')' : bracket == '[' ? ']' : bracket == '{' ? '}' : '\0');
}

/* Returns the last character of the string, comment, escape or unquoted url() at `at`, or NULL. */
static const char *find_opaque_end(const char *start, const char *at, const char *end)
{
    if (*at == '"' || *at == '\'')
        return find_string_end(at, end);
    if (*at == '\\')
        return at + 1;
    if (*at == '(')
        return find_url_end(start, at, end);
    return starts_comment(at, end) ? skip_comment(at, end) - 1 : NULL;
}

static const char *find_stop(const char *start, const char *end, const char *stops)
{
    static const bool is_special[256] = {
        ['"'] = 1, ['\''] = 1, ['\\'] = 1, ['/'] = 1, ['('] = 1, [')'] = 1,
        ['['] = 1, [']'] = 1,  ['{'] = 1,  ['}'] = 1, [','] = 1, [';'] = 1};
    char closers[4 *
                 MAX_CSS_NESTING]; /* deeper levels are never parsed, so any bracket closes them */
    size_t depth = 0;
    for (const char *at = start; at < end; at++) {
        if (!is_special[(uint8_t)*at])
            continue;
        if (depth == 0 && strchr(stops, *at))
            return at;
        const char *const last = find_opaque_end(start, at, end);
        if (last == end)
            break;
        if (last) {
            at = last;
        } else if (closer_of(*at)) {
            if (depth++ < sizeof closers)
                closers[depth - 1] = closer_of(*at);
        } else if (depth > sizeof closers ? strchr(")]}", *at) != NULL
                                          : depth > 0 && *at == closers[depth - 1]) {
            depth--;
        }
    }
    return end;
}

Slice split_off(Slice *text, const char *stops, char *stop)
{
    const char *const end = text->data + text->length;
    const char *const found = find_stop(text->data, end, stops);
    const Slice part = slice_between(text->data, found);
    *text = slice_between(found + (found < end), end);
    if (stop)
        *stop = (char)(found < end ? *found : '\0');
    return part;
}

static const char *scan_block(const char *bracket, const char *end, Token *token)
{
    Slice rest = slice_between(bracket + 1, end);
    token->inner = split_off(&rest, (const char[]){closer_of(*bracket), '\0'}, NULL);
    return rest.data;
}

static void set_text(Token *token, TokenKind kind, Slice text)
{
    token->kind = kind;
    token->text = text;
    token->escaped = slice_before(text, '\\').length < text.length;
}

static const char *scan_word(const char *at, const char *end, Token *token)
{
    at = scan_name(at, end, token);
    token->kind = at < end && *at == '(' ? TOKEN_FUNCTION : TOKEN_IDENT;
    if (token->kind == TOKEN_IDENT)
        return at;
    const char *const close = token->text.length == 3 ? find_url_end(token->start, at, end) : NULL;
    if (!close)
        return scan_block(at, end, token);
    set_text(token, TOKEN_URL, slice_trim(slice_between(at + 1, close)));
    return close + (close < end);
}

static const char *scan_unit(const char *at, const char *end, Token *token)
{
    if (starts_ident(at, end)) {
        token->kind = TOKEN_DIMENSION;
        return scan_name(at, end, token);
    }
    token->kind = at < end && *at == '%' ? TOKEN_PERCENTAGE : TOKEN_NUMBER;
    return at + (token->kind == TOKEN_PERCENTAGE);
}

static const char *scan_token(const char *at, const char *end, Token *token)
{
    if (starts_ident(at, end))
        return scan_word(at, end, token);
    if (number_scan(&at, end, &token->number))
        return scan_unit(at, end, token);
    if (*at == '"' || *at == '\'') {
        const char *const close = find_string_end(at, end);
        set_text(token, close < end && *close == '\n' ? TOKEN_BAD : TOKEN_STRING,
                 slice_between(at + 1, close));
        return close + (close < end);
    }
    if (*at == '#' || (*at == '@' && starts_ident(at + 1, end))) {
        token->kind = *at == '#' ? TOKEN_HASH : TOKEN_AT_KEYWORD;
        return scan_name(at + 1, end, token);
    }
    token->symbol = *at;
    token->kind = closer_of(*at) ? TOKEN_BLOCK : TOKEN_DELIMITER;
    return token->kind == TOKEN_BLOCK ? scan_block(at, end, token) : at + 1;
}

bool reader_advance(Reader *reader)
{
    const char *at = reader->next, *const end = reader->end;
    bool spaced = false;
    while (at < end && (ascii_is_space(*at) || starts_comment(at, end))) {
        spaced |= *at != '/';
        at = *at == '/' ? skip_comment(at, end) : at + 1;
    }
    reader->token = (Token){.spaced = spaced, .start = at};
    reader->next = at < end ? scan_token(at, end, &reader->token) : end;
    return true;
}

Reader reader_of(Slice text)
{
    const char *const start = text.data ? text.data : "";
    Reader reader = {.next = start, .end = start + text.length};
    reader_advance(&reader);
    return reader;
}

int name_index(Slice name, const char *names)
{
    for (int index = 0; *names;) {
        size_t same = 0;
        while (same < name.length && names[same] > ' ' && names[same] != '|' &&
               names[same] == ascii_lower(name.data[same]))
            same++;
        const char *next = names + same;
        while (*next > ' ' && *next != '|')
            next++;
        if (same == name.length && next == names + same)
            return index;
        index += *next == ' ';
        names = next + (*next != '\0');
    }
    return -1;
}

int token_index(const Token *token, TokenKind kind, const char *names)
{
    if (token->kind != kind || token->text.length > MAX_KEYWORD_LENGTH)
        return -1;
    char text[2 * MAX_KEYWORD_LENGTH];
    return name_index(token->escaped ? (Slice){text, unescape(token->text, text)} : token->text,
                      names);
}

Slice token_text(const Token *token, Arena *arena)
{
    if (!token->escaped)
        return token->text;
    char *const text = arena_alloc(arena, token->text.length, 2);
    return (Slice){text, text ? unescape(token->text, text) : 0};
}

bool take_symbol(Reader *reader, char symbol)
{
    return token_is_symbol(&reader->token, symbol) && reader_advance(reader);
}

int take_keyword(Reader *reader, const char *names)
{
    const int index = token_index(&reader->token, TOKEN_IDENT, names);
    if (index >= 0)
        reader_advance(reader);
    return index;
}

bool take_word(Reader *reader, const char *names)
{
    return take_keyword(reader, names) >= 0;
}

int take_function(Reader *reader, const char *names, Reader *arguments)
{
    const int index = token_index(&reader->token, TOKEN_FUNCTION, names);
    if (index >= 0) {
        *arguments = reader_of(reader->token.inner);
        reader_advance(reader);
    }
    return index;
}
