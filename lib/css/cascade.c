/* Style sharing works in three steps. Equal text parses to the same DeclarationBlock. Elements with
 * the same sequence of blocks share their CascadedValues. Those cache the last style that was
 * computed from them. So an element that is styled like an earlier one costs a few lookups and no
 * memory.
 *
 * Where thousands of elements share nothing, that would keep more for each than its shape needs. So
 * from then on, most new styles are computed in a temporary arena, and enter no cache. */
#include "css/cascade_private.h"

#include "css/agent.h"

#define DEFAULT_DPI 96.0

/* One in this many is still kept, so that a style which recurs is soon shared again. */
#define TEMPORARY_STYLES_PER_KEPT 31

static void swap(Arena *a, Arena *b)
{
    const Arena first = *a;
    *a = *b;
    *b = first;
}

static void use_temporary_arena(Cascade *cascade, bool is_temporary)
{
    CssEnvironment *const environment = &cascade->environment;
    if (environment->is_temporary != is_temporary)
        swap(&environment->arena, &cascade->temporary);
    environment->is_temporary = is_temporary;
}

static CssSource source_of(const XmlNode *element, CascadeOrigin origin)
{
    return (CssSource){element->tree->url, xml_location(element), origin};
}

static bool add_block(Cascade *cascade, const DeclarationBlock *block)
{
    return block && (block->count == 0 ||
                     ARRAY_PUSH(cascade->environment.task, &cascade->applicable, block));
}

static bool add_block_text(Cascade *cascade, Slice text, const XmlNode *element,
                           CascadeOrigin origin)
{
    /* The key of the user agent's text includes its NUL, so that it never equals a style
     * attribute. */
    const Slice key = {text.data, text.length + (origin == ORIGIN_AGENT)};
    void **const slot = bounded_cache_slot(&cascade->environment, &cascade->blocks, key);
    if (slot && !*slot) {
        const CssSource source = source_of(element, origin);
        *slot = declaration_block_parse(&cascade->parser, text, &source);
    }
    return slot && add_block(cascade, *slot);
}

static PresentationAttribute *presentation_of(Cascade *cascade, AttributeName name)
{
    PresentationAttribute *const presentation = &cascade->presentations[name];
    if (!presentation->is_looked_up)
        *presentation = (PresentationAttribute){true, .property = presentation_property(name)};
    return presentation;
}

static bool add_attribute(Cascade *cascade, const XmlNode *element, const XmlAttribute *attribute)
{
    Slice value = {attribute->value, attribute->length};
    if (attribute->name == ATTR_XML_SPACE || tag_is_html(element->tag)) {
        const Property *const hinted = hinted_property(element, attribute->name, &value);
        const CssSource source = source_of(element, ORIGIN_AUTHOR);
        return !hinted || add_block(cascade, declaration_block_parse_value(&cascade->parser, hinted,
                                                                           value, &source));
    }
    PresentationAttribute *const presentation = presentation_of(cascade, attribute->name);
    if (!presentation->property)
        return true;
    void **const slot = bounded_cache_slot(&cascade->environment, &presentation->values, value);
    if (slot && !*slot) {
        const CssSource source = source_of(element, ORIGIN_AUTHOR);
        *slot = (void *)declaration_block_parse_value(&cascade->parser, presentation->property,
                                                      value, &source);
    }
    return slot && add_block(cascade, *slot);
}

static bool add_cell_padding(Cascade *cascade, const XmlNode *element)
{
    const Slice padding = agent_cell_padding(element);
    const XmlAttribute attribute = {padding.data, (uint32_t)padding.length, ATTR_CELLPADDING};
    return !padding.data ||
           (task_charge(cascade->environment.task, WORK_STYLE_BYTE_KEPT, padding.length) &&
            add_attribute(cascade, element, &attribute));
}

static bool add_matched_rules(Cascade *cascade, const XmlNode *element)
{
    RuleSet *const rules = &cascade->sheets.rules;
    if (!rules_match(rules, element))
        return false;
    for (size_t i = 0; i < rules->matched.count; i++) {
        RuleBody *const body = rules->matched.items[i]->body;
        if (!body->declarations && (body->declarations = declaration_block_parse(
                                        &cascade->parser, body->text, &body->source)))
            body->declarations->layer = body->layer;
        if (!add_block(cascade, body->declarations))
            return false;
    }
    return true;
}

/* What is learnt about the rules lasts, even if the element's style does not. */
static bool add_rules(Cascade *cascade, const XmlNode *element)
{
    const bool was_temporary = cascade->environment.is_temporary;
    use_temporary_arena(cascade, false);
    const bool added = add_matched_rules(cascade, element);
    use_temporary_arena(cascade, was_temporary);
    return added;
}

/* Collects the element's declaration blocks in rising order of precedence. The user's rules
 * override presentation attributes, as in rsvg-convert, because that is how icons are
 * recoloured. */
static bool collect_blocks(Cascade *cascade, const XmlNode *element)
{
    cascade->applicable.count = 0;
    const char *const defaults = agent_declarations(element);
    if (defaults && !add_block_text(cascade, slice_of(defaults), element, ORIGIN_AGENT))
        return false;
    if (tag_is_html(element->tag) && !add_cell_padding(cascade, element))
        return false;
    Slice style = {0};
    for (size_t i = 0; i < element->attribute_count && element->attributes[i].name < ATTR_COUNT;
         i++) {
        const XmlAttribute *const attribute = &element->attributes[i];
        if (attribute->name == ATTR_STYLE)
            style = (Slice){attribute->value, attribute->length};
        else if (!add_attribute(cascade, element, attribute))
            return false;
    }
    return add_rules(cascade, element) &&
           (style.length == 0 || add_block_text(cascade, style, element, ORIGIN_AUTHOR));
}

static CascadedValues *find_cascaded_values(Cascade *cascade, const XmlNode *element)
{
    CssEnvironment *const environment = &cascade->environment;
    /* The key of the root ends in NULL, so that no other element shares its values. */
    const bool is_root = !element->parent;
    if (!collect_blocks(cascade, element) ||
        (is_root && !ARRAY_PUSH(environment->task, &cascade->applicable, NULL)))
        return NULL;
    const DeclarationBlock *const *const applicable = cascade->applicable.items;
    const size_t count = cascade->applicable.count;
    void **const slot = bounded_cache_slot(
        environment, &cascade->cascaded,
        (Slice){count ? (const char *)applicable : "", count * sizeof *applicable});
    if (!slot || *slot)
        return slot ? *slot : NULL;
    CascadedValues *const cascaded = cascaded_values_find(environment, applicable, count - is_root);
    if (cascaded)
        cascaded->is_root = is_root;
    cascade->unshared_count++;
    return *slot = cascaded;
}

/* Exchanges the arena of the moment with the lasting one, if there are two. */
static void swap_arenas(Cascade *cascade)
{
    if (cascade->lasting.task)
        swap(&cascade->lasting, &cascade->environment.arena);
}

CascadedValues *cascade_match(Cascade *cascade, const XmlNode *element)
{
    ElementStyle *const styled = &cascade->elements[element->index];
    if (!styled->cascaded) {
        swap_arenas(cascade);
        styled->cascaded = find_cascaded_values(cascade, element);
        swap_arenas(cascade);
    }
    return styled->cascaded;
}

const Style *cascade_style(Cascade *cascade, const XmlNode *element, const Style *parent)
{
    CascadedValues *const cascaded = cascade_match(cascade, element);
    if (!cascaded)
        return NULL;
    parent = parent ? parent : style_initial();
    /* The root's style is not a mere cache: it is computed before fonts can be measured. */
    const bool may_reuse = cascade->environment.task->shortcuts || cascaded->is_root;
    const Style *const style = may_reuse && cascaded->last_parent == parent
                                   ? cascaded->last_style
                                   : style_compute(&cascade->computer, cascaded, parent);
    if (UNLIKELY(cascade->animate) && style)
        return cascade->animate(cascade->animator, element, parent, style);
    return style;
}

/* A document that has moments already exchanges two arenas. An inherited scope of custom properties
 * stores what is resolved in it, which must then last. */
static bool wants_temporary_style(const Cascade *cascade, const XmlNode *element,
                                  const Style *parent)
{
    return cascade->unshared_count > MAX_CACHE_ENTRIES &&
           cascade->unshared_count % TEMPORARY_STYLES_PER_KEPT != 0 &&
           cascade->environment.task->shortcuts && !cascade->animate && !cascade->lasting.task &&
           parent && !parent->variables && !cascade->elements[element->index].cascaded;
}

/* Returns NULL also if the element shares its cascaded values, which it then remembers. */
static const Style *compute_temporary(Cascade *cascade, const XmlNode *element, const Style *parent)
{
    const size_t unshared_before = cascade->unshared_count;
    CascadedValues *const cascaded = find_cascaded_values(cascade, element);
    if (cascaded && cascade->unshared_count != unshared_before)
        return style_compute(&cascade->computer, cascaded, parent);
    cascade->elements[element->index].cascaded = cascaded;
    return NULL;
}

const Style *cascade_temporary_style(Cascade *cascade, const XmlNode *element, const Style *parent,
                                     StyleIsDisposable *is_disposable)
{
    if (!wants_temporary_style(cascade, element, parent))
        return cascade_style(cascade, element, parent);
    arena_free(&cascade->temporary);
    use_temporary_arena(cascade, true);
    const Style *const style = compute_temporary(cascade, element, parent);
    use_temporary_arena(cascade, false);
    return style && is_disposable(style) ? style : cascade_style(cascade, element, parent);
}

/* Computes styles downwards from the nearest ancestor that already has one. Ancestors are taken in
 * batches, not by recursion, so that a deep tree needs little stack. */
const Style *cascade_style_in_document(Cascade *cascade, const XmlNode *element)
{
    ElementStyle *const elements = cascade->elements;
    while (!elements[element->index].in_place) {
        const XmlNode *batch[64];
        size_t count = 0;
        for (const XmlNode *node = element; node && !elements[node->index].in_place;
             node = node->parent)
            batch[count++ % COUNT_OF(batch)] = node;
        for (size_t left = MIN(count, COUNT_OF(batch)); left > 0; left--) {
            const XmlNode *const node = batch[--count % COUNT_OF(batch)];
            const Style *const parent =
                node->parent ? elements[node->parent->index].in_place : NULL;
            if (!(elements[node->index].in_place = cascade_style(cascade, node, parent)))
                return NULL;
        }
    }
    return elements[element->index].in_place;
}

const CssFontFace *cascade_font_faces(const Cascade *cascade)
{
    return cascade->sheets.first_face;
}

bool cascade_has_keyframes(const Cascade *cascade)
{
    return cascade->sheets.keyframes.count > 0;
}

const KeyframesRule *cascade_keyframes(Cascade *cascade, const char *name)
{
    KeyframesRule *const rule = map_get(&cascade->sheets.keyframes, slice_of(name));
    if (rule && !rule->is_parsed) {
        swap_arenas(cascade);
        keyframes_parse(rule, &cascade->parser);
        swap_arenas(cascade);
    }
    return rule && rule->is_parsed ? rule : NULL;
}

const char *cascade_registered_syntax(const Cascade *cascade, Slice name)
{
    return map_get(&cascade->sheets.registered, name);
}

CssEnvironment *cascade_environment(Cascade *cascade)
{
    return &cascade->environment;
}

void cascade_set_animator(Cascade *cascade, StyleAnimator *animate, void *user)
{
    cascade->animate = animate;
    cascade->animator = user;
}

bool cascade_start_draft(Cascade *cascade, const XmlNode *element, const Style *parent,
                         const Map *variables, StyleDraft *draft)
{
    const CascadedValues *const cascaded = cascade_match(cascade, element);
    return cascaded && draft_start(draft, &cascade->computer, cascaded,
                                   variables ? variables : &cascaded->variables, parent);
}

void cascade_forget_styles(Cascade *cascade)
{
    CssEnvironment *const environment = &cascade->environment;
    if (cascade->lasting.task) {
        arena_free(&environment->arena);
    } else {
        cascade->lasting = environment->arena;
        environment->arena = (Arena){.task = environment->task};
    }
    cascade->computer = (StyleComputer){.environment = environment};
    cascade->length_lists = (Map){0};
    for (size_t i = 0; i < environment->tree->element_count; i++) {
        ElementStyle *const styled = &cascade->elements[i];
        styled->in_place = NULL;
        if (styled->cascaded)
            styled->cascaded->last_parent = NULL;
    }
}

void cascade_forget_matches(Cascade *cascade)
{
    cascade->sheets.rules.matcher.classes_change = true;
    for (size_t i = 0; i < cascade->environment.tree->element_count; i++)
        cascade->elements[i].cascaded = NULL;
}

/* Choosing a font needs the finished cascade, for its @font-face rules, so none is measured. */
bool cascade_style_root(Cascade *cascade)
{
    CascadeOptions *const options = &cascade->environment.options;
    const CascadeOptions given = *options;
    options->measure_font = NULL;
    const Style *const root = cascade_style_in_document(cascade, cascade->environment.tree->root);
    options->measure_font = given.measure_font;
    cascade->computer.root_font_size = root ? root->font->size : 0;
    /* Other elements must not reuse values that were computed without measuring the font. */
    cascade->computer.relative_values = (Map){0};
    return root != NULL;
}

static bool cascade_start(Cascade *cascade)
{
    CssEnvironment *const environment = &cascade->environment;
    CascadeOptions *const options = &environment->options;
    options->dpi_x = options->dpi_x > 0 ? options->dpi_x : DEFAULT_DPI;
    options->dpi_y = options->dpi_y > 0 ? options->dpi_y : DEFAULT_DPI;
    if (!(options->viewport_width > 0 && options->viewport_height > 0))
        environment_measure_root(environment);
    if (options->user_sheet)
        options->user_sheet = arena_string(&environment->arena, slice_of(options->user_sheet));
    cascade->parser.environment = cascade->computer.environment = environment;
    cascade->elements =
        arena_zeroed(&environment->arena, environment->tree->element_count, sizeof(ElementStyle));
    return cascade->elements && sheets_read(&cascade->sheets, environment) &&
           cascade_style_root(cascade);
}

Cascade *cascade_create(Task *task, const XmlTree *tree, const CascadeOptions *options)
{
    Cascade *const cascade = memory_zeroed(task, 1, sizeof *cascade);
    if (!cascade)
        return NULL;
    cascade->environment = (CssEnvironment){task, {.task = task}, tree, .options = *options};
    cascade->temporary.task = task;
    if (cascade_start(cascade))
        return cascade;
    cascade_destroy(cascade);
    return NULL;
}

void cascade_destroy(Cascade *cascade)
{
    if (!cascade)
        return;
    Task *const task = cascade->environment.task;
    ARRAY_FREE(task, &cascade->applicable);
    ARRAY_FREE(task, &cascade->parser.pending);
    ARRAY_FREE(task, &cascade->sheets.rules.matched);
    arena_free(&cascade->environment.arena);
    arena_free(&cascade->lasting);
    arena_free(&cascade->temporary);
    memory_free(task, cascade);
}
