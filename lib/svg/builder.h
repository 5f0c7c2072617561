/* The state of building one scene from a parsed document.
 *
 * Functions that return a Node return NULL both for "nothing to draw" and when the task has failed.
 */
#pragma once

#include "svg/document/document.h"
#include "svg/frame.h"

/* What modules remember while one scene is built. Each type is defined in the one file that fills
 * it, which makes it on first use with BUILDER_CACHE. */
typedef struct BuilderCaches {
    struct BackgroundCache *background;
    struct DecorationCache *decorations;
    struct GlyphBuilder *glyphs;
    struct GradientCache *gradients;
    struct ImageCache *images;
    struct LabelCache *labels;
    struct ResolvedFontCache *resolved_fonts;
    struct MeshCache *meshes;
    struct ReferenceCache *references;
    struct ShapeCache *shapes;
    struct ShareCache *shares;
    struct StrokeCache *strokes;
    struct TextPathCache *text_paths;
} BuilderCaches;

/* Returns the named cache, zeroed at first, or NULL when out of memory. */
#define BUILDER_CACHE(builder, name) ARENA_LAZY(&(builder)->scratch, (builder)->caches.name)

struct Builder {
    Task *task;
    SvgDocument *document;
    Arena *arena;     /* holds the scene */
    Arena scratch;    /* lasts until the scene is built */
    PathBuilder path; /* anyone may reset and use it, until they next call into the builder */
    Frame *frame;     /* the current frame */
    struct FrameStack *stack;
    struct TextState *text; /* NULL until there is text */
    ARRAY(NamedNode) names;
    BuilderCaches caches;
};

/* The arena's task must be the document's. Call builder_free() whatever this returns. */
bool builder_init(Builder *builder, SvgDocument *document, Arena *arena);
void builder_free(Builder *builder);

static inline Cascade *builder_cascade(Builder *builder, const XmlNode *element)
{
    return svg_file_of(builder->document, element)->cascade;
}

/* Returns the element's style as a child of `parent`, or NULL when the task has failed. */
static inline const Style *builder_style(Builder *builder, const XmlNode *element,
                                         const Style *parent)
{
    return cascade_style(builder_cascade(builder, element), element, parent);
}

/* Returns the style that the element has at its own position in the document, not as a copy made by
 * `use`. Returns NULL when the task has failed. */
static inline const Style *builder_style_in_document(Builder *builder, const XmlNode *element)
{
    return cascade_style_in_document(builder_cascade(builder, element), element);
}

/* Returns the node, which may be NULL, under a further transform. */
const Node *builder_transformed(Builder *builder, const Node *node, const Matrix *transform);

/* Returns the node, which may be NULL, clipped to a rectangle in its parent's coordinates. As with
 * `overflow`, what is inside still blends with the backdrop. */
const Node *builder_clip(Builder *builder, const Node *node, Rect rect);
