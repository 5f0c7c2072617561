/* A style starts as pointers to its parent's inherited groups and to the initial ones. A group is
 * copied only when a declaration changes it. `use` can give one element millions of parents, so
 * once it has had a second, its groups and styles are looked up by value before they are stored. */
#include "css/compute.h"

#include "css/variables.h"

typedef struct Group {
    uint16_t pointer;      /* within Style */
    uint16_t offset, size; /* within Values */
} Group;

#define GROUP(name)                                                               \
    {                                                                             \
        offsetof(Style, name), offsetof(Values, name), sizeof initial_values.name \
    }

static const Group groups[] = {GROUP(fill),    GROUP(stroke),  GROUP(painting), GROUP(font),
                               GROUP(text),    GROUP(effects), GROUP(colors),   GROUP(geometry),
                               GROUP(inlines), GROUP(box)};

static const Style initial_style = {&initial_values.fill,
                                    &initial_values.stroke,
                                    &initial_values.painting,
                                    &initial_values.font,
                                    &initial_values.text,
                                    &initial_values.effects,
                                    &initial_values.colors,
                                    &initial_values.geometry,
                                    &initial_values.inlines,
                                    &initial_values.box,
                                    NULL};

typedef struct Draft {
    Style style; /* the groups that have changed point into `values` */
    const Style *parent;
    bool is_root;
    Values values;
} Draft;

/* A relative declaration, with all that its value depends on. */
typedef struct RelativeKey {
    Basis basis;
    const Declaration *declaration;
    const Variables *variables;
} RelativeKey;

const Style *style_initial(void)
{
    return &initial_style;
}

static const char *group_get(const Style *style, const Group *group)
{
    const char *values;
    memcpy(&values, (const char *)style + group->pointer, sizeof values);
    return values;
}

static void group_set(Style *style, const Group *group, const void *values)
{
    memcpy((char *)style + group->pointer, &values, sizeof values);
}

static const Group *group_of(const Property *property)
{
    const Group *group = groups;
    while (property->offset >= group->offset + group->size)
        group++;
    return group;
}

static const void *value_in(const Style *style, const Property *property)
{
    const Group *const group = group_of(property);
    return group_get(style, group) + (property->offset - group->offset);
}

static void draft_set(Draft *draft, const Property *property, const void *value)
{
    const Group *const group = group_of(property);
    const char *const present = group_get(&draft->style, group);
    if (memcmp(present + (property->offset - group->offset), value, property->size) == 0)
        return;
    char *const own = (char *)&draft->values + group->offset;
    if (present != own)
        group_set(&draft->style, group, memcpy(own, present, group->size));
    memcpy(property_field(property, &draft->values), value, property->size);
}

/* Reads a declaration that was put off, into one that needs no more reading. */
static Declaration *settle(Environment *environment, const RelativeKey *key)
{
    const Written *const written = key->declaration->written;
    const Property *const property = key->declaration->property;
    const Slice text = variables_substitute(environment, key->variables, written->text);
    if (!(task_charge(environment->task, WORK_STYLE_VALUE, 1) &&
          task_charge(environment->task, WORK_STYLE_BYTE_PARSED, text.length)))
        return NULL;
    ValueContext context = {environment, written->source.base_url, .basis = key->basis};
    Values values;
    const int kind = text.data ? declaration_read(&context, written->property, text, &values) : -1;
    Declaration settled = {property, .kind = kind < 0 ? DECLARED_UNSET : (DeclarationKind)kind};
    if (kind < 0) {
        declaration_reject(environment, written);
    } else if (kind >= DECLARED_VALUE) {
        settled.kind = DECLARED_VALUE;
        settled.value =
            arena_copy(&environment->arena, property_field(property, &values), 1, property->size);
    }
    return task_failed(environment->task) ? NULL : ARENA_COPY(&environment->arena, &settled, 1);
}

static const Declaration *settled_for(Computer *computer, const Draft *draft,
                                      const Declaration *declaration)
{
    const Style *const style = &draft->style;
    const RelativeKey key = {
        .basis = {.font_size = style->font->size,
                  .parent_font_size = draft->parent->font->size,
                  .root_font_size = draft->is_root ? style->font->size : computer->root_font_size,
                  .color = style->painting->color,
                  .parent_weight = draft->parent->font->weight,
                  .is_dark = style->painting->is_dark,
                  .families = style->font->families},
        .declaration = declaration,
        .variables = declaration->kind == DECLARED_VARIABLE ? style->variables : NULL};
    Environment *const environment = computer->environment;
    void **const slot = map_slot(&computer->relative_values, &environment->arena, MAP_KEY(key));
    if (!slot ||
        !task_charge(environment->task, *slot ? WORK_STYLE_LOOKUP : WORK_STYLE_COMPUTED, 1))
        return NULL;
    return *slot ? *slot : (*slot = settle(environment, &key));
}

static bool apply(Computer *computer, Draft *draft, const Declaration *declaration)
{
    if (declaration->kind > DECLARED_VALUE &&
        !(declaration = settled_for(computer, draft, declaration)))
        return false;
    const Property *const property = declaration->property;
    if (declaration->kind == DECLARED_VALUE)
        draft_set(draft, property, declaration->value);
    else if (declaration->kind == DECLARED_INHERIT)
        draft_set(draft, property, value_in(draft->parent, property));
    else if (declaration->kind == DECLARED_INITIAL)
        draft_set(draft, property, value_in(&initial_style, property));
    return true;
}

static const Variables *scope_for(Computer *computer, const Map *declared, const Variables *parent)
{
    Environment *const environment = computer->environment;
    const void *const key[] = {declared, parent};
    void **const slot = map_slot(&computer->scopes, &environment->arena, MAP_KEY(key));
    if (!slot || *slot)
        return slot ? *slot : NULL;
    const Variables scope = {parent, declared, .environment = environment};
    return task_charge(environment->task, WORK_STYLE_COMPUTED, 1)
               ? (*slot = ARENA_COPY(&environment->arena, &scope, 1))
               : NULL;
}

static const void *store(Computer *computer, const void *bytes, size_t size, bool is_shared)
{
    Environment *const environment = computer->environment;
    if (!is_shared)
        return arena_copy(&environment->arena, bytes, 1, size);
    void **const slot = map_slot(&computer->groups, &environment->arena, (Slice){bytes, size});
    if (slot && !*slot && task_charge(environment->task, WORK_STYLE_GROUP, 1) &&
        task_charge(environment->task, WORK_STYLE_BYTE_KEPT, size))
        *slot = arena_copy(&environment->arena, bytes, 1, size);
    return slot ? *slot : NULL;
}

static const Style *draft_finish(Computer *computer, Draft *draft, bool is_shared)
{
    for (const Group *group = groups; group < groups + COUNT_OF(groups); group++) {
        const char *const own = (const char *)&draft->values + group->offset;
        if (group_get(&draft->style, group) != own)
            continue;
        const void *const stored = store(computer, own, group->size, is_shared);
        if (!stored)
            return NULL;
        group_set(&draft->style, group, stored);
    }
    if (memcmp(&draft->style, draft->parent, sizeof draft->style) == 0)
        return draft->parent;
    return store(computer, &draft->style, sizeof draft->style, is_shared);
}

const Style *style_compute(Computer *computer, Winners *winners, const Style *parent)
{
    Draft draft;
    draft.style = initial_style;
    memcpy(&draft.style, parent, offsetof(Style, effects));
    draft.style.variables = parent->variables;
    draft.parent = parent;
    draft.is_root = winners->is_root;
    if (winners->variables.count > 0 &&
        !(draft.style.variables = scope_for(computer, &winners->variables, parent->variables)))
        return NULL;
    for (size_t i = 0; i < winners->count; i++)
        if (!apply(computer, &draft, winners->items[i]))
            return NULL;
    if (!task_charge(computer->environment->task, WORK_STYLE_TEST, winners->count))
        return NULL;
    const Style *const style = draft_finish(computer, &draft, winners->last_parent != NULL);
    winners->last_parent = style ? parent : NULL;
    return winners->last_style = style;
}

typedef struct WinnerSearch {
    Environment *environment;
    Winners *winners;
    const Declaration *best[MAX_PROPERTIES];
    const Declaration *best_before_author[MAX_PROPERTIES]; /* what `revert` goes back to */
} WinnerSearch;

static bool cast(WinnerSearch *search, const Declarations *list, bool is_important)
{
    if (is_important && !list->has_important)
        return true;
    for (size_t i = 0; i < list->count; i++) {
        const Declaration *const declaration = list->items[i];
        if (declaration->is_important != is_important)
            continue;
        if (!declaration->property) {
            void **const slot = map_slot(&search->winners->variables, &search->environment->arena,
                                         declaration->written->name);
            if (!slot || !task_charge(search->environment->task, WORK_STYLE_GROUP, 1))
                return false;
            *slot = (void *)declaration;
            continue;
        }
        const ptrdiff_t index = declaration->property - properties;
        search->best[index] =
            declaration->kind == DECLARED_REVERT ? search->best_before_author[index] : declaration;
        if (list->origin != ORIGIN_AUTHOR)
            search->best_before_author[index] = search->best[index];
    }
    return task_charge(search->environment->task, WORK_STYLE_TEST, list->count);
}

/* Importance reverses the order of layers, but a style attribute still beats them all. */
static bool cast_important(WinnerSearch *search, const Declarations *const *lists, size_t count,
                           Origin origin)
{
    for (size_t end = count, start; end > 0; end = start) {
        for (start = end - 1; start > 0 && lists[start - 1]->layer == lists[start]->layer;)
            start--;
        for (size_t i = start; i < end; i++)
            if (lists[i]->origin == origin && !cast(search, lists[i], true))
                return false;
    }
    const Declarations *const last = count > 0 ? lists[count - 1] : NULL;
    return !last || last->layer || last->origin != origin || cast(search, last, true);
}

Winners *winners_choose(Environment *environment, const Declarations *const *lists, size_t count)
{
    WinnerSearch search = {environment, .winners = ARENA_NEW(&environment->arena, Winners)};
    Winners *const winners = search.winners;
    bool counted = winners != NULL;
    for (size_t i = 0; counted && i < count; i++)
        counted = cast(&search, lists[i], false);
    if (!counted || !cast_important(&search, lists, count, ORIGIN_AUTHOR) ||
        !cast_important(&search, lists, count, ORIGIN_USER))
        return NULL;
    for (size_t i = 0; i < MAX_PROPERTIES; i++)
        if (search.best[i])
            search.best[winners->count++] = search.best[i];
    winners->items = ARENA_COPY(&environment->arena, search.best, winners->count);
    return winners->items ? winners : NULL;
}
