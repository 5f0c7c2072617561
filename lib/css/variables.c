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

typedef struct Substitution {
    CssEnvironment *environment;
    ARRAY(char) text; /* a stack of unfinished results */
    ResolvedVariable *innermost;
    unsigned depth;
} Substitution;

static Slice expand(Substitution *substitution, const Variables *scope, Slice text);

bool text_uses_variables(Slice text)
{
    for (size_t at = slice_before(text, '(').length; at < text.length;
         at += 1 + slice_before(slice_from(text, at + 1), '(').length)
        if (at >= 3 && slice_equals_nocase((Slice){text.data + at - 3, 3}, "var"))
            return true;
    return false;
}

static Slice resolve(Substitution *substitution, Variables *scope, const SpecifiedValue *specified)
{
    Arena *const arena = &scope->environment->arena;
    void **const slot = map_slot(&scope->resolved, arena, specified->name);
    if (!slot)
        return (Slice){0};
    ResolvedVariable *resolved = *slot;
    if (resolved) {
        for (ResolvedVariable *open = substitution->innermost;
             resolved->is_resolving && open && open != resolved->dependent; open = open->dependent)
            open->is_cyclic = true;
        return resolved->text;
    }
    if (!(resolved = *slot = ARENA_NEW(arena, ResolvedVariable)))
        return (Slice){0};
    *resolved = (ResolvedVariable){.dependent = substitution->innermost, .is_resolving = true};
    substitution->innermost = resolved;
    const Slice text = expand(substitution, scope, specified->text);
    substitution->innermost = resolved->dependent;
    *resolved = (ResolvedVariable){.text = resolved->is_cyclic ? (Slice){0} : text};
    return resolved->text;
}

static Slice look_up(Substitution *substitution, const Variables *scope, Slice name)
{
    Task *const task = substitution->environment->task;
    for (; scope; scope = scope->parent) {
        if (!task_charge(task, WORK_STYLE_LOOKUP, 1) ||
            !task_charge(task, WORK_STYLE_BYTE_COMPARED, name.length))
            break;
        const Declaration *const declaration = map_get(scope->declared, name);
        if (declaration && declaration->kind == DECLARED_INITIAL)
            break;
        if (declaration && declaration->kind == DECLARED_VARIABLE)
            return resolve(substitution, (Variables *)scope, declaration->specified);
    }
    return (Slice){0};
}

static bool append(Substitution *substitution, Slice text)
{
    Task *const task = substitution->environment->task;
    if (substitution->text.count + text.length > MAX_VARIABLE_BYTES ||
        !task_charge(task, WORK_STYLE_BYTE_KEPT, text.length) ||
        !ARRAY_RESERVE(task, &substitution->text, text.length))
        return false;
    memcpy(substitution->text.items + substitution->text.count, text.data, text.length);
    substitution->text.count += text.length;
    return true;
}

static bool append_expanded(Substitution *substitution, const Variables *scope, Slice text);

/* The spaces keep the value from joining the tokens around it. */
static bool append_variable(Substitution *substitution, const Variables *scope, Slice arguments)
{
    Slice fallback = arguments;
    char comma;
    const Reader name = reader_of(split_off(&fallback, ",", &comma));
    if (name.token.kind != TOKEN_IDENT)
        return false;
    const Slice value =
        look_up(substitution, scope, token_text(&name.token, &substitution->environment->arena));
    return append(substitution, slice_of(" ")) &&
           (value.data ? append(substitution, value)
                       : comma && append_expanded(substitution, scope, fallback)) &&
           append(substitution, slice_of(" "));
}

static bool append_expanded(Substitution *substitution, const Variables *scope, Slice text)
{
    if (substitution->depth >= MAX_CSS_NESTING ||
        !task_charge(substitution->environment->task, WORK_STYLE_BYTE_KEPT, text.length))
        return false;
    substitution->depth++;
    const char *copied = text.data;
    bool valid = true;
    for (Reader reader = reader_of(text); valid && !reader_at_end(&reader);
         reader_advance(&reader)) {
        const Token *const token = &reader.token;
        if (token_index(token, TOKEN_FUNCTION, "var") >= 0) {
            valid = append(substitution, slice_between(copied, token->start)) &&
                    append_variable(substitution, scope, token->inner);
            copied = reader.next;
        } else if (text_uses_variables(token->inner)) {
            valid = append(substitution, slice_between(copied, token->inner.data)) &&
                    append_expanded(substitution, scope, token->inner);
            copied = token->inner.data + token->inner.length;
        }
    }
    substitution->depth--;
    return valid && append(substitution, slice_between(copied, text.data + text.length));
}

/* The result lasts as long as the scope, which may belong to another document. */
static Slice expand(Substitution *substitution, const Variables *scope, Slice text)
{
    if (!text_uses_variables(text))
        return text;
    if (!substitution->text.items &&
        !array_grow(substitution->environment->task, &substitution->text.items,
                    &substitution->text.capacity, 0, text.length, 1))
        return (Slice){0};
    CssEnvironment *const owner =
        substitution->innermost ? scope->environment : substitution->environment;
    const size_t start = substitution->text.count;
    Slice result = {0};
    if (append_expanded(substitution, scope, text)) {
        result =
            slice_trim((Slice){substitution->text.items + start, substitution->text.count - start});
        result.data = arena_string(&owner->arena, result);
    }
    substitution->text.count = start;
    return result;
}

Slice variables_substitute(CssEnvironment *environment, const Variables *variables, Slice text)
{
    Substitution substitution = {.environment = environment};
    const Slice result = expand(&substitution, variables, text);
    ARRAY_FREE(environment->task, &substitution.text);
    return result;
}

Slice variables_get(CssEnvironment *environment, const Variables *variables, Slice name)
{
    Substitution substitution = {.environment = environment};
    const Slice result = look_up(&substitution, variables, name);
    ARRAY_FREE(environment->task, &substitution.text);
    return result;
}
