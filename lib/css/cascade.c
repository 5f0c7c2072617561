/* Equal text parses to the very same Declarations, equal sequences of those share their Winners,
 * and Winners remember the last style computed from them. So an element that looks like an earlier
 * one costs a few look-ups and no memory. */
#include "css/cascade_private.h"

#include "css/agent.h"

#define DEFAULT_DPI 96.0

static CssSource source_of(const XmlNode *element, Origin origin)
{
    return (CssSource){element->tree->url, xml_location(element), origin};
}

static bool add_list(Cascade *cascade, const Declarations *list)
{
    return list &&
           (list->count == 0 || ARRAY_PUSH(cascade->environment.task, &cascade->lists, list));
}

static bool add_block(Cascade *cascade, Slice text, const XmlNode *element, Origin origin)
{
    /* The user agent's text is keyed with its NUL, which no attribute can hold. */
    const Slice key = {text.data, text.length + (origin == ORIGIN_AGENT)};
    void **const slot = memo_slot(&cascade->environment, &cascade->blocks, key);
    if (slot && !*slot) {
        const CssSource source = source_of(element, origin);
        *slot = declarations_parse(&cascade->parser, text, &source);
    }
    return slot && add_list(cascade, *slot);
}

static Presentation *presentation_of(Cascade *cascade, AttributeName name)
{
    static const Presentation none;
    if (!cascade->presentations[name]) {
        const Presentation found = {.property = presentation_property(name)};
        cascade->presentations[name] = found.property
                                           ? ARENA_COPY(&cascade->environment.arena, &found, 1)
                                           : (Presentation *)&none;
    }
    return cascade->presentations[name];
}

static bool add_attribute(Cascade *cascade, const XmlNode *element, const XmlAttribute *attribute)
{
    Slice value = {attribute->value, attribute->length};
    if (attribute->name == ATTR_XML_SPACE || tag_is_html(element->tag)) {
        const Property *const hinted = hinted_property(element, attribute->name, &value);
        const CssSource source = source_of(element, ORIGIN_AUTHOR);
        return !hinted || add_list(cascade, declarations_parse_value(&cascade->parser, hinted,
                                                                     value, &source));
    }
    Presentation *const presentation = presentation_of(cascade, attribute->name);
    if (!presentation || !presentation->property)
        return presentation != NULL;
    void **const slot = memo_slot(&cascade->environment, &presentation->values, value);
    if (slot && !*slot) {
        const CssSource source = source_of(element, ORIGIN_AUTHOR);
        *slot = (void *)declarations_parse_value(&cascade->parser, presentation->property, value,
                                                 &source);
    }
    return slot && add_list(cascade, *slot);
}

static bool add_cell_padding(Cascade *cascade, const XmlNode *element)
{
    const Slice padding = agent_cell_padding(element);
    const XmlAttribute attribute = {padding.data, (uint32_t)padding.length, ATTR_CELLPADDING};
    return !padding.data ||
           (task_charge(cascade->environment.task, WORK_STYLE_BYTE_KEPT, padding.length) &&
            add_attribute(cascade, element, &attribute));
}

static bool add_rules(Cascade *cascade, const XmlNode *element)
{
    RuleSet *const rules = &cascade->sheets.rules;
    if (!rules_match(rules, element))
        return false;
    for (size_t i = 0; i < rules->matched.count; i++) {
        RuleBody *const body = rules->matched.items[i]->body;
        if (!body->declarations &&
            (body->declarations = declarations_parse(&cascade->parser, body->text, &body->source)))
            body->declarations->layer = body->layer;
        if (!add_list(cascade, body->declarations))
            return false;
    }
    return true;
}

/* The user's rules beat presentation attributes, as in rsvg-convert: that is how icons are
 * recoloured. */
static bool gather_lists(Cascade *cascade, const XmlNode *element)
{
    cascade->lists.count = 0;
    const char *const defaults = agent_declarations(element);
    if (defaults && !add_block(cascade, slice_of(defaults), element, ORIGIN_AGENT))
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
           (style.length == 0 || add_block(cascade, style, element, ORIGIN_AUTHOR));
}

static Winners *find_winners(Cascade *cascade, const XmlNode *element)
{
    Environment *const environment = &cascade->environment;
    if (!gather_lists(cascade, element))
        return NULL;
    const Declarations *const *const lists = cascade->lists.items;
    const size_t count = cascade->lists.count;
    if (!element->parent) {
        Winners *const winners = winners_choose(environment, lists, count);
        if (winners)
            winners->is_root = true;
        return winners;
    }
    void **const slot = memo_slot(environment, &cascade->winners,
                                  (Slice){count ? (const char *)lists : "", count * sizeof *lists});
    if (slot && !*slot)
        *slot = winners_choose(environment, lists, count);
    return slot ? *slot : NULL;
}

const Style *cascade_style(Cascade *cascade, const XmlNode *element, const Style *parent)
{
    Styled *const styled = &cascade->elements[element->index];
    if (!styled->winners && !(styled->winners = find_winners(cascade, element)))
        return NULL;
    parent = parent ? parent : style_initial();
    if (styled->winners->last_parent == parent)
        return styled->winners->last_style;
    return style_compute(&cascade->computer, styled->winners, parent);
}

/* Works down from the nearest ancestor that has one, a stretch at a time, to spare the stack. */
const Style *cascade_style_in_place(Cascade *cascade, const XmlNode *element)
{
    Styled *const elements = cascade->elements;
    while (!elements[element->index].in_place) {
        const XmlNode *stretch[64];
        size_t count = 0;
        for (const XmlNode *node = element; node && !elements[node->index].in_place;
             node = node->parent)
            stretch[count++ % COUNT_OF(stretch)] = node;
        for (size_t left = MIN(count, COUNT_OF(stretch)); left > 0; left--) {
            const XmlNode *const node = stretch[--count % COUNT_OF(stretch)];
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

static bool cascade_start(Cascade *cascade)
{
    Environment *const environment = &cascade->environment;
    CascadeOptions *const options = &environment->options;
    options->dpi_x = options->dpi_x > 0 ? options->dpi_x : DEFAULT_DPI;
    options->dpi_y = options->dpi_y > 0 ? options->dpi_y : DEFAULT_DPI;
    if (!(options->viewport_width > 0 && options->viewport_height > 0))
        environment_measure_root(environment);
    if (options->user_sheet)
        options->user_sheet = arena_string(&environment->arena, slice_of(options->user_sheet));
    cascade->parser.environment = cascade->computer.environment = environment;
    cascade->elements =
        arena_zeroed(&environment->arena, environment->tree->element_count, sizeof(Styled));
    if (!cascade->elements || !sheets_read(&cascade->sheets, environment))
        return false;
    const Style *const root = cascade_style_in_place(cascade, environment->tree->root);
    cascade->computer.root_font_size = root ? root->font->size : 0;
    return root != NULL;
}

Cascade *cascade_create(Task *task, const XmlTree *tree, const CascadeOptions *options)
{
    Cascade *const cascade = memory_zeroed(task, 1, sizeof *cascade);
    if (!cascade)
        return NULL;
    cascade->environment = (Environment){task, {.task = task}, tree, .options = *options};
    /* Choosing a font needs the finished cascade, for its @font-face rules. */
    cascade->environment.options.measure_font = NULL;
    if (cascade_start(cascade)) {
        cascade->environment.options.measure_font = options->measure_font;
        return cascade;
    }
    cascade_destroy(cascade);
    return NULL;
}

void cascade_destroy(Cascade *cascade)
{
    if (!cascade)
        return;
    Task *const task = cascade->environment.task;
    ARRAY_FREE(task, &cascade->lists);
    ARRAY_FREE(task, &cascade->parser.pending);
    ARRAY_FREE(task, &cascade->sheets.rules.matched);
    arena_free(&cascade->environment.arena);
    memory_free(task, cascade);
}
