/* Reads documents and everything that they refer to. The resource policy is enforced here. */
#pragma once

#include "base/url.h"
#include "spanvg/document.h"

/* Bytes, inflated if they were gzipped. */
typedef struct Resource {
    Slice bytes;
    void *owned; /* the heap block behind `bytes`, if they are not the caller's */
} Resource;

/* These load the main document, to which no policy applies. On failure they fail the task and
 * return false. The caller frees the result with resource_free(). */
bool resource_read_file(Task *task, const char *path, Resource *resource);
bool resource_from_memory(Task *task, Slice bytes, const char *path, Resource *resource);

/* Where a document may load files from. A zeroed ResourcePolicy allows only data: URLs. */
typedef struct ResourcePolicy {
    const char *root;            /* a folder, or NULL */
    bool root_is_base;           /* the document has no folder of its own for relative links */
    spanvg_read_file *read_file; /* stands in for the file system, if it is not NULL */
    void *user;
} ResourcePolicy;

/* Returns false when out of memory. */
bool resource_policy_init(ResourcePolicy *policy, Arena *arena, const spanvg_load_options *options);

/* Loads a data: URL, or a regular file under the policy's root. `url` comes from url_resolve(); its
 * fragment is ignored. If it is missing or refused, this warns at `where` and returns false.
 * Passing a limit or running out of memory also fails the task. The caller frees the result with
 * resource_free(). */
bool resource_load(Task *task, const ResourcePolicy *policy, Slice url, Location where,
                   Resource *resource);

void resource_free(Task *task, Resource *resource);
