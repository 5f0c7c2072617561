/* The state of turning one document, and all that it refers to, into a scene.
 *
 * Elements are built depth first. What a level needs from those above it is in a stack of frames
 * on the heap, so the recursion itself uses little of the thread's stack. Functions that give a
 * Node give NULL both for "nothing to draw" and when the task has failed. */
#pragma once

#include "css/cascade.h"
#include "scene/scene.h"
#include "spanvg/document.h"

typedef struct Frame Frame;
typedef struct TextState TextState;
typedef struct ViewBox ViewBox;

typedef struct Mark {
    uint32_t open : 31; /* while the element is being built, its `scope.resources` plus one */
    uint32_t built : 1;
} Mark;

/* A parsed document: the caller's, or one that it refers to. */
typedef struct SvgFile {
    struct SvgFile *next;
    XmlTree *tree;
    Cascade *cascade;
    const ResourcePolicy *policy;
    Mark *marks; /* one for each element */
} SvgFile;

/* An element's bounding boxes, without and with its stroke. */
typedef struct Boxes {
    Rect fill, stroke;
} Boxes;

/* What a frame inherits. */
typedef struct Scope {
    Matrix to_scene;
    Point viewport;          /* the size that percentages are of */
    Frame *context;          /* the nearest that gives context-fill a meaning */
    const Frame *background; /* the nearest with enable-background: new */
    size_t nesting;
    uint32_t resources; /* how many patterns, markers, clips, masks and so on lie around it */
    uint32_t copies;    /* how many references of any kind do */
    bool clipping;      /* only geometry counts: it is part of a clip */
    bool measuring;     /* only the boxes are wanted */
} Scope;

/* An element being built, or a coordinate system inside one. */
struct Frame {
    Frame *parent, *spare;
    size_t level;
    const XmlNode *element;
    Scope scope;
    Matrix transform;  /* to the parent's coordinates */
    Boxes boxes;       /* of what has been built in it */
    size_t first_node; /* where its children start in the builder's `nodes` */
    size_t first_count;
    Mark *mark, earlier_mark;

    /* Imposed on an svg or symbol element that is built in it. A negative side imposes nothing. */
    Point given_size;
    const ViewBox *given_view;

    /* When it is the context: whose paints those are, and the frame that they are laid out in. */
    const Style *context_style;
    Frame *context_space;
    Rect context_box;
    bool context_box_wanted;

    Rect background_region; /* when it starts a background */
};

typedef struct Builder {
    Task *task;
    const spanvg_load_options *options;
    Arena *arena;     /* the scene's */
    Arena scratch;    /* lasts until the scene is built */
    PathBuilder path; /* anyone may reset and use it, until they next call into the builder */
    TextState *text;  /* NULL until there is text */
    ResourcePolicy policy;
    SvgFile *sources, *last_source;
    Frame *frame;
    ARRAY(const Node *) nodes; /* the finished children of every open frame */
    ARRAY(NamedNode) names;
    Point dot_radii; /* of the last circle or ellipse */
    const Path *dot; /* its outline about the origin, once two in a row have had those radii */

    size_t deepest; /* nesting */
    size_t needs;   /* the lowest level of frame whose state was used; see svg/share.h */
    size_t background_reads, background_count;
    Map sources_by_tree, sources_by_url, templates, gradients, stops, meshes, strokes, paths;
    Map images, image_files, links, shares, background_readers;
} Builder;

/* `options` outlives the builder. Whatever this returns, builder_free() follows. */
bool builder_init(Builder *builder, Arena *arena, const spanvg_load_options *options);
void builder_free(Builder *builder);

/* Takes the tree, which may be NULL, and reads its style sheets. A sealed one loads no files. */
SvgFile *builder_adopt(Builder *builder, XmlTree *tree, bool sealed);

SvgFile *builder_find_source(Builder *builder, const XmlTree *tree);

static inline SvgFile *builder_source(Builder *builder, const XmlNode *element)
{
    return builder->last_source->tree == element->tree
               ? builder->last_source
               : builder_find_source(builder, element->tree);
}

static inline Cascade *builder_cascade(Builder *builder, const XmlNode *element)
{
    return builder_source(builder, element)->cascade;
}

/* Both give NULL when the task has failed. */
static inline const Style *builder_style(Builder *builder, const XmlNode *element,
                                         const Style *parent)
{
    return cascade_style(builder_cascade(builder, element), element, parent);
}

static inline const Style *builder_style_in_place(Builder *builder, const XmlNode *element)
{
    return cascade_style_in_place(builder_cascade(builder, element), element);
}

/* Pays for reading the element's attributes once more. */
bool builder_reread(Builder *builder, const XmlNode *element);

/* Fails the task if `nesting` is past the limit. */
bool builder_reach(Builder *builder, const XmlNode *element, size_t nesting);

/* Each of these opens a frame, which builder_leave() closes, or returns NULL. */

/* For an element, one level down. It is charged. */
Frame *builder_enter(Builder *builder, const XmlNode *element);

/* For coordinates inside the present element. `transform` may be NULL; without an inverse it
 * gives NULL. */
Frame *builder_enter_space(Builder *builder, const Matrix *transform);

/* For an element that a property or a link names: a pattern, a filter, a glyph, an image's root.
 * If it is being built already, that is a cycle, which gives a warning and NULL. */
Frame *builder_enter_resource(Builder *builder, const XmlNode *element);

void builder_leave(Builder *builder);

/* Whether building the element here would never end: it lies around the present frame, with no
 * resource between that would stop a second round. Gives a warning if so. */
bool builder_would_recur(Builder *builder, const XmlNode *element);

/* As transform="present transform" on the present frame. False if it has no inverse. */
bool builder_transform(Builder *builder, const Matrix *transform);

/* Makes context-fill and context-stroke in the present frame mean the paints of `style`, laid out
 * on `box` in the coordinates of `space`, which is that frame or one around it. */
void builder_set_context(Builder *builder, const Style *style, Frame *space, Rect box);

/* Notes that what is being built depends on the state of that frame. */
static inline void builder_depend(Builder *builder, const Frame *frame)
{
    builder->needs = MIN(builder->needs, frame ? frame->level : 0);
}

/* From the coordinates of a frame around the present one to the present ones. */
bool builder_relate(Builder *builder, const Frame *outer, Matrix *transform);

/* Grows the parent's boxes by those of the present frame. */
void builder_pass_boxes(Builder *builder);

/* Adds a child, which may be NULL, to the present frame. */
static inline bool builder_add(Builder *builder, const Node *node)
{
    return node ? ARRAY_PUSH(builder->task, &builder->nodes, node) : !task_failed(builder->task);
}

/* Takes the present frame's children, as one node. */
const Node *builder_collect(Builder *builder);

/* The node, which may be NULL, under a further transform. */
const Node *builder_place(Builder *builder, const Node *node, const Matrix *transform);

/* The node, which may be NULL, cut to a rectangle in its parent's coordinates. */
const Node *builder_cut(Builder *builder, const Node *node, Rect rect);
