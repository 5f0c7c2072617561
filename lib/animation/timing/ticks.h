/* Time on a document's timeline.
 *
 * It is counted in whole microseconds, so that three tenths of a second end exactly where one
 * tenth and two tenths do. A double holds them exactly for 285 years, cannot overflow, and has
 * INFINITY for what never happens. */
#pragma once

#include <math.h>

typedef double Ticks;

#define TICKS_PER_SECOND 1e6

/* Anything later, some 30,000 years on, never happens. */
#define LAST_TICK 1e18

static inline Ticks ticks_round(double ticks)
{
    return ticks > LAST_TICK ? INFINITY : round(fmax(ticks, -LAST_TICK));
}

static inline Ticks ticks_from_seconds(double seconds)
{
    return ticks_round(seconds * TICKS_PER_SECOND);
}

static inline double ticks_to_seconds(Ticks ticks)
{
    return ticks / TICKS_PER_SECOND;
}

/* Returns the last tick that ticks_to_seconds() does not put after `seconds`. */
static inline Ticks tick_at(double seconds)
{
    const Ticks nearest = fmin(ticks_from_seconds(seconds), LAST_TICK);
    return ticks_to_seconds(nearest) > seconds ? nearest - 1 : nearest;
}

static inline Ticks tick_after(Ticks time)
{
    return fmax(time + 1, nextafter(time, INFINITY));
}

/* Progress is a quotient of ticks, and a keyframe's offset is a decimal fraction. They count as
 * equal within this rounding error. */
#define PROGRESS_SLACK 1e-12

/* Returns the first tick at which an iteration has come as far as `progress`. */
static inline Ticks tick_of_progress(Ticks start, Ticks duration, double progress)
{
    return start + ceil((progress - 2 * PROGRESS_SLACK) * duration);
}

/* A range of progress over which a value stays the same. It is a single point while it moves. */
typedef struct Plateau {
    double from, to;
} Plateau;
