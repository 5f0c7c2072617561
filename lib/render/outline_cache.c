/* A cached outline is one block: the Outline, its runs, their vertices and extents, its edge table
 * and its mask. */
#include "render/outline_cache.h"

/* A plain fill with no more points is as quick to prepare as to look up. This also keeps out the
 * rectangles that a render makes for itself, which are no part of the scene and so have no name. */
#define MAX_TRIVIAL_POINTS 4

/* In pixels. A narrower outline is seldom cut by the side of a region. */
#define MAX_WIDTH_WITHOUT_EXTENTS 128

/* Everything that an outline depends on. It has no padding, and ends before the members that do not
 * apply: `visible` is the same for all that are movable. */
struct CachedOutlineKey {
    uint64_t kind;
    CacheName path;
    Matrix transform;
    uint32_t style, dash_count;
    Box visible;
    double width, miter_limit;
    CacheName dashes;
    double dash_offset;
};

#define STYLE_MOVABLE (1u << 3)

static Slice key_bytes(const CachedOutlineKey *key)
{
    const size_t length = key->dash_count              ? sizeof *key
                          : key->width != 0            ? offsetof(CachedOutlineKey, dashes)
                          : key->style & STYLE_MOVABLE ? offsetof(CachedOutlineKey, visible)
                                                       : offsetof(CachedOutlineKey, width);
    return (Slice){(const char *)key, length};
}

/* Naming a frame's path reads all of it, so that is done once for all the copies. */
static CacheName name_shape_path(DisplayList *list, const Shape *shape)
{
    if (!list->cache.reuse->frame || !shape_is_copy(shape))
        return name_path(&list->cache, shape->path);
    const uintptr_t address = (uintptr_t)shape->path;
    const CacheName *const known = map_get(&list->path_names, MAP_KEY(address));
    if (known)
        return *known;
    const CacheName name = name_path(&list->cache, shape->path);
    map_put(&list->path_names, &list->arena, MAP_KEY(address), ARENA_COPY(&list->arena, &name, 1));
    return name;
}

static bool make_key(DisplayList *list, const Outline *outline, CachedOutlineKey *key)
{
    const Shape *const shape = outline->shape;
    const Stroke *const stroke = shape->stroke;
    if (!stroke && !shape_is_copy(shape) && shape->path->point_count <= MAX_TRIVIAL_POINTS)
        return false;
    *key = (CachedOutlineKey){CACHED_OUTLINE, name_shape_path(list, shape), *outline->transform,
                              .visible = outline->visible,
                              .style = shape->fill_rule | outline->antialias << 1 |
                                       (outline->movable ? STYLE_MOVABLE : 0) |
                                       (unsigned)outline->wants_cached_mask << 4 |
                                       (unsigned)outline->partial << 5 | shape->flags << 12};
    if (stroke) {
        key->width = stroke->width;
        key->miter_limit = stroke->miter_limit;
        key->style |= stroke->cap << 6 | stroke->join << 9;
    }
    if (stroke && stroke->dash_count) {
        key->dash_count = (uint32_t)stroke->dash_count;
        key->dashes = name_array(&list->cache, stroke->dashes, stroke->dash_count * sizeof(double));
        key->dash_offset = stroke->dash_offset;
    }
    return key->path.number && (!key->dash_count || key->dashes.number);
}

const Outline *outline_cache_find(DisplayList *list, Outline *outline)
{
    CachedOutlineKey key;
    if (!make_key(list, outline, &key))
        return NULL;
    const Outline *const cached = cache_find(&list->cache.lease, key_bytes(&key));
    if (!cached)
        outline->cache_key = ARENA_COPY(&list->arena, &key, 1);
    return cached;
}

static size_t extent_count(const Edges *edges)
{
    return box_width(edges->box) > MAX_WIDTH_WITHOUT_EXTENTS ? edges->run_count : 0;
}

static size_t table_bytes(const Edges *edges)
{
    if (!edges->table)
        return 0;
    const int strips = ((edges->box.y1 - 1) >> STRIP_SHIFT) - (edges->box.y0 >> STRIP_SHIFT) + 1;
    return edges->table[strips] * sizeof *edges->table;
}

static size_t mask_bytes(const CachedMask *mask)
{
    return (size_t)box_area(mask->box) + MAX_LANES;
}

/* Copies bytes to *room, and moves that past them. */
static void *append(char **room, const void *bytes, size_t length)
{
    void *const copy = length ? memcpy(*room, bytes, length) : NULL;
    *room += length;
    return copy;
}

static void copy_edges(Edges *edges, char *room)
{
    EdgeRun *const runs = append(&room, edges->runs, edges->run_count * sizeof *runs);
    const Vertex *const vertices =
        append(&room, edges->vertices, edges->vertex_count * sizeof *vertices);
    RunExtent *const extents = (RunExtent *)room;
    room += extent_count(edges) * sizeof *extents;
    for (size_t i = 0; i < extent_count(edges); i++)
        extents[i] = run_extent(&edges->runs[i]);
    for (size_t i = 0; runs && i < edges->run_count; i++)
        runs[i].top = vertices + (runs[i].top - edges->vertices);
    edges->extents = extent_count(edges) ? extents : NULL;
    edges->vertices = vertices;
    edges->runs = runs;
    edges->table = append(&room, edges->table, table_bytes(edges));
}

/* A mask takes the place of the edges. */
static void copy_mask(Outline *outline, char *room)
{
    CachedMask *const mask = append(&room, outline->cached_mask, sizeof *mask);
    mask->bytes = append(&room, mask->bytes, mask_bytes(mask));
    outline->cached_mask = mask;
    outline->edges = (Edges){.box = outline->edges.box};
}

bool outline_cache_add(CacheLease *lease, Outline *outline)
{
    const Edges *const edges = &outline->edges;
    const size_t bytes = outline->cached_mask
                             ? sizeof(CachedMask) + mask_bytes(outline->cached_mask)
                             : edges->run_count * sizeof(EdgeRun) +
                                   edges->vertex_count * sizeof(Vertex) +
                                   extent_count(edges) * sizeof(RunExtent) + table_bytes(edges);
    Outline *const copy = cache_reserve(lease, key_bytes(outline->cache_key), sizeof *copy + bytes);
    if (!copy)
        return false;
    *copy = *outline;
    copy->shape = NULL;
    copy->transform = NULL;
    copy->cache_key = NULL;
    copy->next_part = NULL;
    if (copy->cached_mask)
        copy_mask(copy, (char *)(copy + 1));
    else
        copy_edges(&copy->edges, (char *)(copy + 1));
    const Outline *const cached = cache_add(lease, copy);
    if (!cached)
        return false;
    outline->edges = cached->edges;
    outline->cached_mask = cached->cached_mask;
    return true;
}
