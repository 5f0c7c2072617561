/* Reading what an animation element animates, and through which values. */
#pragma once

#include "animation/smil/attributes.h"
#include "animation/smil/function.h"
#include "base/array.h"

typedef ARRAY(SmilFunction) SmilFunctionArray;

/* Adds the element's function, or one for each longhand of a shorthand. An invalid animation adds
 * none, with a warning. Returns false if the task has failed. */
bool smil_read_functions(const SmilElement *element, Cascade *cascade, size_t timing,
                         SmilFunctionArray *functions);
