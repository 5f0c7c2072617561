/* Builds a tree from a parser's events. Each function returns false if the task has failed. */
#pragma once

#include "base/gunzip.h"
#include "xml/tree.h"

/* The parser interns its strings, so equal pointers mean equal names. `prefix` and `uri` may be
 * NULL. */
typedef struct XmlName {
    const char *local, *prefix, *uri;
} XmlName;

typedef struct XmlRawAttribute {
    XmlName name;
    Slice value;
    bool is_verbatim; /* its tabs and line breaks still need normalising to spaces */
} XmlRawAttribute;

/* A cache entry that maps an interned name to its Tag or AttributeName. */
typedef struct NameCacheEntry {
    const char *local, *uri;
    unsigned number;
} NameCacheEntry;

#define NAME_CACHE_BITS 6

typedef struct XmlBuilder {
    Task *task;
    XmlTree *tree;
    XmlNode *open;                  /* the innermost element that has not ended */
    XmlNode *last;                  /* its last child so far */
    const XmlNode *space_preserver; /* the outermost open element in which white space matters */
    size_t depth;
    const char *root_uri;
    const XmlSheet **next_sheet;
    Bytes text; /* characters since the last tag */
    NameCacheEntry tags[1 << NAME_CACHE_BITS], attributes[1 << NAME_CACHE_BITS];
} XmlBuilder;

bool xml_builder_start_element(XmlBuilder *builder, XmlName name, const XmlRawAttribute *attributes,
                               size_t count, unsigned line);
bool xml_builder_end_element(XmlBuilder *builder);
bool xml_builder_add_text(XmlBuilder *builder, Slice text);

/* `instruction` is what follows "<?xml-stylesheet". */
bool xml_builder_link_sheet(XmlBuilder *builder, Slice instruction, unsigned line);
