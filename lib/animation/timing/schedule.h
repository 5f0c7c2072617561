/* Finds every interval of a file's SMIL elements, once, so that any moment can then be looked up.
 */
#pragma once

#include "animation/timing/interval.h"
#include "base/arena.h"

/* Returns a schedule for each timing, in `arena`, or NULL if the task has failed. */
const Schedule *schedules_make(Arena *arena, const SmilTiming *timings, size_t count);
