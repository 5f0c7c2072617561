/* The stepped, trigonometric, exponential and sign functions of CSS Values 4. */
#pragma once

#include "css/quantity.h"

typedef struct MathFunction MathFunction;

/* Returns the function that the token names, or NULL. */
const MathFunction *math_function_find(const Token *token);

/* Evaluates the function on one or two arguments. Returns false if their number or types are wrong;
 * no function accepts a percentage. The result may be infinite or NaN. */
bool math_function_apply(const MathFunction *function, const Quantity *arguments, size_t count,
                         Quantity *result);
