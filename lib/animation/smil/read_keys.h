/* Reading when an animation function reaches each of its values. */
#pragma once

#include "animation/smil/attributes.h"
#include "animation/smil/function.h"

/* Sets the key times and splines of a function that has its values and its mode. Returns false if
 * they are invalid, with a warning, or if the task has failed. */
bool smil_read_keys(const SmilElement *element, ValueContext *context, SmilFunction *function);

/* Reads `count` items of `size` numbers from 0 to 1. Returns NULL if the attribute has anything
 * else, with a warning, or if the task has failed. */
double *smil_read_fractions(const SmilElement *element, SmilAttribute name, size_t count,
                            size_t size);
