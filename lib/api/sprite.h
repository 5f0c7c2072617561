/* Finding elements by id. A sprite sheet builds those that its scene lacks when they are first
 * asked for. */
#pragma once

#include "api/document.h"
#include "api/source.h"

/* Decides whether a source that has just been opened is a sprite sheet, and lists its ids if so.
 * Returns false if the task has failed. */
bool sprites_list(DocumentSource *source);

static inline bool document_is_sheet(const spanvg_document *document)
{
    return document->source && document->source->is_sheet;
}

/* Returns the element with that id, which lasts as long as the document. Returns NULL if there is
 * none, or if `call` has failed. */
const NamedNode *document_find_element(Task *call, const spanvg_document *document, const char *id);

/* Returns the rectangle by which an element is fitted to a box: a symbol's viewport, or else what
 * it paints. Check `call` afterwards. */
Rect document_element_frame(Task *call, const spanvg_document *document, const NamedNode *named);

void sprites_free(spanvg_document *document);
