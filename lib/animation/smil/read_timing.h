/* Reading the timing attributes of an animation element. */
#pragma once

#include "animation/smil/attributes.h"
#include "animation/timing/interval.h"

/* `timing_of` holds, for each element of the tree, the index of its timing plus one, or else 0.
 * What is invalid is ignored with a warning. Returns false if the task has failed. */
bool smil_read_timing(const SmilElement *element, const uint32_t *timing_of, SmilTiming *timing);
