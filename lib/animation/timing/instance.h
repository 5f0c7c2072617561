/* Instance times: the moments that a `begin` or `end` list stands for, given the intervals that
 * are known so far. */
#pragma once

#include "animation/timing/interval.h"
#include "base/array.h"

typedef ARRAY(Interval) IntervalArray;

/* The elements of one file. An element's last interval may lie ahead, and may yet change. */
typedef struct TimeGraph {
    Task *task;
    const SmilTiming *timings;
    IntervalArray *intervals; /* for each timing */
} TimeGraph;

/* Returns the time that one interval of its source gives a syncbase, or INFINITY. */
Ticks syncbase_time(const TimeGraph *graph, const Syncbase *syncbase, Interval interval);

/* Returns the earliest instance time that is not before `from`, or INFINITY. */
Ticks first_instance(const TimeGraph *graph, const TimeList *list, Ticks from);

/* Finds where an interval that has that beginning ends. `previous` may be NULL. Returns false if
 * every `end` lies before it, so that there is no such interval. */
bool resolve_end(const TimeGraph *graph, const SmilTiming *timing, const Interval *previous,
                 Interval *interval);

/* Finds the interval after `previous`, or the first one if that is NULL. Returns false if there is
 * none. */
bool next_interval(const TimeGraph *graph, const SmilTiming *timing, const Interval *previous,
                   Interval *interval);
