/* Writes parts of a scene as bytes, such that parts with the same bytes are drawn alike. The bytes
 * hold no address except those of images' pixels, so they can be compared between scenes that were
 * built from one parsed document. */
#pragma once

#include "base/array.h"
#include "scene/scene.h"

typedef struct Description {
    Task *task;
    size_t max_bytes;
    bool incomplete; /* it would have been too long, or the task has failed */
    ARRAY(char) bytes;
} Description;

/* Each of these appends to the description. */
void describe_bytes(Description *description, const void *bytes, size_t length);
void describe_path(Description *description, const Path *path);
/* `node` may be NULL. */
void describe_node(Description *description, const Node *node);
