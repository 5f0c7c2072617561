/* The context in which values are parsed.
 *
 * Values are parsed directly into computed values. A parser that depends on the element calls
 * context_basis(), which records that, and such a value is parsed again for each distinct
 * ValueBasis. Any other value is parsed only once. */
#pragma once

#include "css/cascade.h"
#include "css/token.h"

#define MEDIUM_FONT_SIZE 16.0

/* The state that is shared by all the CSS of one document. */
typedef struct CssEnvironment {
    Task *task;
    Arena arena;
    const XmlTree *tree;
    CascadeOptions options; /* with the defaults filled in */
    bool is_temporary;      /* the arena is about to be freed, so nothing in it may be cached */
} CssEnvironment;

#define MAX_CACHE_ENTRIES 8191

/* Like map_slot(), for a map that only saves work. With shortcuts off, the slot is always empty.
 * While the arena is temporary, the slot is a copy, and what is stored there is lost. */
void **cache_slot(CssEnvironment *environment, Map *cache, Slice key);

/* Like cache_slot(), but the map is emptied when it grows large, so that a document in which
 * nothing is repeated pays little for it. */
void **bounded_cache_slot(CssEnvironment *environment, Map *cache, Slice key);

/* The properties of an element that relative values, such as `em` and `bolder`, are resolved
 * against. It is used as a map key, so it must have no padding. */
typedef struct ValueBasis {
    double font_size, parent_font_size, root_font_size;
    spanvg_color color;
    float parent_weight;
    uint32_t is_dark;
    CssFamilies families;
} ValueBasis;

#define BASIS_INITIAL                                                                          \
    ((ValueBasis){MEDIUM_FONT_SIZE, MEDIUM_FONT_SIZE, MEDIUM_FONT_SIZE, .color = {0, 0, 0, 1}, \
                  .parent_weight = 400})

/* The channel keywords of a relative colour, and their values. */
typedef struct ChannelKeywords {
    const char *names; /* in the format of name_index() */
    double values[4];
} ChannelKeywords;

typedef struct ValueContext {
    CssEnvironment *environment;
    Slice base_url;
    ValueBasis basis;
    bool used_basis;
    bool is_vertical; /* selects dpi_y, not dpi_x, for physical units */
    unsigned depth;
    const ChannelKeywords *channels; /* NULL outside a relative colour */
} ValueContext;

static inline const ValueBasis *context_basis(ValueContext *context)
{
    context->used_basis = true;
    return &context->basis;
}

static inline Arena *context_arena(const ValueContext *context)
{
    return &context->environment->arena;
}

/* Returns a copy of `value` that the cascade owns, or NULL when out of memory. */
#define CONTEXT_KEEP(context, value) ARENA_COPY(context_arena(context), &(value), 1)
