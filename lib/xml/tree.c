#include "xml/tree.h"

void xml_destroy(XmlTree *tree)
{
    if (!tree)
        return;
    Arena arena = tree->arena; /* which holds the tree itself */
    arena_free(&arena);
}

const XmlNode *xml_find_id(const XmlTree *tree, Slice id)
{
    return map_get(&tree->ids, id);
}

const XmlNode *xml_find_fragment(const XmlTree *tree, Slice fragment)
{
    static const char opening[] = "xpointer(id('", closing[] = "'))";
    const XmlNode *const element = xml_find_id(tree, fragment);
    char text[256];
    if (element || fragment.length > sizeof text)
        return element;
    Slice id = {text, url_unescape(fragment, text)};
    if (slice_starts_with(id, "xpointer(id(") && id.length > strlen(opening) + strlen(closing))
        id = (Slice){text + strlen(opening), id.length - strlen(opening) - strlen(closing)};
    return xml_find_id(tree, id);
}

AttributeName xml_find_attribute_name(const XmlTree *tree, Slice name)
{
    const AttributeName listed = attribute_name_find(name);
    const AttributeName *const other = map_get(&tree->other_attribute_names, name);
    return listed || !other ? listed : *other;
}

Slice xml_resolve_url(const XmlNode *element, Arena *arena, Slice reference)
{
    const XmlTree *const tree = element->tree;
    unsigned bases = 0;
    for (; tree->has_base && element && bases < MAX_XML_BASES; element = element->parent) {
        const Slice base = slice_trim(xml_attribute(element, ATTR_XML_BASE));
        if (base.length == 0)
            continue;
        reference = url_resolve(arena, base, reference);
        if (!reference.data)
            return reference;
        bases++;
    }
    return url_resolve(arena, tree->url, reference);
}

Slice xml_language(const XmlNode *element)
{
    for (; element; element = element->parent) {
        Slice language = xml_attribute(element, ATTR_XML_LANG);
        if (!language.data)
            language = xml_attribute(element, ATTR_LANG);
        if (language.data)
            return language;
    }
    return slice_of("");
}
