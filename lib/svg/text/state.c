#include "svg/text/state.h"

#include "svg/text/content.h"
#include "svg/text/text.h"

TextState *text_state(Builder *builder)
{
    if (!builder->text && (builder->text = ARENA_NEW(&builder->scratch, TextState)))
        builder->text->layout.task = builder->task;
    return builder->text;
}

void *text_state_remember(Builder *builder, Map *map, Slice key, void *value)
{
    void **const slot = value ? map_slot(map, &builder->scratch, key) : NULL;
    return slot ? *slot = value : NULL;
}

void text_state_free(Builder *builder)
{
    TextState *const state = builder->text;
    Task *const task = builder->task;
    if (!state)
        return;
    for (Text *text = state->spare; text; text = text->next_spare) {
        ARRAY_FREE(task, &text->boxes);
        ARRAY_FREE(task, &text->chars);
        ARRAY_FREE(task, &text->items);
        ARRAY_FREE(task, &text->glyphs);
    }
    layout_free(&state->layout);
    for (size_t i = 0; i < state->contexts.count; i++)
        font_context_destroy(state->contexts.items[i]);
    for (size_t i = 0; i < state->font_files.count; i++)
        resource_free(task, &state->font_files.items[i]);
    ARRAY_FREE(task, &state->contexts);
    ARRAY_FREE(task, &state->font_files);
    ARRAY_FREE(task, &state->chars);
    ARRAY_FREE(task, &state->spans);
    builder->text = NULL;
}
