#include "render/reuse.h"

#include "base/map.h"

/* A longer description, as a fraction of the cache, would push out more than it could save. */
#define CACHE_BYTES_PER_DESCRIPTION_BYTE 4

/* Describing a frame may take about a tenth of a second, and filtering ahead about as long. */
#define MAX_DESCRIBED_BYTES ((int64_t)128 << 20)
#define MAX_PASSES_AHEAD ((int64_t)128 << 20)

bool reuse_begin(Reuse *reuse, Task *task, const CacheSettings *settings)
{
    *reuse = (Reuse){{settings->cache, task, {0}},
                     .frame = settings->frame,
                     .content_bytes_left = MAX_DESCRIBED_BYTES,
                     .passes_ahead_left = MAX_PASSES_AHEAD};
    if (!settings->cache || !task->shortcuts)
        return false;
    const uint64_t key[] = {CACHED_DOCUMENT, (uintptr_t)settings->document};
    reuse->document = cache_intern(&reuse->lease, MAP_KEY(key), settings->document);
    return reuse->document != 0;
}

void reuse_end(Reuse *reuse)
{
    cache_release(&reuse->lease);
}

CacheClient cache_client(Reuse *reuse)
{
    if (!reuse)
        return (CacheClient){0};
    Task *const task = reuse->lease.task;
    return (CacheClient){reuse, {reuse->lease.cache, task, {0}}, .description.task = task};
}

void cache_client_free(CacheClient *client)
{
    cache_release(&client->lease);
    ARRAY_FREE(client->description.task, &client->description.bytes);
}

static CacheName name_by_address(const CacheClient *client, const void *address)
{
    return (CacheName){client->reuse->document, (uintptr_t)address};
}

/* A description may hold the addresses of the document's images, so it starts with the document. */
static Description *begin_description(CacheClient *client)
{
    Description *const description = &client->description;
    const int64_t left = client->reuse->content_bytes_left;
    description->max_bytes = MIN(
        cache_bound(client->lease.cache) / CACHE_BYTES_PER_DESCRIPTION_BYTE, (size_t)MAX(left, 0));
    description->incomplete = false;
    description->bytes.count = 0;
    const uint64_t head[] = {CACHED_CONTENT, client->reuse->document};
    describe_bytes(description, head, sizeof head);
    return description;
}

static CacheName name_by_description(CacheClient *client)
{
    const Description *const description = &client->description;
    const Slice key = {description->bytes.items, description->bytes.count};
    client->reuse->content_bytes_left -= (int64_t)key.length;
    return (CacheName){description->incomplete ? 0 : cache_intern(&client->lease, key, NULL), 0};
}

CacheName name_path(CacheClient *client, const Path *path)
{
    if (!client->reuse->frame)
        return name_by_address(client, path);
    describe_path(begin_description(client), path);
    return name_by_description(client);
}

CacheName name_array(CacheClient *client, const void *items, size_t bytes)
{
    if (!client->reuse->frame)
        return name_by_address(client, items);
    describe_bytes(begin_description(client), items, bytes);
    return name_by_description(client);
}

/* All the frames of an animation share its images. */
CacheName name_image(const CacheClient *client, const Image *image)
{
    return name_by_address(client, image->surface.pixels);
}

CacheName name_node(CacheClient *client, const Node *node)
{
    if (!client->reuse->frame)
        return name_by_address(client, node);
    describe_node(begin_description(client), node);
    return name_by_description(client);
}
