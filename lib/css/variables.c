/* A custom property is resolved on first use, in the scope that declares it, and the result is
 * stored. So none is expanded twice, and one that is reached while it is being resolved is part of
 * a cycle. */
#include "css/variables.h"

#include "css/declaration.h"

typedef struct ResolvedVariable {
    Slice text; /* `data` is NULL if the variable is invalid */
    struct ResolvedVariable
        *dependent; /* while it is being resolved: the variable that is waiting for it */
    bool is_resolving, is_cyclic;
} ResolvedVariable;

typedef struct Expansion {
    CssEnvironment *environment;
    ARRAY(char) text; /* a stack of unfinished results */
    ResolvedVariable *innermost;
    unsigned depth;
} Expansion;

static Slice expand(Expansion *expansion, const Variables *scope, Slice text);

bool text_uses_variables(Slice text)
{
    for (size_t at = slice_before(text, '(').length; at < text.length;
         at += 1 + slice_before(slice_from(text, at + 1), '(').length)
        if (at >= 3 && slice_equals_nocase((Slice){text.data + at - 3, 3}, "var"))
            return true;
    return false;
}

static Slice resolve(Expansion *expansion, Variables *scope, const SpecifiedValue *specified)
{
    Arena *const arena = &scope->environment->arena;
    void **const slot = map_slot(&scope->resolved, arena, specified->name);
    if (!slot)
        return (Slice){0};
    ResolvedVariable *resolved = *slot;
    if (resolved) {
        for (ResolvedVariable *open = expansion->innermost;
             resolved->is_resolving && open != resolved->dependent; open = open->dependent)
            open->is_cyclic = true;
        return resolved->text;
    }
    if (!(resolved = *slot = ARENA_NEW(arena, ResolvedVariable)))
        return (Slice){0};
    *resolved = (ResolvedVariable){.dependent = expansion->innermost, .is_resolving = true};
    expansion->innermost = resolved;
    const Slice text = expand(expansion, scope, specified->text);
    expansion->innermost = resolved->dependent;
    *resolved = (ResolvedVariable){.text = resolved->is_cyclic ? (Slice){0} : text};
    return resolved->text;
}

static Slice look_up(Expansion *expansion, const Variables *scope, Slice name)
{
    Task *const task = expansion->environment->task;
    for (; scope; scope = scope->parent) {
        if (!task_charge(task, WORK_STYLE_LOOKUP, 1) ||
            !task_charge(task, WORK_STYLE_BYTE_COMPARED, name.length))
            break;
        const Declaration *const declaration = map_get(scope->declared, name);
        if (declaration && declaration->kind == DECLARED_INITIAL)
            break;
        if (declaration && declaration->kind == DECLARED_VARIABLE)
            return resolve(expansion, (Variables *)scope, declaration->specified);
    }
    return (Slice){0};
}

static bool append(Expansion *expansion, Slice text)
{
    Task *const task = expansion->environment->task;
    if (expansion->text.count + text.length > MAX_VARIABLE_BYTES ||
        !task_charge(task, WORK_STYLE_BYTE_KEPT, text.length) ||
        !ARRAY_RESERVE(task, &expansion->text, text.length))
        return false;
    memcpy(expansion->text.items + expansion->text.count, text.data, text.length);
    expansion->text.count += text.length;
    return true;
}

static bool append_expanded(Expansion *expansion, const Variables *scope, Slice text);

/* The spaces keep the value from joining the tokens around it. */
static bool append_variable(Expansion *expansion, const Variables *scope, Slice arguments)
{
    Slice fallback = arguments;
    char comma;
    const Reader name = reader_of(split_off(&fallback, ",", &comma));
    if (name.token.kind != TOKEN_IDENT)
        return false;
    const Slice value =
        look_up(expansion, scope, token_text(&name.token, &expansion->environment->arena));
    return append(expansion, slice_of(" ")) &&
           (value.data ? append(expansion, value)
                       : comma && append_expanded(expansion, scope, fallback)) &&
           append(expansion, slice_of(" "));
}

static bool append_expanded(Expansion *expansion, const Variables *scope, Slice text)
{
    if (expansion->depth >= MAX_CSS_NESTING ||
        !task_charge(expansion->environment->task, WORK_STYLE_BYTE_KEPT, text.length))
        return false;
    expansion->depth++;
    const char *copied = text.data;
    bool valid = true;
    for (Reader reader = reader_of(text); valid && !reader_at_end(&reader);
         reader_advance(&reader)) {
        const Token *const token = &reader.token;
        if (token_index(token, TOKEN_FUNCTION, "var") >= 0) {
            valid = append(expansion, slice_between(copied, token->start)) &&
                    append_variable(expansion, scope, token->inner);
            copied = reader.next;
        } else if (text_uses_variables(token->inner)) {
            valid = append(expansion, slice_between(copied, token->inner.data)) &&
                    append_expanded(expansion, scope, token->inner);
            copied = token->inner.data + token->inner.length;
        }
    }
    expansion->depth--;
    return valid && append(expansion, slice_between(copied, text.data + text.length));
}

/* The result lasts as long as the scope, which may belong to another document. */
static Slice expand(Expansion *expansion, const Variables *scope, Slice text)
{
    if (!text_uses_variables(text))
        return text;
    if (!expansion->text.items && !array_grow(expansion->environment->task, &expansion->text.items,
                                              &expansion->text.capacity, 0, text.length, 1))
        return (Slice){0};
    CssEnvironment *const owner =
        expansion->innermost ? scope->environment : expansion->environment;
    const size_t start = expansion->text.count;
    Slice result = {0};
    if (append_expanded(expansion, scope, text)) {
        result = slice_trim((Slice){expansion->text.items + start, expansion->text.count - start});
        result.data = arena_string(&owner->arena, result);
    }
    expansion->text.count = start;
    return result;
}

Slice variables_substitute(CssEnvironment *environment, const Variables *variables, Slice text)
{
    Expansion expansion = {.environment = environment};
    const Slice result = expand(&expansion, variables, text);
    ARRAY_FREE(environment->task, &expansion.text);
    return result;
}

Slice variables_get(CssEnvironment *environment, const Variables *variables, Slice name)
{
    Expansion expansion = {.environment = environment};
    const Slice result = look_up(&expansion, variables, name);
    ARRAY_FREE(environment->task, &expansion.text);
    return result;
}
