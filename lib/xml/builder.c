#include "xml/builder.h"

#include <stdio.h>

#include "xml/source.h"

#define SVG_URI "http://www.w3.org/2000/svg"
#define HTML_URI "http://www.w3.org/1999/xhtml"
#define MATHML_URI "http://www.w3.org/1998/Math/MathML"
#define XLINK_URI "http://www.w3.org/1999/xlink"

/* Stands for xlink:href until it is known whether the element has a plain href too. */
#define ATTR_XLINK_HREF ATTR_COUNT

static bool is(const char *string, const char *expected)
{
    return string && strcmp(string, expected) == 0;
}

static NameCacheEntry *cache_entry(NameCacheEntry *cache, XmlName name)
{
    return &cache[(uint64_t)(uintptr_t)name.local * 0x9e3779b97f4a7c15u >> (64 - NAME_CACHE_BITS)];
}

/* The root's namespace is treated as SVG's, even if it is missing or misspelt. */
static Tag find_tag(const XmlBuilder *builder, XmlName name)
{
    if (is(name.uri, HTML_URI))
        return html_tag_find(slice_of(name.local));
    if (is(name.uri, MATHML_URI))
        return TAG_MATHML;
    const bool is_svg = is(name.uri, SVG_URI) || name.uri == builder->root_uri;
    return is_svg ? svg_tag_find(slice_of(name.local)) : TAG_FOREIGN;
}

static Tag tag_of(XmlBuilder *builder, XmlName name)
{
    if (name.prefix && !name.uri)
        return is(name.prefix, "svg") ? svg_tag_find(slice_of(name.local)) : TAG_FOREIGN;
    NameCacheEntry *const entry = cache_entry(builder->tags, name);
    if (!builder->task->shortcuts || entry->local != name.local || entry->uri != name.uri)
        *entry = (NameCacheEntry){name.local, name.uri, find_tag(builder, name)};
    const Tag tag = (Tag)entry->number, parent = builder->open ? builder->open->tag : TAG_UNKNOWN;
    /* Labels that were saved from a web page often lack the namespaces of MathML and HTML. */
    if ((tag == TAG_UNKNOWN || tag == TAG_HTML_UNKNOWN) &&
        (parent == TAG_MATHML || (tag_is_html(parent) && is(name.local, "math"))))
        return TAG_MATHML;
    if ((parent == TAG_FOREIGN_OBJECT || tag_is_html(parent)) && tag != TAG_SVG &&
        name.uri == builder->root_uri) {
        const Tag html = html_tag_find(slice_of(name.local));
        return html == TAG_HTML_UNKNOWN ? tag : html;
    }
    return tag;
}

/* Returns the name's number, assigning one if it is new, or ATTR_NONE if the task has failed. */
static AttributeName number_attribute(XmlTree *tree, XmlName name)
{
    if (is(name.local, "href") && (name.uri ? is(name.uri, XLINK_URI) : is(name.prefix, "xlink")))
        return ATTR_XLINK_HREF;
    char qualified[128];
    Slice text = slice_of(name.local);
    if (name.prefix && !is(name.uri, SVG_URI)) {
        snprintf(qualified, sizeof qualified, "%s:%s", name.prefix, name.local);
        text = slice_of(qualified);
    }
    const AttributeName known = xml_find_attribute_name(tree, text);
    if (known)
        return known;
    void **const slot = map_slot(&tree->other_attribute_names, &tree->arena, text);
    const AttributeName number =
        (AttributeName)(ATTR_XLINK_HREF + tree->other_attribute_names.count);
    return slot && (*slot = ARENA_COPY(&tree->arena, &number, 1)) ? number : ATTR_NONE;
}

static AttributeName attribute_of(XmlBuilder *builder, XmlName name)
{
    const char *const space = name.uri ? name.uri : name.prefix;
    NameCacheEntry *const entry = cache_entry(builder->attributes, name);
    if (!builder->task->shortcuts || entry->local != name.local || entry->uri != space)
        *entry = (NameCacheEntry){name.local, space, number_attribute(builder->tree, name)};
    return (AttributeName)entry->number;
}

static bool add_id(XmlTree *tree, XmlNode *element, Slice id)
{
    void **const slot = map_slot(&tree->ids, &tree->arena, id);
    if (slot && !*slot)
        *slot = element;
    return slot != NULL;
}

/* Returns the end of the copy. */
static char *copy_value(char *copy, const XmlRawAttribute *raw)
{
    const Slice value = raw->value;
    if (raw->is_verbatim)
        for (size_t i = 0; i < value.length; i++)
            copy[i] = (char)MAX((uint8_t)value.data[i], ' ');
    else
        slice_copy(copy, value);
    copy[value.length] = '\0';
    return copy + value.length + 1;
}

/* The values follow the attributes, with no padding between them. */
static XmlAttribute *alloc_attributes(Arena *arena, const XmlRawAttribute *raw, size_t count)
{
    uint64_t bytes = count * sizeof(XmlAttribute);
    for (size_t i = 0; i < count; i++)
        bytes += raw[i].value.length + 1;
    return arena_alloc(arena, (size_t)MIN(bytes, SIZE_MAX), 1);
}

static bool add_attributes(XmlBuilder *builder, XmlNode *element, const XmlRawAttribute *raw,
                           size_t count)
{
    XmlTree *const tree = builder->tree;
    XmlAttribute *const attributes = alloc_attributes(&tree->arena, raw, count);
    if (!attributes)
        return false;
    XmlAttribute *listed = attributes, *other = attributes + count, *xlink_href = NULL;
    char *text = (char *)(attributes + count);
    bool has_href = false;
    for (const XmlRawAttribute *end = raw + count; raw < end; raw++) {
        const Slice value = raw->value;
        const AttributeName name = attribute_of(builder, raw->name);
        XmlAttribute *const attribute = name <= ATTR_XLINK_HREF ? listed++ : --other;
        *attribute = (XmlAttribute){text, (uint32_t)value.length, name};
        text = copy_value(text, raw);
        if (!name || (name == ATTR_ID && !add_id(tree, element, value)))
            return false;
        has_href |= name == ATTR_HREF;
        tree->has_base |= name == ATTR_XML_BASE;
        if (name == ATTR_XLINK_HREF) {
            xlink_href = attribute;
            attribute->name = ATTR_NONE;
        }
    }
    if (xlink_href && !has_href)
        xlink_href->name = ATTR_HREF;
    element->attributes = attributes;
    element->attribute_count = (uint16_t)count;
    return true;
}

static XmlNode *add_node(XmlBuilder *builder, Tag tag, Slice text, unsigned line)
{
    XmlTree *const tree = builder->tree;
    XmlNode *const node = arena_alloc(&tree->arena, 1, sizeof *node), *const last = builder->last;
    const char *const name = tag_text(tag);
    const char *const kept = name ? name : arena_string(&tree->arena, text);
    if (!node || !kept)
        return NULL;
    *node = (XmlNode){.tree = tree,
                      .parent = builder->open,
                      .text = kept,
                      .length = (uint32_t)text.length,
                      .line = line,
                      .tag = (uint16_t)tag};
    if (last) {
        last->next = node;
        node->previous_element = last->tag == TAG_CHARACTERS ? last->previous_element : last;
    } else {
        *(builder->open ? &builder->open->first_child : &tree->root) = node;
    }
    return builder->last = node;
}

static bool flush_text(XmlBuilder *builder)
{
    const Slice text = {builder->text.items, builder->text.count};
    builder->text.count = 0;
    return text.length == 0 || add_node(builder, TAG_CHARACTERS, text, builder->open->line);
}

bool xml_builder_add_text(XmlBuilder *builder, Slice text)
{
    Bytes *const pending = &builder->text;
    if (!builder->open || text.length == 0)
        return true;
    /* Editors store megabytes of private data in foreign elements. Only a tref could use it. */
    const bool is_private =
        builder->open->tag == TAG_FOREIGN && !xml_attribute(builder->open, ATTR_ID).data;
    if (!builder->space_preserver && pending->count == 0 &&
        (is_private || slice_trim(text).length == 0))
        return true;
    if (!ARRAY_RESERVE(builder->task, pending, text.length))
        return false;
    memcpy(pending->items + pending->count, text.data, text.length);
    pending->count += text.length;
    return true;
}

static bool add_sheet(XmlBuilder *builder, XmlSheet sheet)
{
    XmlSheet *const copy = ARENA_COPY(&builder->tree->arena, &sheet, 1);
    if (!copy)
        return false;
    *builder->next_sheet = copy;
    builder->next_sheet = &copy->next;
    return true;
}

bool xml_builder_link_sheet(XmlBuilder *builder, Slice instruction, unsigned line)
{
    if (slice_equals(xml_pseudo_attribute(instruction, "alternate"), "yes"))
        return true;
    instruction.data = arena_string(&builder->tree->arena, instruction);
    return instruction.data &&
           add_sheet(builder, (XmlSheet){.href = xml_pseudo_attribute(instruction, "href"),
                                         .type = xml_pseudo_attribute(instruction, "type"),
                                         .media = xml_pseudo_attribute(instruction, "media"),
                                         .line = line});
}

static bool note_if_sheet(XmlBuilder *builder, const XmlNode *element)
{
    const bool links = element->tag == TAG_HTML_LINK &&
                       slice_equals_nocase(xml_attribute(element, ATTR_REL), "stylesheet");
    if (!links && element->tag != TAG_STYLE && element->tag != TAG_HTML_STYLE)
        return true;
    return add_sheet(builder,
                     (XmlSheet){.element = element,
                                .href = links ? xml_attribute(element, ATTR_HREF) : (Slice){0},
                                .type = xml_attribute(element, ATTR_TYPE),
                                .media = xml_attribute(element, ATTR_MEDIA),
                                .line = element->line});
}

static bool check_limits(const XmlBuilder *builder, unsigned line)
{
    Task *const task = builder->task;
    const Location where = {builder->tree->path, line};
    if (builder->depth >= task->limits.nesting)
        return task_exceed(task, SPANVG_LIMIT_NESTING, where,
                           "elements are nested deeper than the nesting limit of %zu",
                           task->limits.nesting);
    task->reading = where;
    return task_charge(task, WORK_PARSED_ELEMENTS, builder->tree->element_count + 1);
}

bool xml_builder_start_element(XmlBuilder *builder, XmlName name, const XmlRawAttribute *attributes,
                               size_t count, unsigned line)
{
    if (!check_limits(builder, line) || !flush_text(builder))
        return false;
    if (!builder->open)
        builder->root_uri = name.uri;
    const Tag tag = tag_of(builder, name);
    XmlNode *const element = add_node(builder, tag, slice_of(name.local), line);
    if (!element || (count > 0 && !add_attributes(builder, element, attributes, count)))
        return false;
    element->index = (uint32_t)builder->tree->element_count++;
    builder->tree->has_tag[tag] = true;
    if (!builder->space_preserver &&
        (tag == TAG_TEXT || tag == TAG_FLOW_ROOT || tag == TAG_STYLE || tag == TAG_FOREIGN_OBJECT))
        builder->space_preserver = element;
    builder->open = element;
    builder->last = NULL;
    builder->depth++;
    return note_if_sheet(builder, element);
}

bool xml_builder_end_element(XmlBuilder *builder)
{
    if (!builder->open || !flush_text(builder))
        return !task_failed(builder->task);
    if (builder->space_preserver == builder->open)
        builder->space_preserver = NULL;
    builder->last = builder->open;
    builder->open = (XmlNode *)builder->open->parent;
    builder->depth--;
    return true;
}
