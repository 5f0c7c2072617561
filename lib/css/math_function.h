/* The stepped, trigonometric, exponential and sign functions of CSS Values 4. */
#pragma once

#include "css/quantity.h"

typedef struct MathFunction MathFunction;

/* NULL if the token is none of them. */
const MathFunction *math_function_find(const Token *token);

/* False if the arguments, of which there are one or two, do not suit it. None takes a percentage.
 * The result need not be finite. */
bool math_function_apply(const MathFunction *function, const Quantity *arguments, size_t count,
                         Quantity *result);
