/* Styles are copy-on-write. A style starts as pointers to its parent's inherited property groups
 * and to the initial values of the others, and a group is copied only when a declaration changes
 * it. `use` can give one element millions of parents, so from the second parent on, groups and
 * styles are interned: an equal one that is already stored is reused. */
#include "css/compute.h"

#include "css/variables.h"

typedef struct PropertyGroup {
    uint16_t pointer;      /* within Style */
    uint16_t offset, size; /* within PropertyValues */
} PropertyGroup;

#define GROUP(name)                                                                       \
    {                                                                                     \
        offsetof(Style, name), offsetof(PropertyValues, name), sizeof initial_values.name \
    }

static const PropertyGroup groups[] = {
    GROUP(fill),   GROUP(stroke),   GROUP(painting), GROUP(font), GROUP(text),  GROUP(effects),
    GROUP(colors), GROUP(geometry), GROUP(inlines),  GROUP(box),  GROUP(motion)};

static const Style initial_style = {
    &initial_values.fill,   &initial_values.stroke,   &initial_values.painting,
    &initial_values.font,   &initial_values.text,     &initial_values.effects,
    &initial_values.colors, &initial_values.geometry, &initial_values.inlines,
    &initial_values.box,    &initial_values.motion,   NULL};

/* The cache key of a computed value: a declaration and everything that its value depends on. */
typedef struct RelativeKey {
    ValueBasis basis;
    const Declaration *declaration;
    const Variables *variables;
} RelativeKey;

const Style *style_initial(void)
{
    return &initial_style;
}

static const char *group_get(const Style *style, const PropertyGroup *group)
{
    const char *values;
    memcpy(&values, (const char *)style + group->pointer, sizeof values);
    return values;
}

static void group_set(Style *style, const PropertyGroup *group, const void *values)
{
    memcpy((char *)style + group->pointer, &values, sizeof values);
}

static const PropertyGroup *group_of(const Property *property)
{
    const PropertyGroup *group = groups;
    while (property->offset >= group->offset + group->size)
        group++;
    return group;
}

const void *style_value(const Style *style, const Property *property)
{
    const PropertyGroup *const group = group_of(property);
    return group_get(style, group) + (property->offset - group->offset);
}

void draft_set(StyleDraft *draft, const Property *property, const void *value)
{
    const PropertyGroup *const group = group_of(property);
    const char *const present = group_get(&draft->style, group);
    if (memcmp(present + (property->offset - group->offset), value, property->size) == 0)
        return;
    char *const own = (char *)&draft->values + group->offset;
    if (present != own)
        group_set(&draft->style, group, memcpy(own, present, group->size));
    memcpy(property_field(property, &draft->values), value, property->size);
}

/* Computes a specified value that depends on the element, and returns it as a declaration that does
 * not. If it is invalid at computed-value time, it acts as `unset`. Returns NULL if the task has
 * failed. */
static Declaration *compute_value(CssEnvironment *environment, const RelativeKey *key)
{
    const SpecifiedValue *const specified = key->declaration->specified;
    const Property *const property = key->declaration->property;
    const Slice text = variables_substitute(environment, key->variables, specified->text);
    if (!task_charge(environment->task, WORK_STYLE_VALUE, 1) ||
        !task_charge(environment->task, WORK_STYLE_BYTE_PARSED, text.length))
        return NULL;
    ValueContext context = {environment, specified->source.base_url, .basis = key->basis};
    PropertyValues values;
    const int kind =
        text.data ? declaration_read(&context, specified->property, text, &values) : -1;
    Declaration computed = {property, .kind = kind < 0 ? DECLARED_UNSET : (DeclarationKind)kind};
    /* HTML that was pasted into a label often names the variables of the page that it came from. */
    const bool is_of_box = property->offset - offsetof(PropertyValues, box) < sizeof values.box;
    if (kind < 0 && (text.data || !is_of_box)) {
        declaration_reject(environment, specified);
    } else if (kind >= DECLARED_VALUE) {
        computed.kind = DECLARED_VALUE;
        computed.value =
            arena_copy(&environment->arena, property_field(property, &values), 1, property->size);
    }
    return task_failed(environment->task) ? NULL : ARENA_COPY(&environment->arena, &computed, 1);
}

static ValueBasis basis_of(const StyleDraft *draft)
{
    const Style *const style = &draft->style;
    return (ValueBasis){.font_size = style->font->size,
                        .parent_font_size = draft->parent->font->size,
                        .root_font_size = draft->cascaded->is_root
                                              ? style->font->size
                                              : draft->computer->root_font_size,
                        .color = style->painting->color,
                        .parent_weight = draft->parent->font->weight,
                        .is_dark = style->painting->is_dark,
                        .families = style->font->families};
}

static const Declaration *computed_value_for(const StyleDraft *draft,
                                             const Declaration *declaration)
{
    StyleComputer *const computer = draft->computer;
    const RelativeKey key = {basis_of(draft), declaration,
                             declaration->kind == DECLARED_VARIABLE ? draft->style.variables
                                                                    : NULL};
    CssEnvironment *const environment = computer->environment;
    void **const slot = cache_slot(environment, &computer->relative_values, MAP_KEY(key));
    if (!slot ||
        !task_charge(environment->task, *slot ? WORK_STYLE_LOOKUP : WORK_STYLE_COMPUTED, 1))
        return NULL;
    return *slot ? *slot : (*slot = compute_value(environment, &key));
}

static bool apply(StyleDraft *draft, const Declaration *declaration)
{
    if (declaration->kind > DECLARED_VALUE &&
        !(declaration = computed_value_for(draft, declaration)))
        return false;
    const Property *const property = declaration->property;
    if (declaration->kind == DECLARED_VALUE)
        draft_set(draft, property, declaration->value);
    else if (declaration->kind == DECLARED_INHERIT)
        draft_set(draft, property, style_value(draft->parent, property));
    else if (declaration->kind == DECLARED_INITIAL)
        draft_set(draft, property, style_value(&initial_style, property));
    return true;
}

const void *draft_keyword_value(const StyleDraft *draft, const Property *property,
                                DeclarationKind kind)
{
    const bool is_inherited = group_of(property)->pointer < offsetof(Style, effects);
    const bool inherits = kind == DECLARED_INHERIT || (kind != DECLARED_INITIAL && is_inherited);
    return style_value(inherits ? draft->parent : &initial_style, property);
}

const void *draft_compute(const StyleDraft *draft, const Declaration *declaration)
{
    if (declaration->kind > DECLARED_VALUE &&
        !(declaration = computed_value_for(draft, declaration)))
        return NULL;
    return declaration->kind == DECLARED_VALUE
               ? declaration->value
               : draft_keyword_value(draft, declaration->property, declaration->kind);
}

ValueContext draft_context(const StyleDraft *draft)
{
    CssEnvironment *const environment = draft->computer->environment;
    return (ValueContext){environment, environment->tree->url, .basis = basis_of(draft)};
}

static const Variables *scope_for(StyleComputer *computer, const Map *declared,
                                  const Variables *parent)
{
    CssEnvironment *const environment = computer->environment;
    const void *const key[] = {declared, parent};
    void **const slot = cache_slot(environment, &computer->scopes, MAP_KEY(key));
    if (!slot || *slot)
        return slot ? *slot : NULL;
    const Variables scope = {parent, declared, .environment = environment};
    if (!task_charge(environment->task, WORK_STYLE_COMPUTED, 1))
        return NULL;
    return *slot = ARENA_COPY(&environment->arena, &scope, 1);
}

static const void *store_or_intern(StyleComputer *computer, const void *bytes, size_t size,
                                   bool intern)
{
    CssEnvironment *const environment = computer->environment;
    if (!intern)
        return arena_copy(&environment->arena, bytes, 1, size);
    void **const slot = cache_slot(environment, &computer->groups, (Slice){bytes, size});
    if (slot && !*slot && task_charge(environment->task, WORK_STYLE_GROUP, 1) &&
        task_charge(environment->task, WORK_STYLE_BYTE_KEPT, size))
        *slot = arena_copy(&environment->arena, bytes, 1, size);
    return slot ? *slot : NULL;
}

static const Style *draft_store(StyleDraft *draft, bool intern)
{
    StyleComputer *const computer = draft->computer;
    for (const PropertyGroup *group = groups; group < groups + COUNT_OF(groups); group++) {
        const char *const own = (const char *)&draft->values + group->offset;
        if (group_get(&draft->style, group) != own)
            continue;
        const void *const stored = store_or_intern(computer, own, group->size, intern);
        if (!stored)
            return NULL;
        group_set(&draft->style, group, stored);
    }
    if (memcmp(&draft->style, draft->parent, sizeof draft->style) == 0)
        return draft->parent;
    return store_or_intern(computer, &draft->style, sizeof draft->style, intern);
}

bool draft_start(StyleDraft *draft, StyleComputer *computer, const CascadedValues *cascaded,
                 const Map *variables, const Style *parent)
{
    draft->computer = computer;
    draft->cascaded = cascaded;
    draft->applied = 0;
    draft->parent = parent;
    draft->style = initial_style;
    memcpy(&draft->style, parent, offsetof(Style, effects));
    draft->style.variables = parent->variables;
    return (variables->count == 0 ||
            (draft->style.variables = scope_for(computer, variables, parent->variables))) &&
           task_charge(computer->environment->task, WORK_STYLE_TEST, cascaded->count);
}

bool draft_advance(StyleDraft *draft, const Property *last)
{
    const CascadedValues *const cascaded = draft->cascaded;
    size_t i = draft->applied;
    for (; i < cascaded->count && cascaded->items[i]->property <= last; i++)
        if (!apply(draft, cascaded->items[i]))
            return false;
    draft->applied = i;
    return true;
}

bool draft_is_important(const StyleDraft *draft, const Property *property)
{
    const Declaration *const last =
        draft->applied > 0 ? draft->cascaded->items[draft->applied - 1] : NULL;
    return last && last->property == property && last->is_important;
}

const Style *draft_finish(StyleDraft *draft, bool intern)
{
    return draft_advance(draft, properties + property_count) ? draft_store(draft, intern) : NULL;
}

const Style *style_compute(StyleComputer *computer, CascadedValues *cascaded, const Style *parent)
{
    StyleDraft draft;
    const Style *const style = draft_start(&draft, computer, cascaded, &cascaded->variables, parent)
                                   ? draft_finish(&draft, cascaded->last_parent != NULL)
                                   : NULL;
    cascaded->last_parent = style ? parent : NULL;
    return cascaded->last_style = style;
}

typedef struct CascadeWinners {
    CssEnvironment *environment;
    CascadedValues *cascaded;
    const Declaration *best[MAX_PROPERTIES];
    const Declaration *best_before_author[MAX_PROPERTIES]; /* what `revert` rolls back to */
} CascadeWinners;

/* Lets the block's normal or important declarations override those that were seen before. */
static bool cascade_block(CascadeWinners *winners, const DeclarationBlock *block, bool is_important)
{
    if (is_important && !block->has_important)
        return true;
    for (size_t i = 0; i < block->count; i++) {
        const Declaration *const declaration = block->items[i];
        if (declaration->is_important != is_important)
            continue;
        if (!declaration->property) {
            void **const slot =
                map_slot(&winners->cascaded->variables, &winners->environment->arena,
                         declaration->specified->name);
            if (!slot || !task_charge(winners->environment->task, WORK_STYLE_GROUP, 1))
                return false;
            *slot = (void *)declaration;
            continue;
        }
        const ptrdiff_t index = declaration->property - properties;
        winners->best[index] =
            declaration->kind == DECLARED_REVERT ? winners->best_before_author[index] : declaration;
        if (block->origin != ORIGIN_AUTHOR)
            winners->best_before_author[index] = winners->best[index];
    }
    return task_charge(winners->environment->task, WORK_STYLE_TEST, block->count);
}

/* Importance reverses the order of cascade layers, but a style attribute still overrides them
 * all. */
static bool cascade_important(CascadeWinners *winners, const DeclarationBlock *const *blocks,
                              size_t count, CascadeOrigin origin)
{
    for (size_t end = count, start; end > 0; end = start) {
        for (start = end - 1; start > 0 && blocks[start - 1]->layer == blocks[start]->layer;)
            start--;
        for (size_t i = start; i < end; i++)
            if (blocks[i]->origin == origin && !cascade_block(winners, blocks[i], true))
                return false;
    }
    const DeclarationBlock *const last = count > 0 ? blocks[count - 1] : NULL;
    return !last || last->layer || last->origin != origin || cascade_block(winners, last, true);
}

CascadedValues *cascaded_values_find(CssEnvironment *environment,
                                     const DeclarationBlock *const *blocks, size_t count)
{
    CascadeWinners winners = {environment,
                              .cascaded = ARENA_NEW(&environment->arena, CascadedValues)};
    CascadedValues *const cascaded = winners.cascaded;
    bool ok = cascaded != NULL;
    for (size_t i = 0; ok && i < count; i++)
        ok = cascade_block(&winners, blocks[i], false);
    if (!ok || !cascade_important(&winners, blocks, count, ORIGIN_AUTHOR) ||
        !cascade_important(&winners, blocks, count, ORIGIN_USER))
        return NULL;
    for (size_t i = 0; i < MAX_PROPERTIES; i++)
        if (winners.best[i])
            winners.best[cascaded->count++] = winners.best[i];
    cascaded->items = ARENA_COPY(&environment->arena, winners.best, cascaded->count);
    return cascaded->items ? cascaded : NULL;
}
