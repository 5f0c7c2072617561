/* A scene laid out for one transform, as a flat list of operations on a stack of layers. */
#pragma once

#include "base/map.h"
#include "paint/fill.h"
#include "render/context.h"
#include "render/outline_queue.h"

typedef struct CachedOutlineKey CachedOutlineKey; /* render/outline_cache.c */

/* A shape's geometry in pixels. The list says which are needed; outliner.h computes them. */
struct Outline {
    const Shape *shape; /* this and the transform are NULL in one that comes from a cache */
    const Matrix *transform;
    Box visible;
    const CachedOutlineKey *cache_key; /* NULL unless it is to be offered to the cache */
    spanvg_antialias antialias;
    bool movable;           /* operations place it by their offset */
    bool copy;              /* see shape_is_copy() */
    bool wants_cached_mask; /* operations move it by whole pixels only */
    bool partial; /* it is one part of a huge shape, and is painted only within `visible` */
    const CachedMask *cached_mask;
    Edges edges;
    const struct Outline *next_part;
};

/* A small shape that only one band paints. That band makes its outline, and does not keep it. */
typedef struct LocalShape {
    const Shape *shape;
    const Matrix *transform;
} LocalShape;

typedef struct FilterLayer FilterLayer;

typedef enum OpKind {
    OP_FILL,   /* paints a source inside an outline */
    OP_FILTER, /* paints the result of a filter */
    OP_MESH,   /* paints a mesh gradient on a layer that is still transparent */
    OP_PUSH,   /* begins a transparent layer */
    OP_POP,    /* ends it, and composites it over the one beneath, inside an outline */
    OP_BLEND,  /* ends it, and blends it with the one beneath */
    OP_MASK,   /* ends it, and masks the one beneath with it */
} OpKind;

typedef struct MeshPlacement {
    const MeshGradient *mesh;
    Matrix transform;
} MeshPlacement;

/* The operations that begin and end a layer have one box, which holds those of all between. */
typedef struct Op {
    Box box;
    uint8_t kind;    /* an OpKind */
    uint8_t mode;    /* a spanvg_blend, a MaskKind, or whether a local shape is movable */
    uint8_t opacity; /* of a layer or filter result */
    bool is_local;   /* it has a local shape in place of an outline */
    Pixel color;     /* used when there is no source */
    Vertex offset;
    union {
        const Outline *outline; /* NULL for the whole box */
        const LocalShape *local;
    };
    union {
        const PaintSource *source;
        FilterLayer *filter;
        const MeshPlacement *mesh;
    };
} Op;

typedef struct DisplayList {
    RenderContext context;
    Box frame;                    /* geometry outside this need not be right */
    bool splits_shapes;           /* huge shapes are prepared in parts; see render/outline.c */
    int band_y, band_height;      /* where bands start; a height of 0 allows no local shapes */
    const Matrix *last_transform; /* the latest copy in the arena */
    CacheClient cache;
    Arena arena;
    ARRAY(Op) ops;
    OutlineQueue outlines; /* those that need preparing */
    size_t deepest_layer;
    uint64_t local_points;  /* the total of the local shapes, which estimates the work on them */
    unsigned partial_tiles; /* the pattern tiles that were drawn only in part */
    Map shared_outlines, ramps, images, path_names;
} DisplayList;

/* Builds the operations that draw `node` within `box`. The list must be zeroed except for
 * `context`, the bands and the queue. The caller frees it, even after a failure. */
bool display_list_build(DisplayList *list, const Node *node, const RenderSettings *settings,
                        Box box);
void display_list_free(DisplayList *list);

/* Like map_slot, for one of the list's caches. Without shortcuts, the slot is always empty. */
static inline void **display_list_cache(DisplayList *list, Map *cache, Slice key)
{
    void **const slot = map_slot(cache, &list->arena, key);
    if (slot && !list->context.task->shortcuts)
        *slot = NULL;
    return slot;
}
