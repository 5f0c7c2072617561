/* CSS text as a stream of component values: tokens, with a function or block as one item. */
#pragma once

#include "base/arena.h"
#include "base/slice.h"

typedef enum TokenKind {
    TOKEN_END,
    TOKEN_IDENT,
    TOKEN_FUNCTION,
    TOKEN_AT_KEYWORD,
    TOKEN_HASH,
    TOKEN_STRING,
    TOKEN_URL, /* url() without quotes */
    TOKEN_NUMBER,
    TOKEN_PERCENTAGE,
    TOKEN_DIMENSION,
    TOKEN_DELIMITER,
    TOKEN_BLOCK,
    TOKEN_BAD,
} TokenKind;

typedef struct Token {
    TokenKind kind;
    char symbol;  /* a delimiter, or a block's opening bracket */
    bool spaced;  /* white space came before it */
    bool escaped; /* `text` has backslashes */
    const char *start;
    Slice text;  /* a name, unit, string or URL */
    Slice inner; /* of a function or block */
    double number;
} Token;

/* Copy one to remember a place. White space and comments are skipped. */
typedef struct Reader {
    Token token; /* the next to be taken */
    const char *next, *end;
} Reader;

Reader reader_of(Slice text);

/* Always true, so that it can end a chain of conditions. */
bool reader_advance(Reader *reader);

static inline bool reader_at_end(const Reader *reader)
{
    return reader->token.kind == TOKEN_END;
}

/* All that has not been taken. */
static inline Slice reader_rest(const Reader *reader)
{
    return slice_between(reader->token.start, reader->end);
}

static inline bool token_is_symbol(const Token *token, char symbol)
{
    return token->symbol == symbol;
}

static inline bool token_is_numeric(const Token *token)
{
    return token->kind >= TOKEN_NUMBER && token->kind <= TOKEN_DIMENSION;
}

/* Names are compared without regard to case. `names` is a list such as "left center|middle right",
 * where spaces part the entries and bars their spellings. Gives the entry's place, or -1. */
int name_index(Slice name, const char *names);

/* The same for the text of a token of that kind. */
int token_index(const Token *token, TokenKind kind, const char *names);

/* The text with its escapes decoded, which may be a view of the source. `data` is NULL when out of
 * memory. */
Slice token_text(const Token *token, Arena *arena);

/* Each of these advances only if it succeeds. */
bool take_symbol(Reader *reader, char symbol);
bool take_word(Reader *reader, const char *names);
int take_keyword(Reader *reader, const char *names);
int take_function(Reader *reader, const char *names, Reader *arguments);

/* Takes all up to the first of `stops` that is outside any string, comment or brackets, and then
 * that character, which goes to *stop unless that is NULL. At the end of the text it is NUL. Only
 * brackets, commas and semicolons can be stops. */
Slice split_off(Slice *text, const char *stops, char *stop);
