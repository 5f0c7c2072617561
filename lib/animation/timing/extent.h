/* How long a set of animations takes. */
#pragma once

#include <stdbool.h>

#include "animation/timing/ticks.h"

/* Start from TIME_EXTENT_EMPTY. */
typedef struct TimeExtent {
    Ticks end;             /* of the last animation that ends */
    Ticks last_loop_start; /* of those that never end */
    Ticks longest_loop;    /* 0 if there is none */
    Ticks common_loop;     /* the least common multiple of all; infinite if it is too long */
    Ticks horizon;         /* the first moment that cannot be computed */
} TimeExtent;

#define TIME_EXTENT_EMPTY ((TimeExtent){.horizon = INFINITY})

void extent_add_end(TimeExtent *extent, Ticks end);
void extent_add_loop(TimeExtent *extent, Ticks start, Ticks period);
void extent_join(TimeExtent *extent, const TimeExtent *other);

static inline bool extent_loops(const TimeExtent *extent)
{
    return extent->longest_loop > 0;
}

/* Returns whether anything changes after the start. */
static inline bool extent_changes(const TimeExtent *extent)
{
    return extent_loops(extent) || extent->end > 0;
}

/* Returns how long to play: to the end, or for whole loops until all has begun and all that ends
 * has ended. */
Ticks extent_duration(const TimeExtent *extent);
