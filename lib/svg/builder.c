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

const Node *builder_clip(Builder *builder, const Node *node, Rect rect)
{
    if (!node || rect_contains(rect, node_outer_bounds(node)))
        return node;
    Effects effects = EFFECTS_NONE;
    effects.clip = scene_rect(builder->arena, rect, OPAQUE_PAINT);
    return effects.clip ? scene_group(builder->arena, &node, 1, NULL, &effects) : NULL;
}
