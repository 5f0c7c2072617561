/* Custom properties and var(). */
#pragma once

#include "css/context.h"

/* The custom properties that one element declares, over those that it inherits. */
struct Variables {
    const Variables *parent;
    const Map *declared;      /* from a name to its Declaration */
    Environment *environment; /* which owns this */
    Map resolved;             /* filled as the values are asked for */
};

bool text_uses_variables(Slice text);

/* The text with each var() replaced. `data` is NULL if one has neither a value nor a fallback, if
 * the result would be too long or too deep, or if the task has failed. `variables` may be NULL. */
Slice variables_substitute(Environment *environment, const Variables *variables, Slice text);
