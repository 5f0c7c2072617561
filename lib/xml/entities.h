/* The entities of a document: finding them, and the limits on expanding them. */
#pragma once

#include "base/map.h"
#include "xml/libxml.h"

typedef struct XmlEntities {
    Arena arena;
    xmlParserCtxt *context; /* whose document holds the declared entities */
    xmlDoc *undeclared;     /* holds what stands in for the others; made when first needed */
    Map expansions;         /* by name: how deep and how large each entity is */
    size_t expanded_bytes, max_expanded_bytes;
} XmlEntities;

/* `length` is that of the document, which sets the default limit. */
XmlEntities xml_entities_start(Task *task, xmlParserCtxt *context, size_t length);
void xml_entities_free(XmlEntities *entities);

/* Returns the entity for a reference at `where`, and charges for its text. An undeclared one is
 * taken from HTML's list, or else is empty. Returns NULL if the task has failed. */
xmlEntity *xml_entities_expand(XmlEntities *entities, const xmlChar *name, Location where);

/* Charges for other text that a DTD multiplies. Returns false past the limit. */
bool xml_entities_charge(XmlEntities *entities, size_t bytes, Location where);
