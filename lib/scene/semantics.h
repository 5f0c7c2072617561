/* What a group means, beyond what it paints: it is text, or a link. Drawing ignores this, and only
 * a scene that is built for export has it. */
#pragma once

#include "font/record.h"
#include "scene/scene.h"

typedef struct RunGlyph {
    const GlyphRecord *record;
    Matrix transform; /* from ems to the coordinates of the group's children */
} RunGlyph;

/* Characters that cannot be separated, with the glyphs that show them. */
typedef struct RunCluster {
    Slice text;             /* UTF-8, in logical order */
    const RunGlyph *glyphs; /* at least one */
    uint32_t glyph_count;
    bool rtl;
} RunCluster;

typedef struct GlyphRun {
    const RunCluster *clusters; /* in logical order */
    size_t count;
    bool is_plain; /* the group paints exactly the glyphs' outlines, filled with `color` */
    Color color;
} GlyphRun;

/* One of the two is set. */
struct Semantics {
    const GlyphRun *run;
    const char *link; /* a URL, as the document wrote it */
};

/* Returns a group of one node, which has these semantics and no effects. Returns NULL if `node` is
 * NULL or the arena fails. It copies `semantics`, but not what that points to. */
const Node *scene_with_semantics(Arena *arena, const Node *node, const Semantics *semantics);

/* Receives a group's semantics, the transform from its coordinates, and its visible bounds. */
typedef void SemanticsVisitor(void *context, const Semantics *semantics, const Matrix *transform,
                              Rect bounds);

/* Calls `visitor` for each group with semantics that reaches into `visible`, even inside a filter.
 * `transform` applies to the coordinates of the node's parent. Check the task afterwards. */
void scene_visit_semantics(Task *task, const Node *node, const Matrix *transform, Rect visible,
                           SemanticsVisitor *visitor, void *context);
