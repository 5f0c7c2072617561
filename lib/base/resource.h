/* The one policy through which documents and all that they refer to are read. */
#pragma once

#include "base/url.h"

/* Bytes, inflated if they were gzipped. */
typedef struct Resource {
    Slice bytes;
    void *owned; /* the heap block behind `bytes`, if they are not the caller's */
} Resource;

/* The document that the caller named, wherever it lies. These fail the task when they fail. */
bool resource_read_file(Task *task, const char *path, Resource *resource);
bool resource_from_memory(Task *task, Slice bytes, const char *path, Resource *resource);

/* Where a document may load files from. A zero ResourcePolicy lets only data: URLs through. */
typedef struct ResourcePolicy {
    const char *root;  /* a folder, or NULL */
    bool root_is_base; /* the document has no folder of its own for relative links */
} ResourcePolicy;

/* `root` and `path` are as in spanvg_load_options. False when out of memory. */
bool resource_policy_init(ResourcePolicy *policy, Arena *arena, const char *root, const char *path);

/* Loads a data: URL, or a regular file under the policy's root. `url` comes from url_resolve; its
 * fragment is ignored. What is missing or refused gives a warning at `where`, and false. So does a
 * limit or a lack of memory, but those fail the task. */
bool resource_load(Task *task, const ResourcePolicy *policy, Slice url, Location where,
                   Resource *resource);

void resource_free(Task *task, Resource *resource);
