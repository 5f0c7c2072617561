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

/* A cursor over tokens, which skips white space and comments. Copy it to save a position. */
typedef struct Reader {
    Token token; /* the next token to be consumed */
    const char *next, *end;
} Reader;

Reader reader_of(Slice text);

/* Moves to the next token. Always returns true, so that it can end a chain of conditions. */
bool reader_advance(Reader *reader);

static inline bool reader_at_end(const Reader *reader)
{
    return reader->token.kind == TOKEN_END;
}

/* Returns the text that has not been consumed. */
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

/* Returns the index of `name` in `names`, ignoring case, or -1. `names` is a list such as "left
 * center|middle right", in which spaces separate entries and bars separate the spellings of one
 * entry. */
int name_index(Slice name, const char *names);

/* Like name_index() for the token's text. Returns -1 if the token is not of that kind. */
int token_index(const Token *token, TokenKind kind, const char *names);

/* Returns the token's text with its escapes decoded, either in `arena` or as a view of the source.
 * `data` is NULL when out of memory. */
Slice token_text(const Token *token, Arena *arena);

/* Each of these consumes the next token only if it matches. The last two return its index in
 * `names`, or -1. */
bool take_symbol(Reader *reader, char symbol);
bool take_word(Reader *reader, const char *names);
int take_keyword(Reader *reader, const char *names);
int take_function(Reader *reader, const char *names, Reader *arguments);

/* Removes and returns the text before the first of `stops` that is outside strings, comments and
 * brackets. That character is removed too and, unless `stop` is NULL, stored in *stop; it is NUL if
 * none was found. Only brackets, commas and semicolons can be stops. */
Slice split_off(Slice *text, const char *stops, char *stop);
