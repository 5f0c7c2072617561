/* Custom properties and var(). */
#pragma once

#include "css/context.h"

/* The custom properties that one element declares, over those that it inherits. */
struct Variables {
    const Variables *parent;
    const Map *declared;         /* from a name to its Declaration */
    CssEnvironment *environment; /* which owns this */
    Map resolved;                /* filled on first use of each name */
};

bool text_uses_variables(Slice text);

/* Returns the text with each var() substituted. `data` is NULL if a var() has neither a value nor a
 * fallback, if the result would be too long or too deeply nested, or if the task has failed.
 * `variables` may be NULL. */
Slice variables_substitute(CssEnvironment *environment, const Variables *variables, Slice text);

/* Returns the value of one custom property, in the same way. */
Slice variables_get(CssEnvironment *environment, const Variables *variables, Slice name);
