/* Finds an element's cascaded values, and computes its style from them. */
#pragma once

#include "css/declaration.h"

/* The declaration that wins the cascade for each property. Elements with the same declaration
 * blocks share one of these. */
typedef struct CascadedValues {
    const Declaration *const *items; /* in the order of the table of properties */
    size_t count;
    Map variables;
    bool is_root;
    /* The style that was last computed from these values, and the parent that it inherited from. */
    const Style *last_parent, *last_style;
} CascadedValues;

typedef struct StyleComputer {
    CssEnvironment *environment;
    double root_font_size;
    /* Caches of computed values, of scopes of custom properties, and of interned groups. */
    Map relative_values, scopes, groups;
} StyleComputer;

/* Runs the cascade on `blocks`, which are in rising order of precedence, ignoring importance. The
 * environment owns the result. Returns NULL if the task has failed. */
CascadedValues *cascaded_values_find(CssEnvironment *environment,
                                     const DeclarationBlock *const *blocks, size_t count);

/* Returns the computed style of an element that has these cascaded values and inherits from
 * `parent`. That may be `parent` itself. Returns NULL if the task has failed. */
const Style *style_compute(StyleComputer *computer, CascadedValues *cascaded, const Style *parent);
