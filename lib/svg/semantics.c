#include "svg/semantics.h"

#include "scene/semantics.h"

static bool is_link(const XmlNode *element)
{
    return (element->tag == TAG_A || element->tag == TAG_HTML_A) &&
           slice_trim(xml_attribute(element, ATTR_HREF)).length;
}

/* As in browsers, the links of an embedded picture do not work. */
const Node *semantics_link(Builder *builder, const XmlNode *element, const Node *node)
{
    if (!node || !builder_keeps_semantics(builder) || !is_link(element) ||
        !builder->document->main || element->tree != builder->document->main->tree)
        return node;
    const Slice url = slice_trim(xml_attribute(element, ATTR_HREF));
    const Semantics semantics = {.link = arena_string(builder->arena, url)};
    return task_charge(builder->task, WORK_REREAD_BYTE, url.length)
               ? scene_with_semantics(builder->arena, node, &semantics)
               : NULL;
}

const XmlNode *semantics_find_inline_link(const Builder *builder, const XmlNode *element)
{
    if (!builder_keeps_semantics(builder))
        return NULL;
    while (element->parent && !is_link(element) && element->tag != TAG_TEXT &&
           element->tag != TAG_FLOW_ROOT && element->tag != TAG_FOREIGN_OBJECT)
        element = element->parent;
    return is_link(element) ? element : NULL;
}

/* Returns the element's text with its white space collapsed, or NULL if there is none. */
static const char *read_title(Builder *builder, const XmlNode *title)
{
    size_t room = 1, length = 0;
    for (const XmlNode *node = title; node; node = xml_following(node, title))
        room += node->tag == TAG_CHARACTERS ? node->length : 0;
    char *const text = arena_alloc(builder->arena, room, 1);
    if (!text)
        return NULL;
    for (const XmlNode *node = title; node; node = xml_following(node, title))
        for (size_t i = 0; node->tag == TAG_CHARACTERS && i < node->length; i++)
            if (!ascii_is_space(node->text[i]))
                text[length++] = node->text[i];
            else if (length && text[length - 1] != ' ')
                text[length++] = ' ';
    text[slice_trim((Slice){text, length}).length] = '\0';
    return *text ? text : NULL;
}

static bool is_physical_length(Slice length)
{
    static const char *const units[] = {"mm", "cm", "in", "pt", "pc"};
    length = slice_trim(length);
    for (size_t i = 0; length.length > 2 && i < COUNT_OF(units); i++)
        if (slice_equals_nocase(slice_from(length, length.length - 2), units[i]))
            return true;
    return false;
}

void semantics_describe(Builder *builder, const XmlNode *root, Scene *scene)
{
    if (!builder->document->options.for_export)
        return;
    const XmlNode *const title = xml_seek(root->first_child, TAG_TITLE);
    scene->title = title ? read_title(builder, title) : NULL;
    scene->has_links = root->tree->has_tag[TAG_A] || root->tree->has_tag[TAG_HTML_A];
    scene->has_physical_size = is_physical_length(xml_attribute(root, ATTR_WIDTH)) ||
                               is_physical_length(xml_attribute(root, ATTR_HEIGHT));
}
