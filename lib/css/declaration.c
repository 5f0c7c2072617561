/* A shorthand becomes one declaration for each of its longhands. Editors repeat the same few dozen
 * declarations in ever new combinations, so each is parsed once and remembered by its text. */
#include "css/declaration.h"

#include "css/variables.h"

#define WIDE_KEYWORDS "inherit initial unset revert|revert-layer"

/* Longer ones hold data, and seldom recur. */
#define LONGEST_REMEMBERED 200

static int wide_keyword(Slice text)
{
    Reader reader = reader_of(text);
    const int keyword = take_keyword(&reader, WIDE_KEYWORDS);
    return reader_at_end(&reader) ? keyword : -1;
}

int declaration_read(ValueContext *context, const Property *property, Slice text, Values *values)
{
    Reader reader = reader_of(text);
    if (reader_at_end(&reader))
        return -1;
    int keyword = take_keyword(&reader, WIDE_KEYWORDS);
    if (keyword < 0 && property->offset == offsetof(Values, text.dominant_baseline) &&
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

/* Such as -moz-crisp-edges, which is meant to be ignored by all but one browser. */
static bool has_vendor_prefix(Slice text)
{
    return text.length > 1 && text.data[0] == '-' && ascii_is_letter(text.data[1]);
}

void declaration_reject(Environment *environment, const Written *written)
{
    if (written->text.length == 0 || has_vendor_prefix(written->name) ||
        has_vendor_prefix(written->text))
        return;
    task_warn(environment->task, written->source.where,
              "%.*s: \"%.*s\" is invalid or unsupported, and is ignored",
              SLICE_SHOWN(written->name), SLICE_SHOWN(written->text));
}

static int classify(Environment *environment, const Written *written, Values *values)
{
    if (!written->property) {
        const int keyword = wide_keyword(written->text);
        return keyword >= 0 ? keyword : DECLARED_VARIABLE;
    }
    if (text_uses_variables(written->text))
        return DECLARED_VARIABLE;
    ValueContext context = {environment, written->source.base_url, .basis = BASIS_INITIAL};
    return declaration_read(&context, written->property, written->text, values);
}

static bool add_longhand(DeclarationParser *parser, Declaration declaration, const Values *values)
{
    Arena *const arena = &parser->environment->arena;
    const Property *const property = declaration.property;
    if (declaration.kind == DECLARED_VALUE)
        declaration.value = arena_copy(arena, property_field(property, values), 1, property->size);
    const Declaration *const kept = ARENA_COPY(arena, &declaration, 1);
    return kept && declaration.value && ARRAY_PUSH(arena->task, &parser->pending, kept);
}

/* Not inlined, to keep the values out of the frames of recursive callers. */
NOINLINE static bool add_written(DeclarationParser *parser, const Written *written,
                                 bool is_important)
{
    Environment *const environment = parser->environment;
    Values values;
    const int kind = classify(environment, written, &values);
    if (kind < 0) {
        declaration_reject(environment, written);
        return !task_failed(environment->task);
    }
    Declaration declaration = {written->property, .kind = (DeclarationKind)kind, is_important};
    if (kind != DECLARED_VALUE)
        declaration.written = ARENA_COPY(&environment->arena, written, 1);
    if (!written->property || !property_is_shorthand(written->property))
        return add_longhand(parser, declaration, &values);
    Slice longhands = slice_of(written->property->words);
    while ((declaration.property = property_next_longhand(&longhands)))
        if (!add_longhand(parser, declaration, &values))
            return false;
    return true;
}

static bool strip_important(Slice *text)
{
    const char *const mark = memrchr(text->data, '!', text->length);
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

/* Browsers take these with a prefix too, and older files have only that spelling. */
static Slice without_prefix(Slice name)
{
    const bool is_alias =
        name_index(name, "-webkit-transform -webkit-transform-origin -webkit-filter "
                         "-webkit-clip-path -webkit-mask -webkit-mask-image") >= 0;
    return is_alias ? slice_from(name, strlen("-webkit-")) : name;
}

/* Fills in the name, property and text. False if there is no "name:". */
static bool split_declaration(Environment *environment, Slice text, Written *written)
{
    Reader reader = reader_of(text);
    if (reader.token.kind != TOKEN_IDENT)
        return false;
    written->name = token_text(&reader.token, &environment->arena);
    written->property = property_find(without_prefix(written->name));
    reader_advance(&reader);
    written->text = slice_trim(slice_between(reader.next, reader.end));
    return token_is_symbol(&reader.token, ':');
}

static bool add_declaration(DeclarationParser *parser, Slice text, const CssSource *source)
{
    Task *const task = parser->environment->task;
    Written written = {.source = *source};
    if (!split_declaration(parser->environment, text, &written)) {
        if (reader_of(text).token.kind != TOKEN_END)
            task_warn(task, source->where, "\"%.*s\" is not a CSS declaration", SLICE_SHOWN(text));
    } else if (written.property || is_custom(written.name)) {
        const bool is_important = strip_important(&written.text);
        return add_written(parser, &written, is_important);
    } else if (name_index(written.name, "animation animation-name") >= 0) {
        if (!slice_starts_with_nocase(written.text, "none"))
            task_warn(task, source->where, "animation is not played");
    } else if (!property_is_irrelevant(written.name)) {
        task_warn(task, source->where, "the property %.*s is not supported",
                  SLICE_SHOWN(written.name));
    }
    return !task_failed(task);
}

/* Keeps what is pending, from `first` on. */
static Declarations *keep(DeclarationParser *parser, size_t first, Origin origin)
{
    Arena *const arena = &parser->environment->arena;
    const size_t count = parser->pending.count - first;
    Declarations list = {.count = count, .origin = origin};
    if (count > 0 && !(list.items = ARENA_COPY(arena, parser->pending.items + first, count)))
        return NULL;
    for (size_t i = 0; i < count; i++)
        list.has_important |= list.items[i]->is_important;
    return ARENA_COPY(arena, &list, 1);
}

static bool add_remembered(DeclarationParser *parser, Slice text, const CssSource *source)
{
    Environment *const environment = parser->environment;
    if (text.length > LONGEST_REMEMBERED || source->base_url.data != environment->tree->url.data)
        return add_declaration(parser, text, source);
    void **const slot = memo_slot(environment, &parser->known, text);
    if (!slot)
        return false;
    const Declarations *const known = *slot;
    const size_t first = parser->pending.count;
    if (!known)
        return add_declaration(parser, text, source) &&
               (*slot = keep(parser, first, source->origin));
    for (size_t i = 0; i < known->count; i++)
        if (!ARRAY_PUSH(environment->task, &parser->pending, known->items[i]))
            return false;
    return task_charge(environment->task, WORK_STYLE_TEST, known->count);
}

Declarations *declarations_parse(DeclarationParser *parser, Slice text, const CssSource *source)
{
    parser->pending.count = 0;
    while ((text = slice_trim(text)).length > 0) {
        char stop;
        const Slice item = split_off(&text, is_custom(text) ? ";" : ";{", &stop);
        if (stop == '{')
            split_off(&text, "}", NULL);
        else if (!add_remembered(parser, item, source))
            return NULL;
        if (!task_charge(parser->environment->task, WORK_STYLE_TEST, 1))
            return NULL;
    }
    return keep(parser, 0, source->origin);
}

const Declarations *declarations_parse_value(DeclarationParser *parser, const Property *property,
                                             Slice text, const CssSource *source)
{
    const Written written = {property, slice_of(property->name), slice_trim(text), *source};
    parser->pending.count = 0;
    return written.text.length == 0 || add_written(parser, &written, false)
               ? keep(parser, 0, source->origin)
               : NULL;
}

NOINLINE bool declaration_is_supported(Environment *environment, Slice text)
{
    Written written = {0};
    Values values;
    if (!split_declaration(environment, text, &written))
        return false;
    strip_important(&written.text);
    return written.property ? classify(environment, &written, &values) >= 0
                            : is_custom(written.name);
}
