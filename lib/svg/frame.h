/* The stack of frames that a scene is built on.
 *
 * Elements are built depth first, each in a frame of its own. The frames are on the heap, so the
 * recursion uses little of the thread's stack.
 *
 * Content may be built once and shared (svg/share.h) only if it reads nothing from the frames
 * around it. A Frame therefore has no link to its parent and no absolute transform. The only way to
 * those is through the functions at the end of this file, which record how far out they looked. */
#pragma once

#include "css/style.h"
#include "scene/scene.h"

typedef struct Builder Builder;
typedef struct ViewBox ViewBox;

/* An element's bounding boxes, without and with its stroke. */
typedef struct Boxes {
    Rect fill, stroke;
} Boxes;

/* What a frame inherits, and content may read freely. Shared content is keyed by all of it, so it
 * must have no padding. */
typedef struct Scope {
    Point viewport;     /* the size that percentages refer to */
    uint32_t clipping;  /* whether it is part of a clip path, where only geometry counts */
    uint32_t measuring; /* whether only the bounding boxes are wanted */
} Scope;

/* What a `use`, an `image` or the caller imposes on an `svg` or `symbol` element. */
typedef struct ViewportOverride {
    Point size;          /* a negative side imposes nothing */
    const ViewBox *view; /* set only for the root of a picture */
} ViewportOverride;

/* What context-fill and context-stroke refer to. */
typedef struct PaintContext {
    const Style *style;
    Rect box;        /* what paint servers are laid out on; RECT_NOTHING until it is known */
    bool box_wanted; /* a paint server needed the box before it was known */
} PaintContext;

/* An element that is being built, or a coordinate system inside one. */
typedef struct Frame {
    const XmlNode *element;
    Scope scope;
    size_t nesting;
    uint32_t copies;  /* the number of references of any kind that lead to it */
    bool is_element;  /* it is the element's own frame, not a coordinate system inside that */
    bool is_rebuilt;  /* its element has been built before in this scene */
    Matrix transform; /* to the parent's coordinates */
    Boxes boxes;      /* of what has been built in it */
    ViewportOverride imposed, imposes; /* by its parent on it, and by it on its children */
    PaintContext context;              /* valid after builder_set_context() */
    Rect background_region;            /* valid after builder_set_background() */
    size_t first_scene_size;           /* task_scene_size() when it was opened */
} Frame;

bool frame_stack_init(Builder *builder);
void frame_stack_free(Builder *builder);

/* ---- Opening and closing. Each opener returns the new current frame, or NULL. ---- */

/* Opens a frame for an element, one level down, and charges for it. */
Frame *builder_enter(Builder *builder, const XmlNode *element);

/* Opens a coordinate system inside the current element. `transform` may be NULL; if it has no
 * inverse, nothing is opened. */
Frame *builder_enter_space(Builder *builder, const Matrix *transform);

/* Opens a frame for an element that a property or a link names: a pattern, a filter, a glyph, the
 * root of an image. If that is being built already, the cycle gives a warning and NULL. */
Frame *builder_enter_resource(Builder *builder, const XmlNode *element);

void builder_leave(Builder *builder);

/* Tells, with a warning, whether building the element here would never end: it is an ancestor of
 * the current frame, with no resource in between that would stop a second round. */
bool builder_would_recur(Builder *builder, const XmlNode *element);

/* Fails the task if `nesting` is past the limit. */
bool builder_check_nesting(Builder *builder, const XmlNode *element, size_t nesting);

/* Charges for reading the element's attributes once more. */
bool builder_charge_reread(Builder *builder, const XmlNode *element);

/* ---- The current frame ---- */

/* Appends a transform to the frame's own. Returns false if it has no inverse. */
bool builder_concat_transform(Builder *builder, const Matrix *transform);

/* Adds a child, which may be NULL. Returns false when the task has failed. */
bool builder_add(Builder *builder, const Node *node);

/* Removes the frame's children, and returns them as one node. */
const Node *builder_collect(Builder *builder);

/* Grows the parent's bounding boxes by those of this frame. */
void builder_propagate_boxes(Builder *builder);

/* Makes context-fill and context-stroke mean the paints of `style`, laid out on `box` in the
 * coordinates of `space`, which is this frame or its parent. A NULL style makes them mean none. */
void builder_set_context(Builder *builder, const Style *style, const Frame *space, Rect box);

/* Makes BackgroundImage start at this frame, clipped to `region`. */
void builder_set_background(Builder *builder, Rect region);

/* ---- Looking outwards. Shared content that reaches past its own frame is not kept. ---- */

/* Returns the transform from the current frame's coordinates to the scene's. */
Matrix builder_to_scene(Builder *builder);

/* Returns the frame around `frame`, or NULL for the outermost. */
const Frame *builder_parent(Builder *builder, const Frame *frame);

/* Returns the frame that gives context paints their meaning outside `inner`, or in the current
 * frame if `inner` is NULL. Returns NULL if there is none. */
Frame *builder_context(Builder *builder, const Frame *inner);

/* Finds the transform from the coordinates that a context's paints are laid out in to the current
 * ones. Returns false if there is none, or if the context's box is not known yet. */
bool builder_from_context(Builder *builder, Frame *context, Matrix *transform);

/* Returns the frame at which BackgroundImage starts for `frame`, or NULL if there is none. */
const Frame *builder_background(Builder *builder, const Frame *frame);

/* Finds the transform from the coordinates of one open frame to those of another. */
bool builder_transform_between(Builder *builder, const Frame *from, const Frame *to,
                               Matrix *transform);

/* Returns the open frame directly inside `outer`, which is not the current frame. */
const Frame *frame_inner(const Frame *outer);

/* Returns the children that `outer` had finished when the frame inside it was opened. The array is
 * valid until a child is next added to any frame. */
Group builder_finished_children(Builder *builder, const Frame *outer);

/* ---- Finding out what content depends on ---- */

typedef struct Reach {
    size_t outermost_level; /* of the frames that were looked at */
    size_t deepest_nesting;
} Reach;

/* Starts to record the reach of what is built in the current frame. */
Reach builder_begin_recording(Builder *builder);

/* Takes what builder_begin_recording() returned. Tells whether the content kept within the current
 * frame, and sets `height` to the levels of nesting that it took. */
bool builder_end_recording(Builder *builder, Reach before, size_t *height);

/* Returns the style of the context paints if the current frame itself sets them, or else NULL. */
const Style *builder_own_context(const Builder *builder);
