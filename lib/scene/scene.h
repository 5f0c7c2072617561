/* What to draw, with every unit, reference and bounding box resolved.
 *
 * A scene lives in one arena and never changes, so any number of threads may draw it. Nodes may
 * have several parents but form no cycles. Images are shapes filled with an image; glyphs are
 * shapes that share a path; an element with a fill and a stroke is two shapes.
 *
 * Caches compare scenes by what scene/describe.c writes, so a new member that affects pixels must
 * be added there too. */
#pragma once

#include "geometry/stroke_style.h"
#include "paint/gradient.h"
#include "paint/image.h"
#include "paint/mask.h"

typedef struct Node Node;
typedef struct Filter Filter;             /* scene/filter.h */
typedef struct GroupIndex GroupIndex;     /* scene/group_index.h */
typedef struct MeshGradient MeshGradient; /* paint/mesh_gradient.h */
typedef struct Semantics Semantics;       /* scene/semantics.h */

/* `content` is clipped to `tile` and repeated by the tile's width and height. Both are in the
 * paint's coordinates. */
typedef struct Pattern {
    Rect tile;
    const Node *content;
} Pattern;

typedef enum ServerKind { SERVER_GRADIENT, SERVER_IMAGE, SERVER_PATTERN, SERVER_MESH } ServerKind;

typedef struct PaintServer {
    ServerKind kind;
    Matrix transform; /* from the paint's coordinates to those of the shape's path */
    union {
        Gradient gradient;
        Image image;
        Pattern pattern;
        const MeshGradient *mesh;
    };
} PaintServer;

typedef struct Paint {
    Color color;               /* with a server, only the alpha counts, as an opacity */
    const PaintServer *server; /* NULL for a plain colour */
} Paint;

typedef enum ShapeFlag {
    SHAPE_CRISP = 1 << 0,  /* no antialiasing */
    SHAPE_SHARED = 1 << 1, /* other shapes are likely to have the same path: `use` and markers */
    SHAPE_GLYPH = 1 << 2,  /* shared too, and may move by a fraction of a pixel to reuse coverage */
    SHAPE_HAIRLINE = 1 << 3, /* a stroke that is one pixel wide at any scale, and has no miters */
} ShapeFlag;

typedef struct Shape {
    const Path *path;
    const Stroke *stroke; /* NULL to fill the path */
    Paint paint;
    spanvg_fill_rule fill_rule;
    unsigned flags;
} Shape;

/* What happens to a group as a whole. Start from EFFECTS_NONE. The clip and the mask are in the
 * coordinates of the group's children. */
typedef struct Effects {
    const Node *clip; /* opaque fills, in groups that may have clips of their own */
    const Node *mask;
    MaskKind mask_kind;
    spanvg_blend blend;
    float opacity;
    bool isolate; /* a clip alone does not isolate: viewports clip without it */
} Effects;

#define EFFECTS_NONE ((Effects){.opacity = 1})

typedef struct Group {
    const Node *const *children;
    size_t count;
    const Effects *effects;     /* NULL for none */
    const GroupIndex *index;    /* NULL if it has few children */
    const Semantics *semantics; /* NULL for none */
} Group;

typedef enum NodeKind { NODE_SHAPE, NODE_GROUP, NODE_FILTER } NodeKind;

struct Node {
    NodeKind kind;
    bool blends;             /* it mixes with its backdrop by a mode other than normal */
    const Matrix *transform; /* from its own coordinates to its parent's; NULL for the identity */
    Rect bounds;             /* contains everything that it paints, in its own coordinates */
    union {
        Shape shape;
        Group group;
        const Filter *filter; /* what it filters is a node among its inputs */
    };
};

/* An element that has an id. */
typedef struct NamedNode {
    const char *id;
    const Node *node; /* NULL if it paints nothing */
    Matrix to_scene;  /* from the coordinates of the node's parent */
    Rect geometry;    /* its bounding box, in the scene's coordinates */
} NamedNode;

typedef struct Scene {
    Arena arena;
    const Node *root; /* NULL if nothing is painted; the renderer clips it to the scene's size */
    double width, height;
    const NamedNode *names;
    size_t name_count;
    /* Only a scene that is built for export sets these. */
    const char *title; /* may be NULL */
    bool has_links;    /* false if no group is a link */
    bool has_physical_size;
} Scene;

/* The constructors copy `transform` (which may be NULL), the shape, the list of children and the
 * effects (which may be NULL), but not what those point to. They return NULL for a node that would
 * paint nothing, and when the arena fails, which its task records. NULL children are left out, and
 * a group that would change nothing is its only child. A clip or mask that came out as NULL hides
 * everything, so the caller drops the whole group. */
const Node *scene_shape(Arena *arena, const Shape *shape, const Matrix *transform);
const Node *scene_group(Arena *arena, const Node *const *children, size_t count,
                        const Matrix *transform, const Effects *effects);
const Node *scene_filter(Arena *arena, const Filter *filter, Rect bounds, const Matrix *transform);

/* Returns a filled rectangle. With OPAQUE_PAINT it serves as a clip. */
const Node *scene_rect(Arena *arena, Rect rect, Paint paint);
#define OPAQUE_PAINT ((Paint){.color = {0, 0, 0, 1}})

/* Returns the node's bounds in its parent's coordinates, or RECT_NOTHING for NULL. */
Rect node_outer_bounds(const Node *node);

/* Returns whether other shapes are likely to have the same path. */
static inline bool shape_is_copy(const Shape *shape)
{
    return shape->flags & (SHAPE_SHARED | SHAPE_GLYPH);
}

/* Returns whether the shape fills an axis-aligned rectangle under `transform`, and if so sets
 * `rect` to it. */
bool shape_is_rect(const Shape *shape, const Matrix *transform, Rect *rect);

/* Returns whether a clip can be dropped because it is a rectangle that contains `content`, to
 * within `tolerance`. `transform` maps the clip's own coordinates to those of `content`; NULL is
 * the identity. */
bool clip_contains(const Node *clip, const Matrix *transform, Rect content, double tolerance);

/* Returns whether the group's opacity can be passed down to its content, with no layer. That needs
 * a single child, since siblings may overlap, and one that does not blend with its backdrop. */
static inline bool group_can_fold_opacity(const Group *group)
{
    return group->count == 1 && !group->children[0]->blends;
}

/* Returns the first element with that id, or NULL. */
const NamedNode *scene_find(const Scene *scene, const char *id);
