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

/* Returns the address of a longhand's computed value. */
const void *style_value(const Style *style, const Property *property);

/* A style that is being computed. Animation takes the steps of style_compute() by hand, and changes
 * values in between, so that an animated font size or colour is what later properties refer to.
 * Functions that return false or NULL do so when the task has failed. */
typedef struct StyleDraft {
    StyleComputer *computer;
    const CascadedValues *cascaded;
    size_t applied; /* how many of the cascaded values */
    const Style *parent;
    Style style; /* the groups that have changed point into `values` */
    PropertyValues values;
} StyleDraft;

/* `variables` are the custom properties that the element declares. */
bool draft_start(StyleDraft *draft, StyleComputer *computer, const CascadedValues *cascaded,
                 const Map *variables, const Style *parent);

/* Applies the cascaded values up to and including that of `last`, in the order of the table. */
bool draft_advance(StyleDraft *draft, const Property *last);

/* Returns whether the property that the draft has just advanced to was declared !important. */
bool draft_is_important(const StyleDraft *draft, const Property *property);

/* Returns the address of the value that a declaration of a longhand would have, without applying
 * it. The second function takes a CSS-wide keyword, and cannot fail. */
const void *draft_compute(const StyleDraft *draft, const Declaration *declaration);
const void *draft_keyword_value(const StyleDraft *draft, const Property *property,
                                DeclarationKind kind);

/* Returns the context in which the draft's next value would be parsed. */
ValueContext draft_context(const StyleDraft *draft);

void draft_set(StyleDraft *draft, const Property *property, const void *value);

/* Applies the remaining values and stores the style. With `intern`, an equal one is reused. */
const Style *draft_finish(StyleDraft *draft, bool intern);
