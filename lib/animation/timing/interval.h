/* SMIL's timing model for one element: when it is active, and how far it has come at a moment. */
#pragma once

#include "animation/timing/extent.h"
#include "base/util.h"

typedef enum SyncbaseKind { SYNC_BEGIN, SYNC_END, SYNC_REPEAT } SyncbaseKind;

/* A time that follows from each interval of an element, as in "other.end + 1s". */
typedef struct Syncbase {
    size_t source; /* the index of that element's timing */
    SyncbaseKind kind;
    double iteration; /* of repeat() */
    Ticks offset;
} Syncbase;

/* The value of `begin` or `end`. */
typedef struct TimeList {
    const Ticks *offsets; /* in rising order */
    const Syncbase *syncbases;
    size_t offset_count, syncbase_count;
    bool is_open; /* it has an event or `indefinite`, either of which never comes */
} TimeList;

typedef enum Restart { RESTART_ALWAYS, RESTART_WHEN_NOT_ACTIVE, RESTART_NEVER } Restart;

typedef struct SmilTiming {
    TimeList begin, end;
    Ticks simple_duration; /* positive */
    Ticks repeat_duration; /* of all its iterations together */
    Ticks min, max;
    Restart restart;
    bool freezes;
} SmilTiming;

/* It includes its beginning and not its end. */
typedef struct Interval {
    Ticks begin, end;
} Interval;

/* All the intervals of an element, in order. If `period` is positive they go on for ever, and what
 * happens from `loop_start` for that long is repeated. */
typedef struct Schedule {
    const Interval *intervals;
    size_t count;
    Ticks loop_start, period;
    Ticks horizon; /* the intervals from here on are not known */
} Schedule;

/* Where an element stands at one moment. */
typedef struct SmilPhase {
    bool has_effect, is_running; /* it has an effect while it is running or frozen */
    Ticks begin;                 /* of the interval, which sets its priority */
    double iteration, progress;
    Ticks iteration_start;
    Ticks until; /* the next moment at which it begins, repeats or ends */
} SmilPhase;

/* `time` must be before the schedule's horizon. */
SmilPhase smil_phase(const SmilTiming *timing, const Schedule *schedule, Ticks time);

void smil_add_extent(const SmilTiming *timing, const Schedule *schedule, TimeExtent *extent);
