#include "svg/reference.h"

#include "base/slice.h"

typedef struct ReferenceCache {
    Map links, templates; /* both keyed by element */
} ReferenceCache;

/* Returns the element that `url` refers to. The URL is either already resolved or a bare fragment
 * within `tree`. A URL without a fragment refers to the root. */
static const XmlNode *follow_url(Builder *builder, const XmlNode *from, const XmlTree *tree,
                                 Slice url)
{
    if (url.length && url.data[0] != '#') {
        const SvgFile *const source = svg_document_link(builder->document, from, url);
        if (!source)
            return NULL;
        tree = source->tree;
    }
    const Slice fragment = url_fragment(url);
    const XmlNode *const target = fragment.data ? xml_find_fragment(tree, fragment)
                                  : url.length  ? tree->root
                                                : NULL;
    if (!target)
        task_warn(builder->task, xml_location(from), "there is no element \"%.*s\"",
                  SLICE_PRINTF_ARGS(url));
    return target;
}

const XmlNode *reference_url(Builder *builder, const XmlNode *from, const CssUrl *url)
{
    return url->target ? url->target : follow_url(builder, from, url->tree, url->text);
}

bool reference_is_in_context(Builder *builder, const XmlNode *resource)
{
    static const bool is_container[TAG_COUNT] = {[TAG_A] = true,
                                                 [TAG_CLIP_PATH] = true,
                                                 [TAG_DEFS] = true,
                                                 [TAG_FONT] = true,
                                                 [TAG_G] = true,
                                                 [TAG_GLYPH] = true,
                                                 [TAG_LINEAR_GRADIENT] = true,
                                                 [TAG_MARKER] = true,
                                                 [TAG_MASK] = true,
                                                 [TAG_MISSING_GLYPH] = true,
                                                 [TAG_PATTERN] = true,
                                                 [TAG_RADIAL_GRADIENT] = true,
                                                 [TAG_SWITCH] = true,
                                                 [TAG_SYMBOL] = true};
    const XmlNode *outer = resource->parent;
    size_t steps = 0;
    for (; outer && is_container[outer->tag]; outer = outer->parent)
        steps++;
    if (!outer || outer->tag == TAG_SVG || resource->tag == TAG_FILTER)
        return task_charge(builder->task, WORK_STYLE_BYTE_COMPARED, steps);
    task_warn(builder->task, xml_location(resource), "a <%s> inside <%s> is ignored",
              resource->text, outer->text);
    return false;
}

const XmlNode *reference_url_to(Builder *builder, const XmlNode *from, const CssUrl *url, Tag tag)
{
    const XmlNode *const target = reference_url(builder, from, url);
    if (!target || target->tag == tag)
        return target && reference_is_in_context(builder, target) ? target : NULL;
    task_warn(builder->task, xml_location(from), "\"%.*s\" is a <%s>, which cannot serve here",
              SLICE_PRINTF_ARGS(url->text), target->text);
    return NULL;
}

const XmlNode *reference_href(Builder *builder, const XmlNode *from)
{
    Slice url = slice_trim(xml_attribute(from, ATTR_HREF));
    if (url.length == 0)
        return NULL;
    if (url.data[0] == '#')
        return follow_url(builder, from, from->tree, url);
    /* Each copy of the element would otherwise resolve, and keep, a URL that may be very long. */
    ReferenceCache *const cache = BUILDER_CACHE(builder, references);
    void **const slot = cache ? map_slot(&cache->links, &builder->scratch, MAP_KEY(from)) : NULL;
    const XmlNode **cached = slot ? *slot : NULL;
    if (cached)
        return *cached;
    if (!slot || !(*slot = cached = ARENA_NEW(&builder->scratch, const XmlNode *)))
        return NULL;
    url = xml_resolve_url(from, &builder->scratch, url);
    return *cached = url.data ? follow_url(builder, from, from->tree, url) : NULL;
}

static bool is_gradient(const XmlNode *element)
{
    return element->tag == TAG_LINEAR_GRADIENT || element->tag == TAG_RADIAL_GRADIENT;
}

/* Returns the reason why `next` cannot extend the chain of templates, or NULL if it can. */
static const char *link_error(const XmlNode *const *links, size_t count, const XmlNode *next)
{
    if (next->tag != links[0]->tag && !(is_gradient(next) && is_gradient(links[0])))
        return "names an element of another kind";
    for (size_t i = 0; i < count; i++)
        if (links[i] == next)
            return "makes a cycle";
    return count == MAX_TEMPLATE_LINKS ? "makes too long a chain" : NULL;
}

static bool has_content(const XmlNode *element)
{
    for (const XmlNode *child = xml_first_element(element); child; child = xml_next_element(child))
        if (is_gradient(element) ? child->tag == TAG_STOP
                                 : child->tag != TAG_DESC && child->tag != TAG_TITLE &&
                                       child->tag != TAG_METADATA && child->tag != TAG_FOREIGN)
            return true;
    return false;
}

static const XmlNode *find_content(const Template *template)
{
    for (size_t i = 0; i < template->count; i++)
        if (has_content(template->links[i]))
            return template->links[i];
    return template->links[0];
}

static Template *make_template(Builder *builder, const XmlNode *element)
{
    const XmlNode *links[MAX_TEMPLATE_LINKS] = {element}, *next;
    size_t count = 1;
    while ((next = reference_href(builder, links[count - 1])) &&
           reference_is_in_context(builder, next)) {
        const char *const error = link_error(links, count, next);
        if (error) {
            task_warn(builder->task, xml_location(links[count - 1]), "the href of <%s> %s",
                      links[count - 1]->text, error);
            break;
        }
        links[count++] = next;
    }
    const size_t bytes = count * sizeof *links;
    Template *const template = arena_alloc(&builder->scratch, 1, sizeof *template + bytes);
    if (template) {
        template->count = count;
        memcpy(template->links, links, bytes);
        template->content = find_content(template);
    }
    return template;
}

const Template *template_of(Builder *builder, const XmlNode *element)
{
    ReferenceCache *const cache = BUILDER_CACHE(builder, references);
    void **const slot =
        cache ? map_slot(&cache->templates, &builder->scratch, MAP_KEY(element)) : NULL;
    if (slot && !*slot)
        *slot = make_template(builder, element);
    return slot ? *slot : NULL;
}

const XmlNode *template_holder(const Template *template, AttributeName name)
{
    for (size_t i = 0; i < template->count; i++)
        if (xml_attribute(template->links[i], name).data)
            return template->links[i];
    return template->links[0];
}
