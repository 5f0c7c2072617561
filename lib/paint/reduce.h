/* Shrinking images without aliasing. */
#pragma once

#include "base/surface.h"

/* Sets each pixel of `to` to the mean of the area of `from` that it covers. `to` is no larger than
 * `from` either way. */
bool surface_reduce(Task *task, const Surface *to, const Surface *from);
