/* A scene laid out for one transform, as a flat list of operations on a stack of layers. */
#pragma once

#include "base/map.h"
#include "paint/fill.h"
#include "render/context.h"

/* A shape's geometry in pixels. The list says which are needed; outliner.h works them out. */
typedef struct Outline {
    const Shape *shape;
    const Matrix *transform;
    Box visible;
    spanvg_antialias antialias;
    bool movable;           /* operations place it by their offset */
    bool wants_cached_mask; /* they move it by whole pixels only */
    const CachedMask *cached_mask;
    Edges edges;
} Outline;

typedef struct FilterLayer FilterLayer;

typedef enum OpKind {
    OP_FILL,   /* a source, through an outline */
    OP_FILTER, /* the result of a filter */
    OP_MESH,   /* a mesh gradient, on a layer that is still transparent */
    OP_PUSH,   /* begins a transparent layer */
    OP_POP,    /* ends it, and lays it over the one beneath, through an outline */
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
    uint8_t mode;    /* a spanvg_blend or a MaskKind */
    uint8_t opacity; /* of a layer or filter result */
    Pixel color;     /* where there is no source */
    Vertex offset;
    const Outline *outline; /* NULL for the whole box */
    union {
        const Source *source;
        FilterLayer *filter;
        const MeshPlacement *mesh;
    };
} Op;

typedef struct DisplayList {
    RenderContext context;
    Box frame; /* geometry outside this need not be right */
    Arena arena;
    ARRAY(Op) ops;
    ARRAY(Outline *) outlines;
    size_t deepest_layer;
    uint64_t path_points; /* in all the outlines: a measure of the work to prepare them */
    Map shared_outlines, ramps, images;
} DisplayList;

/* The list starts zeroed but for `context`, and is to be freed even if this fails. */
bool display_list_build(DisplayList *list, const Node *node, const RenderSettings *settings,
                        Box box);
void display_list_free(DisplayList *list);
