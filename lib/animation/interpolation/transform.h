/* Mixing the transforms of CSS. NULL stands for `none`. Both functions return NULL if the task has
 * failed, and the first also if a matrix that has to be decomposed is singular. */
#pragma once

#include "animation/interpolation/weights.h"
#include "css/transform.h"

const CssTransform *transforms_mix(Arena *arena, const CssTransform *a, const CssTransform *b,
                                   Weights weights);

/* Returns the functions of `a` followed by those of `b`, which is how transforms add. */
const CssTransform *transforms_concatenate(Arena *arena, const CssTransform *a,
                                           const CssTransform *b);
