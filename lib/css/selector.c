/* Parsing selectors. Namespace prefixes of types are accepted and not checked. */
#include "css/selector.h"

#include <stdio.h>

#define ONE_ID 0x10000u
#define ONE_CLASS 0x100u
#define ONE_TYPE 0x1u

#define NEVER_NAMES                                                                               \
    "hover|active|focus|focus-within|focus-visible|visited|target|host|checked|enabled|disabled|" \
    "indeterminate|fullscreen|target-within|before|after|first-line|first-letter"

typedef enum ListKind {
    LIST_STRICT,
    LIST_FORGIVING, /* leaves out what is invalid */
    LIST_RELATIVE,  /* the argument of :has() */
} ListKind;

/* The state of parsing one complex selector. */
typedef struct SelectorParser {
    CssEnvironment *environment;
    Selector *outer;
    unsigned depth;
    bool *uses_outer;
    Selector selector;
    const SimpleSelector *tests; /* of the compound being read */
} SelectorParser;

static Selector *parse_list(const SelectorParser *enclosing, Slice text, ListKind kind);

static void add_specificity(Selector *selector, uint32_t more)
{
    for (uint32_t mask = 0xff; mask <= 0xff * ONE_ID; mask <<= 8)
        selector->specificity = (selector->specificity & ~mask) |
                                MIN((selector->specificity & mask) + (more & mask), mask);
}

static bool add_test(SelectorParser *parser, SimpleSelector test, uint32_t specificity)
{
    test.next = parser->tests;
    add_specificity(&parser->selector, specificity);
    return (parser->tests = ARENA_COPY(&parser->environment->arena, &test, 1));
}

static bool add_named(SelectorParser *parser, Reader *reader, SimpleSelector test,
                      uint32_t specificity)
{
    test.text = token_text(&reader->token, &parser->environment->arena);
    return test.text.length > 0 && add_test(parser, test, specificity) && reader_advance(reader);
}

static bool add_list(SelectorParser *parser, SimpleSelectorKind kind, Selector *list, bool counts)
{
    uint32_t specificity = 0, height = 0;
    for (Selector *selector = list; selector; selector = selector->next) {
        specificity = MAX(specificity, selector->specificity);
        height = MAX(height, selector->height);
        if (!task_charge(parser->environment->task, WORK_STYLE_TEST, 1))
            return false;
    }
    parser->selector.height += height;
    return add_test(parser, (SimpleSelector){.kind = kind, .list = list}, counts ? specificity : 0);
}

static bool follows_without_space(const Reader *reader, TokenKind kind)
{
    return reader->token.kind == kind && !reader->token.spaced;
}

/* Consumes a namespace prefix ("name|", "*|" or "|"), and returns its name. */
static Slice take_prefix(Reader *reader)
{
    Reader ahead = *reader;
    if (ahead.token.kind == TOKEN_IDENT || token_is_symbol(&ahead.token, '*'))
        reader_advance(&ahead);
    if (!take_symbol(&ahead, '|') || token_is_symbol(&ahead.token, '='))
        return (Slice){0};
    const Slice prefix = reader->token.text;
    *reader = ahead;
    return prefix;
}

static bool read_attribute_name(SelectorParser *parser, Reader *reader, AttributeName *attribute)
{
    const Slice prefix = take_prefix(reader);
    if (reader->token.kind != TOKEN_IDENT)
        return false;
    Slice name = token_text(&reader->token, &parser->environment->arena);
    if (!name.data)
        return false;
    char qualified[200];
    if (prefix.length > 0) {
        snprintf(qualified, sizeof qualified, "%.*s:%.*s", SLICE_PRINTF_ARGS(prefix),
                 SLICE_PRINTF_ARGS(name));
        name = slice_of(qualified);
    }
    *attribute = slice_equals(name, "xlink:href")
                     ? ATTR_HREF
                     : xml_find_attribute_name(parser->environment->tree, name);
    return reader_advance(reader);
}

NOINLINE static bool read_attribute(SelectorParser *parser, Slice text)
{
    Reader reader = reader_of(text);
    SimpleSelector test = {.kind = TEST_ATTRIBUTE};
    if (!read_attribute_name(parser, &reader, &test.attribute))
        return false;
    if (!reader_at_end(&reader)) {
        test.comparison = reader.token.symbol;
        if (test.comparison && strchr("~|^$*", test.comparison))
            reader_advance(&reader);
        if (!take_symbol(&reader, '=') ||
            (reader.token.kind != TOKEN_IDENT && reader.token.kind != TOKEN_STRING))
            return false;
        test.text = token_text(&reader.token, &parser->environment->arena);
        reader_advance(&reader);
        test.ignores_case = take_keyword(&reader, "i s") == 0;
    }
    return reader_at_end(&reader) && add_test(parser, test, ONE_CLASS);
}

/* Parses a sign, digits or both. `bare` is the magnitude when there are no digits, or -1 if digits
 * are required. */
static bool parse_integer(Slice text, int32_t bare, int32_t *value)
{
    text = slice_trim(text);
    const bool negative = slice_starts_with(text, "-");
    text = slice_trim(slice_from(text, negative || slice_starts_with(text, "+")));
    int32_t size = text.length > 0 ? 0 : bare;
    for (size_t i = 0; i < text.length; i++) {
        if (!ascii_is_digit(text.data[i]))
            return false;
        size = MIN(size, 100000000) * 10 + (text.data[i] - '0');
    }
    *value = negative ? -size : size;
    return size >= 0;
}

static bool read_nth(SelectorParser *parser, NthKind nth_kind, Slice text)
{
    text = slice_trim(text);
    const int parity = name_index(text, "even odd");
    SimpleSelector test = {.kind = TEST_NTH, .nth_kind = nth_kind, .step = parity < 0 ? 0 : 2};
    const size_t n = MIN(slice_before(text, 'n').length, slice_before(text, 'N').length);
    if (parity >= 0) {
        test.offset = parity;
    } else if (n == text.length) {
        if (!parse_integer(text, -1, &test.offset))
            return false;
    } else if (!parse_integer((Slice){text.data, n}, 1, &test.step) ||
               !parse_integer(slice_from(text, n + 1), n + 1 < text.length ? -1 : 0,
                              &test.offset)) {
        return false;
    }
    return add_test(parser, test, ONE_CLASS);
}

static bool read_pseudo_function(SelectorParser *parser, const Token *token)
{
    const int nth_kind =
        token_index(token, TOKEN_FUNCTION, "nth-child nth-last-child nth-of-type nth-last-of-type");
    if (nth_kind >= 0)
        return read_nth(parser, (NthKind)nth_kind, token->inner);
    enum { IS, WHERE, NOT, HAS, LANG };
    static const ListKind kinds[] = {LIST_FORGIVING, LIST_FORGIVING, LIST_STRICT, LIST_RELATIVE};
    const int function =
        token_index(token, TOKEN_FUNCTION, "is|matches|-webkit-any where not has lang");
    if (function == LANG) {
        Reader reader = reader_of(token->inner);
        return add_named(parser, &reader, (SimpleSelector){.kind = TEST_LANGUAGE}, ONE_CLASS) &&
               reader_at_end(&reader);
    }
    if (function < 0 || parser->depth >= MAX_CSS_NESTING)
        return false;
    Selector *const list = parse_list(parser, token->inner, kinds[function]);
    return (list || kinds[function] == LIST_FORGIVING) &&
           add_list(parser, function == NOT ? TEST_NONE : TEST_ANY, list, function != WHERE);
}

static bool read_pseudo_class(SelectorParser *parser, const Token *token)
{
    const int state =
        token_index(token, TOKEN_IDENT, "root|scope empty link|any-link " NEVER_NAMES);
    if (state >= 0)
        return add_test(parser, (SimpleSelector){.kind = (SimpleSelectorKind)(TEST_ROOT + state)},
                        ONE_CLASS);
    if (token_index(token, TOKEN_IDENT, "defined") == 0) /* an empty :not() always matches */
        return add_test(parser, (SimpleSelector){.kind = TEST_NONE}, ONE_CLASS);
    const int only = token_index(token, TOKEN_IDENT, "only-child only-of-type");
    const int end =
        token_index(token, TOKEN_IDENT, "first-child last-child first-of-type last-of-type");
    SimpleSelector test = {.kind = TEST_NTH, .nth_kind = (NthKind)MAX(end, 2 * only), .offset = 1};
    if ((only < 0 && end < 0) || !add_test(parser, test, ONE_CLASS))
        return false;
    test.nth_kind++;
    return only < 0 || add_test(parser, test, 0);
}

static bool read_pseudo(SelectorParser *parser, Reader *reader)
{
    const bool is_element = take_symbol(reader, ':');
    if (!follows_without_space(reader, TOKEN_IDENT) &&
        !follows_without_space(reader, TOKEN_FUNCTION))
        return false;
    const Token *const token = &reader->token;
    if (parser->depth == 1 && slice_trim(slice_between(reader->next, reader->end)).length == 0 &&
        token_index(token, TOKEN_IDENT, "before after") >= 0)
        return (parser->selector.is_generated = reader_advance(reader));
    const bool valid = is_element ? add_test(parser, (SimpleSelector){.kind = TEST_NEVER}, ONE_TYPE)
                       : token->kind == TOKEN_IDENT ? read_pseudo_class(parser, token)
                                                    : read_pseudo_function(parser, token);
    return valid && reader_advance(reader);
}

static bool add_outer(SelectorParser *parser)
{
    *parser->uses_outer = true;
    return parser->outer ? add_list(parser, TEST_ANY, parser->outer, true)
                         : add_test(parser, (SimpleSelector){.kind = TEST_ROOT}, 0);
}

static bool read_subclass(SelectorParser *parser, Reader *reader)
{
    if (reader->token.kind == TOKEN_HASH)
        return add_named(parser, reader, (SimpleSelector){.kind = TEST_ID}, ONE_ID);
    if (token_is_symbol(&reader->token, '['))
        return read_attribute(parser, reader->token.inner) && reader_advance(reader);
    if (take_symbol(reader, '.'))
        return follows_without_space(reader, TOKEN_IDENT) &&
               add_named(parser, reader, (SimpleSelector){.kind = TEST_CLASS}, ONE_CLASS);
    if (take_symbol(reader, '&'))
        return add_outer(parser);
    return take_symbol(reader, ':') && read_pseudo(parser, reader);
}

static int combinator_of(const Token *token)
{
    static const char symbols[] = {[CHILD] = '>', [NEXT_SIBLING] = '+', [LATER_SIBLING] = '~'};
    for (int combinator = CHILD; combinator <= LATER_SIBLING; combinator++)
        if (token_is_symbol(token, symbols[combinator]))
            return combinator;
    return DESCENDANT;
}

static bool read_compound(SelectorParser *parser, Reader *reader)
{
    take_prefix(reader);
    const bool valid =
        reader->token.kind == TOKEN_IDENT
            ? add_named(parser, reader, (SimpleSelector){.kind = TEST_TYPE}, ONE_TYPE)
            : take_symbol(reader, '*') || read_subclass(parser, reader);
    while (valid && !reader_at_end(reader) && !reader->token.spaced &&
           combinator_of(&reader->token) == DESCENDANT)
        if (!read_subclass(parser, reader))
            return false;
    return valid;
}

/* Makes a compound selector from the simple selectors parsed so far. */
static CompoundSelector *close_compound(SelectorParser *parser, CompoundSelector *left,
                                        Combinator combinator)
{
    const CompoundSelector compound = {parser->tests, left, .combinator = combinator};
    parser->tests = NULL;
    return ++parser->selector.height <= MAX_SELECTOR_PARTS
               ? ARENA_COPY(&parser->environment->arena, &compound, 1)
               : NULL;
}

/* Rewrites `> a b` as `:has(> a:has(b))`, so that each test looks across one combinator. */
static bool nest_relatives(SelectorParser *parser, CompoundSelector *last)
{
    for (CompoundSelector *relative = last, *left; relative; relative = left) {
        left = relative->left;
        relative->left = NULL;
        parser->tests = left ? left->tests : NULL;
        if (!add_test(parser, (SimpleSelector){.kind = TEST_HAS, .relative = relative}, 0))
            return false;
        if (left)
            left->tests = parser->tests;
    }
    return (parser->selector.subject = close_compound(parser, NULL, DESCENDANT));
}

static bool read_complex(SelectorParser *parser, Slice text, ListKind kind)
{
    CompoundSelector *first = NULL, *last = NULL;
    for (Reader reader = reader_of(text); !last || !reader_at_end(&reader);) {
        const Combinator combinator = (Combinator)combinator_of(&reader.token);
        if (combinator != DESCENDANT)
            reader_advance(&reader);
        if (!read_compound(parser, &reader) || !(last = close_compound(parser, last, combinator)))
            return false;
        first = first ? first : last;
    }
    if (kind == LIST_RELATIVE)
        return nest_relatives(parser, last);
    parser->selector.subject = last;
    const bool is_relative = first->combinator != DESCENDANT;
    if (!parser->outer || parser->depth > 1 || (*parser->uses_outer && !is_relative))
        return !is_relative;
    return add_outer(parser) && (first->left = close_compound(parser, NULL, DESCENDANT));
}

static Selector *parse_list(const SelectorParser *enclosing, Slice text, ListKind kind)
{
    Selector *list = NULL;
    for (char stop = ','; stop && task_charge(enclosing->environment->task, WORK_STYLE_RULE, 1);) {
        bool uses_outer = false;
        SelectorParser parser = {enclosing->environment, enclosing->outer, enclosing->depth + 1,
                                 enclosing->uses_outer ? enclosing->uses_outer : &uses_outer,
                                 .selector = {.next = list}};
        if (read_complex(&parser, split_off(&text, ",", &stop), kind))
            list = ARENA_COPY(&enclosing->environment->arena, &parser.selector, 1);
        else if (kind != LIST_FORGIVING)
            return NULL;
    }
    return task_failed(enclosing->environment->task) ? NULL : list;
}

Selector *selector_parse(CssEnvironment *environment, Slice text, Selector *outer)
{
    return parse_list(&(SelectorParser){environment, .outer = outer}, text, LIST_STRICT);
}
