#include "svg/builder.h"

#include "svg/text/text.h"

bool builder_init(Builder *builder, SvgDocument *document, Arena *arena)
{
    Task *const task = document->task;
    *builder = (Builder){task, document, arena, .scratch = {.task = task}, .path = {.task = task}};
    return frame_stack_init(builder) && svg_document_recover(document);
}

void builder_free(Builder *builder)
{
    builder->document->needs_recovery = task_failed(builder->task);
    text_state_free(builder);
    frame_stack_free(builder);
    path_free(&builder->path);
    ARRAY_FREE(builder->task, &builder->names);
    arena_free(&builder->scratch);
}

/* Merging both transforms into one copy of the node keeps the scene shallow. */
const Node *builder_transformed(Builder *builder, const Node *node, const Matrix *transform)
{
    if (!node || matrix_is_identity(transform))
        return node;
    const Matrix both =
        node->transform ? matrix_multiply(*transform, *node->transform) : *transform;
    Node placed = *node;
    placed.transform = ARENA_COPY(builder->arena, &both, 1);
    return placed.transform ? ARENA_COPY(builder->arena, &placed, 1) : NULL;
}

static const Node *clip_node(Builder *builder, const Node *node, const Node *clip);

static const Node *clip_siblings(Builder *builder, const Node *const *nodes, size_t count,
                                 const Node *clip, spanvg_blend blend)
{
    Effects effects = EFFECTS_NONE;
    effects.clip = clip;
    effects.blend = blend;
    return scene_group(builder->arena, nodes, count, NULL, &effects);
}

/* Clips a group that has a blend mode, and only then blends it. */
static NOINLINE const Node *clip_before_blending(Builder *builder, const Node *node,
                                                 const Node *clip)
{
    Effects effects = *node->group.effects;
    effects.blend = SPANVG_BLEND_NORMAL;
    effects.isolate = true;
    const Node *const unblended = scene_group(builder->arena, node->group.children,
                                              node->group.count, node->transform, &effects);
    return clip_siblings(builder, &unblended, 1, clip, node->group.effects->blend);
}

static NOINLINE const Node *clip_inside(Builder *builder, const Node *node, const Node *clip)
{
    Matrix inverse = MATRIX_IDENTITY;
    return !node->transform || matrix_invert(node->transform, &inverse)
               ? builder_transformed(builder, clip, &inverse)
               : NULL;
}

/* Clips each child that blends by itself, and each run of the others as one. */
static const Node *clip_children(Builder *builder, const Node *node, const Node *outer_clip)
{
    const Group *const group = &node->group;
    const Node *const clip = clip_inside(builder, node, outer_clip);
    const Node **const runs = clip && task_charge(builder->task, WORK_ELEMENT, group->count)
                                  ? arena_alloc(&builder->scratch, group->count, sizeof *runs)
                                  : NULL;
    if (!runs)
        return NULL;
    size_t count = 0;
    for (size_t first = 0, end = 0; first < group->count; first = end) {
        while (end < group->count && !group->children[end]->blends)
            end++;
        runs[count++] = end == first ? clip_node(builder, group->children[end++], clip)
                                     : clip_siblings(builder, group->children + first, end - first,
                                                     clip, SPANVG_BLEND_NORMAL);
    }
    return scene_group(builder->arena, runs, count, node->transform, group->effects);
}

/* A clip that is off the pixel grid needs a layer, which would keep the content from blending with
 * its backdrop. So the clip is moved inwards, past every blend mode. */
static const Node *clip_node(Builder *builder, const Node *node, const Node *clip)
{
    if (clip_contains(clip, clip->transform, node_outer_bounds(node), 0))
        return node;
    if (!node->blends)
        return clip_siblings(builder, &node, 1, clip, SPANVG_BLEND_NORMAL);
    const Effects *const effects = node->group.effects;
    return effects && effects->blend != SPANVG_BLEND_NORMAL
               ? clip_before_blending(builder, node, clip)
               : clip_children(builder, node, clip);
}

const Node *builder_clip(Builder *builder, const Node *node, Rect rect)
{
    if (!node || rect_contains(rect, node_outer_bounds(node)))
        return node;
    const Node *const clip = scene_rect(builder->arena, rect, OPAQUE_PAINT);
    return clip ? clip_node(builder, node, clip) : NULL;
}
