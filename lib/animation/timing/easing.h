/* Easing functions, which serve SMIL's keySplines too. */
#pragma once

#include "animation/timing/ticks.h"
#include "css/style_motion.h"

/* Returns the output for an input from 0 to 1. It may overshoot that range. `is_before` is CSS's
 * "before flag": the animation has yet to start, so a step at this very input is not yet taken. */
double easing_apply(const CssEasing *easing, double input, bool is_before);

/* Returns the inputs around `input` that give the same output. */
Plateau easing_plateau(const CssEasing *easing, double input);
