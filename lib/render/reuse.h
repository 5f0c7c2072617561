/* How one call uses the caller's cache, and the names by which its keys refer to a scene's parts.
 *
 * An address alone is no name, because the cache outlives documents. A part of a still document is
 * named by its address and the document's identity, which costs the same however large the part is.
 * The frames of an animation are separate scenes, so their parts are named by their content. */
#pragma once

#include "render/cache.h"
#include "render/render.h"
#include "scene/describe.h"

/* What a render and those nested in it share. */
typedef struct Reuse {
    CacheLease lease;  /* for the calling thread only */
    uint64_t document; /* the number of the document's identity */
    bool frame;
    /* A file can multiply this work, which a call without a cache does not do. So running out is no
     * refusal: the call goes on without that use of the cache. */
    _Atomic int64_t content_bytes_left; /* for describing the parts of a frame */
    _Atomic int64_t passes_ahead_left;  /* for filtering pixels that are out of sight */
} Reuse;

/* Equal names stand for equal content. */
typedef struct CacheName {
    uint64_t number; /* from cache_intern(); 0 if the part has no name, and cannot be cached */
    uint64_t address;
} CacheName;

/* Returns whether the call has a cache to use. reuse_end() must follow either way. */
bool reuse_begin(Reuse *reuse, Task *task, const CacheSettings *settings);
void reuse_end(Reuse *reuse);

/* One thread's access to the cache. Zero-initialised, it stands for a call without one. */
typedef struct CacheClient {
    Reuse *reuse;
    CacheLease lease;
    Description description; /* keeps its memory from one name to the next */
} CacheClient;

/* `reuse` may be NULL. */
CacheClient cache_client(Reuse *reuse);
/* Ends the client's lease. */
void cache_client_free(CacheClient *client);

/* These name something that the document's scene holds. The client must have a cache. */
CacheName name_path(CacheClient *client, const Path *path);
CacheName name_array(CacheClient *client, const void *items, size_t bytes);
CacheName name_image(const CacheClient *client, const Image *image);
CacheName name_node(CacheClient *client, const Node *node);
