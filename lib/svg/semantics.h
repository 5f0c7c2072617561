/* What a scene keeps only when it is built for export: links, text, the title and the kind of its
 * size. For any other scene, these functions do nothing. */
#pragma once

#include "svg/builder.h"

static inline bool builder_keeps_semantics(const Builder *builder)
{
    return builder->document->options.for_export && !builder->frame->scope.clipping;
}

/* Returns the node, which may be NULL, as a link if the element is one. */
const Node *semantics_link(Builder *builder, const XmlNode *element, const Node *node);

/* Returns the nearest link around an element within its text or label, or NULL. */
const XmlNode *semantics_find_inline_link(const Builder *builder, const XmlNode *element);

/* Sets the members of the scene that describe the whole document. */
void semantics_describe(Builder *builder, const XmlNode *root, Scene *scene);
