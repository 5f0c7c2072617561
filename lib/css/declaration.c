/* A shorthand is expanded into one declaration for each of its longhands. Editors repeat the same
 * few dozen declarations in many combinations, so each is parsed once and cached by its text. */
#include "css/declaration.h"

#include "css/inert.h"
#include "css/variables.h"

#define WIDE_KEYWORDS "inherit initial unset revert|revert-layer"

/* Longer declarations usually hold embedded data and are seldom repeated, so they are not
 * cached. */
#define MAX_CACHED_LENGTH 200

static int wide_keyword(Slice text)
{
    Reader reader = reader_of(text);
    const int keyword = take_keyword(&reader, WIDE_KEYWORDS);
    return reader_at_end(&reader) ? keyword : -1;
}

int declaration_read(ValueContext *context, const Property *property, Slice text,
                     PropertyValues *values)
{
    Reader reader = reader_of(text);
    if (reader_at_end(&reader))
        return -1;
    int keyword = take_keyword(&reader, WIDE_KEYWORDS);
    if (keyword < 0 && property->offset == offsetof(PropertyValues, text.dominant_baseline) &&
        take_word(&reader, "no-change"))
        keyword = DECLARED_INHERIT;
    if (keyword >= 0)
        return reader_at_end(&reader) ? keyword : -1;
    if (property_is_shorthand(property))
        *values = initial_values;
    if (!property_read(context, &reader, property, values) || !reader_at_end(&reader))
        return -1;
    return context->used_basis ? DECLARED_RELATIVE : DECLARED_VALUE;
}

/* A word such as -moz-crisp-edges is meant to be ignored by all browsers but one. */
static bool has_vendor_prefix(Slice text)
{
    return text.length > 1 && text.data[0] == '-' && ascii_is_letter(text.data[1]);
}

void declaration_reject(CssEnvironment *environment, const SpecifiedValue *specified)
{
    if (specified->text.length == 0 || has_vendor_prefix(specified->name) ||
        has_vendor_prefix(specified->text))
        return;
    task_warn(environment->task, specified->source.where,
              "%.*s: \"%.*s\" is invalid or unsupported, and is ignored",
              SLICE_PRINTF_ARGS(specified->name), SLICE_PRINTF_ARGS(specified->text));
}

static int classify(CssEnvironment *environment, const SpecifiedValue *specified,
                    PropertyValues *values)
{
    if (!specified->property) {
        const int keyword = wide_keyword(specified->text);
        return keyword >= 0 ? keyword : DECLARED_VARIABLE;
    }
    if (text_uses_variables(specified->text))
        return DECLARED_VARIABLE;
    ValueContext context = {environment, specified->source.base_url, .basis = BASIS_INITIAL};
    return declaration_read(&context, specified->property, specified->text, values);
}

static bool add_longhand(DeclarationParser *parser, Declaration declaration,
                         const PropertyValues *values)
{
    Arena *const arena = &parser->environment->arena;
    const Property *const property = declaration.property;
    if (declaration.kind == DECLARED_VALUE)
        declaration.value = arena_copy(arena, property_field(property, values), 1, property->size);
    const Declaration *const kept = ARENA_COPY(arena, &declaration, 1);
    return kept && declaration.value && ARRAY_PUSH(arena->task, &parser->pending, kept);
}

/* Not inlined, to keep the values out of the frames of recursive callers. */
NOINLINE static bool add_specified(DeclarationParser *parser, const SpecifiedValue *specified,
                                   bool is_important)
{
    CssEnvironment *const environment = parser->environment;
    PropertyValues values;
    const int kind = classify(environment, specified, &values);
    if (kind < 0) {
        declaration_reject(environment, specified);
        return !task_failed(environment->task);
    }
    Declaration declaration = {specified->property, .kind = (DeclarationKind)kind, is_important};
    if (kind != DECLARED_VALUE)
        declaration.specified = ARENA_COPY(&environment->arena, specified, 1);
    if (!specified->property || !property_is_shorthand(specified->property))
        return add_longhand(parser, declaration, &values);
    Slice longhands = slice_of(specified->property->words);
    while ((declaration.property = property_next_longhand(&longhands)))
        if (!add_longhand(parser, declaration, &values))
            return false;
    return true;
}

static bool strip_important(Slice *text)
{
    const char *const mark = slice_find_last(*text, '!');
    if (!mark)
        return false;
    Reader reader = reader_of(slice_between(mark + 1, text->data + text->length));
    if (!take_word(&reader, "important") || !reader_at_end(&reader))
        return false;
    *text = slice_trim(slice_between(text->data, mark));
    return true;
}

static bool is_custom(Slice name)
{
    return slice_starts_with(name, "--");
}

/* Browsers accept these properties with a prefix too, and older files have only that spelling. */
static Slice without_prefix(Slice name)
{
    const bool is_alias =
        slice_starts_with_nocase(name, "-webkit-animation") ||
        name_index(name, "-webkit-transform -webkit-transform-origin -webkit-filter "
                         "-webkit-clip-path -webkit-mask -webkit-mask-image") >= 0;
    return is_alias ? slice_from(name, strlen("-webkit-")) : name;
}

/* Fills in the name, property and text. Returns false if the text does not start with "name:". */
static bool split_declaration(CssEnvironment *environment, Slice text, SpecifiedValue *specified)
{
    Reader reader = reader_of(text);
    if (reader.token.kind != TOKEN_IDENT)
        return false;
    specified->name = token_text(&reader.token, &environment->arena);
    specified->property = property_find(without_prefix(specified->name));
    reader_advance(&reader);
    specified->text = slice_trim(slice_between(reader.next, reader.end));
    return token_is_symbol(&reader.token, ':');
}

static bool add_declaration(DeclarationParser *parser, Slice text, const CssSource *source)
{
    Task *const task = parser->environment->task;
    SpecifiedValue specified = {.source = *source};
    if (!split_declaration(parser->environment, text, &specified)) {
        if (reader_of(text).token.kind != TOKEN_END)
            task_warn(task, source->where, "\"%.*s\" is not a CSS declaration",
                      SLICE_PRINTF_ARGS(text));
    } else if (specified.property || is_custom(specified.name)) {
        const bool is_important = strip_important(&specified.text);
        return add_specified(parser, &specified, is_important);
    } else if (!declaration_is_inert(specified.name, specified.text)) {
        task_warn(task, source->where, "the property %.*s is not supported",
                  SLICE_PRINTF_ARGS(specified.name));
    }
    return !task_failed(task);
}

/* Makes a block of the pending declarations from index `first` on. */
static DeclarationBlock *make_block(DeclarationParser *parser, size_t first, CascadeOrigin origin)
{
    Arena *const arena = &parser->environment->arena;
    const size_t count = parser->pending.count - first;
    DeclarationBlock block = {.count = count, .origin = origin};
    if (count > 0 && !(block.items = ARENA_COPY(arena, parser->pending.items + first, count)))
        return NULL;
    for (size_t i = 0; i < count; i++)
        block.has_important |= block.items[i]->is_important;
    return ARENA_COPY(arena, &block, 1);
}

static bool add_cached(DeclarationParser *parser, Slice text, const CssSource *source)
{
    CssEnvironment *const environment = parser->environment;
    if (text.length > MAX_CACHED_LENGTH || source->base_url.data != environment->tree->url.data)
        return add_declaration(parser, text, source);
    void **const slot = bounded_cache_slot(environment, &parser->cached, text);
    if (!slot)
        return false;
    const DeclarationBlock *const cached = *slot;
    const size_t first = parser->pending.count;
    if (!cached)
        return add_declaration(parser, text, source) &&
               (*slot = make_block(parser, first, source->origin));
    for (size_t i = 0; i < cached->count; i++)
        if (!ARRAY_PUSH(environment->task, &parser->pending, cached->items[i]))
            return false;
    return task_charge(environment->task, WORK_STYLE_TEST, cached->count);
}

DeclarationBlock *declaration_block_parse(DeclarationParser *parser, Slice text,
                                          const CssSource *source)
{
    parser->pending.count = 0;
    while ((text = slice_trim(text)).length > 0) {
        char stop;
        const Slice item = split_off(&text, is_custom(text) ? ";" : ";{", &stop);
        if (stop == '{')
            split_off(&text, "}", NULL);
        else if (!add_cached(parser, item, source))
            return NULL;
        if (!task_charge(parser->environment->task, WORK_STYLE_TEST, 1))
            return NULL;
    }
    return make_block(parser, 0, source->origin);
}

const DeclarationBlock *declaration_block_parse_value(DeclarationParser *parser,
                                                      const Property *property, Slice text,
                                                      const CssSource *source)
{
    const SpecifiedValue specified = {property, slice_of(property->name), slice_trim(text),
                                      *source};
    parser->pending.count = 0;
    return specified.text.length == 0 || add_specified(parser, &specified, false)
               ? make_block(parser, 0, source->origin)
               : NULL;
}

NOINLINE bool declaration_is_supported(CssEnvironment *environment, Slice text)
{
    SpecifiedValue specified = {0};
    PropertyValues values;
    if (!split_declaration(environment, text, &specified))
        return false;
    strip_important(&specified.text);
    return specified.property ? classify(environment, &specified, &values) >= 0
                              : is_custom(specified.name);
}
