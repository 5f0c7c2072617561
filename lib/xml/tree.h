/* A parsed XML document: elements, attributes and text, in UTF-8. It never changes, except that
 * animation exchanges an element's attributes between one scene and the next. */
#pragma once

#include "base/map.h"
#include "base/resource.h"
#include "xml/names.h"

typedef struct XmlTree XmlTree;

typedef struct XmlAttribute {
    const char *value; /* ends in NUL */
    uint32_t length;
    AttributeName name;
} XmlAttribute;

/* An element, or a run of text. Text is kept only where it can mean something: inside text,
 * flowRoot, style and foreignObject elements, and wherever else it is not all white space. */
typedef struct XmlNode {
    const XmlTree *tree;
    const struct XmlNode *parent, *first_child, *next;
    const struct XmlNode *previous_element;
    const char *text; /* an element's local name, or a text node's characters; ends in NUL */
    const XmlAttribute *attributes; /* those with a listed name come first */
    uint32_t length;                /* of `text` */
    uint32_t index; /* of an element, in document order: below the tree's element_count */
    uint32_t line;
    uint16_t attribute_count;
    uint16_t tag; /* a Tag */
} XmlNode;

/* A style element, a link element or an xml-stylesheet instruction. */
typedef struct XmlSheet {
    const struct XmlSheet *next;
    const XmlNode *element; /* NULL for an instruction */
    Slice href, type, media;
    unsigned line;
} XmlSheet;

struct XmlTree {
    Arena arena;
    const XmlNode *root; /* an svg element */
    const char *path;    /* for messages; may be NULL */
    Slice url;           /* the base of its links; may be empty */
    size_t element_count;
    const XmlSheet *sheets; /* in document order */
    Map ids, other_attribute_names;
    bool has_base; /* whether any element has xml:base */
    bool has_tag[TAG_COUNT];
};

/* Parses the main document; `path` may be NULL. Returns NULL if the task has failed. The tree keeps
 * no pointer into `bytes`. The caller frees it with xml_destroy() before its task ends. */
XmlTree *xml_parse(Task *task, Slice bytes, const char *path);

/* Parses a document that another refers to at `where`, by the resolved `url`. If it is not SVG or
 * is malformed, this warns and returns NULL without failing the task. */
XmlTree *xml_parse_linked(Task *task, Slice bytes, Slice url, Location where);

void xml_destroy(XmlTree *tree);

/* Returns the first element with that id, or NULL. */
const XmlNode *xml_find_id(const XmlTree *tree, Slice id);

/* Returns the element that a URL's fragment names, or NULL. It understands percent-escapes and
 * xpointer(id()). */
const XmlNode *xml_find_fragment(const XmlTree *tree, Slice fragment);

/* Returns this tree's number for an attribute name, or ATTR_NONE if it has none. */
AttributeName xml_find_attribute_name(const XmlTree *tree, Slice name);

/* Resolves `reference` against the element's xml:base and the document's URL. A bare fragment is
 * returned unchanged. `data` is NULL when out of memory. */
Slice xml_resolve_url(const XmlNode *element, Arena *arena, Slice reference);

/* Returns the nearest xml:lang or lang, which is empty if there is none. */
Slice xml_language(const XmlNode *element);

/* Returns the attribute's value, whose `data` is NULL if the attribute is absent. */
static inline Slice xml_attribute(const XmlNode *element, AttributeName name)
{
    const XmlAttribute *attribute = element->attributes;
    for (unsigned left = element->attribute_count; left > 0; left--, attribute++) {
        if (attribute->name == name)
            return (Slice){attribute->value, attribute->length};
        if (attribute->name >= ATTR_COUNT && name < ATTR_COUNT)
            break;
    }
    return (Slice){NULL, 0};
}

static inline Slice xml_text(const XmlNode *node)
{
    return (Slice){node->text, node->length};
}

/* Gives the element other attributes, in the order that XmlNode describes. The caller keeps them
 * alive, and puts the old ones back before freeing them. */
static inline void xml_set_attributes(const XmlNode *element, const XmlAttribute *attributes,
                                      uint16_t count)
{
    XmlNode *const changed = (XmlNode *)element;
    changed->attributes = attributes;
    changed->attribute_count = count;
}

static inline Location xml_location(const XmlNode *node)
{
    return (Location){node->tree->path, node->line};
}

/* Returns the first element among `node` and its later siblings, or NULL. `node` may be NULL. */
static inline const XmlNode *xml_skip_text(const XmlNode *node)
{
    while (node && node->tag == TAG_CHARACTERS)
        node = node->next;
    return node;
}

static inline const XmlNode *xml_first_element(const XmlNode *parent)
{
    return xml_skip_text(parent->first_child);
}

static inline const XmlNode *xml_next_element(const XmlNode *node)
{
    return xml_skip_text(node->next);
}

/* Returns the first of `node` and its later siblings with that tag, or NULL. `node` may be NULL. */
static inline const XmlNode *xml_seek(const XmlNode *node, Tag tag)
{
    while (node && node->tag != tag)
        node = node->next;
    return node;
}

static inline size_t xml_count_children(const XmlNode *parent, Tag tag)
{
    size_t count = 0;
    for (const XmlNode *child = parent->first_child; child; child = child->next)
        count += child->tag == tag;
    return count;
}

/* Returns the next node in document order, text included, or NULL at the end of the subtree
 * `top`. */
static inline const XmlNode *xml_following(const XmlNode *node, const XmlNode *top)
{
    if (node->first_child)
        return node->first_child;
    while (node != top && !node->next)
        node = node->parent;
    return node == top ? NULL : node->next;
}
