/* What the meaning of a value depends on.
 *
 * Values are read straight into their computed form. A reader that consults the Basis says so, and
 * such a value is read again for each basis that it meets; any other is read only once. */
#pragma once

#include "css/cascade.h"
#include "css/token.h"

#define MEDIUM_FONT_SIZE 16.0

/* What holds for a whole document. */
typedef struct Environment {
    Task *task;
    Arena arena;
    const XmlTree *tree;
    CascadeOptions options; /* with the defaults filled in */

} Environment;

/* As map_slot, for a map that only saves work. It is emptied when it grows large, so that a
 * document in which nothing recurs pays little for it. */
void **memo_slot(Environment *environment, Map *memo, Slice key);

/* It serves as a key, so it has no padding. */
typedef struct Basis {
    double font_size, parent_font_size, root_font_size;
    spanvg_color color;
    float parent_weight;
    uint32_t is_dark;
    CssFamilies families;
} Basis;

#define BASIS_INITIAL                                                                     \
    ((Basis){MEDIUM_FONT_SIZE, MEDIUM_FONT_SIZE, MEDIUM_FONT_SIZE, .color = {0, 0, 0, 1}, \
             .parent_weight = 400})

/* What the keywords in a relative colour stand for. */
typedef struct Channels {
    const char *names; /* as name_index() wants them */
    double values[4];
} Channels;

typedef struct ValueContext {
    Environment *environment;
    Slice base_url;
    Basis basis;
    bool used_basis;
    bool is_vertical; /* picks the resolution for inches */
    unsigned depth;
    const Channels *channels; /* NULL outside a relative colour */
} ValueContext;

static inline const Basis *context_basis(ValueContext *context)
{
    context->used_basis = true;
    return &context->basis;
}

static inline Arena *context_arena(const ValueContext *context)
{
    return &context->environment->arena;
}

/* A copy of `value` that lasts as long as the cascade; NULL when out of memory. */
#define CONTEXT_KEEP(context, value) ARENA_COPY(context_arena(context), &(value), 1)
