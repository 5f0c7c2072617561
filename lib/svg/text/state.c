#include "svg/text/state.h"

#include "svg/text/content.h"
#include "svg/text/text.h"

TextState *text_state(Builder *builder)
{
    if (!builder->text && (builder->text = ARENA_NEW(&builder->scratch, TextState)))
        builder->text->layout.task = builder->task;
    return builder->text;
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
    ARRAY_FREE(task, &state->chars);
    ARRAY_FREE(task, &state->spans);
    builder->text = NULL;
}
