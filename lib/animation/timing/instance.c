/* SMIL describes lists of instance times that are edited as intervals come and go. Here they are
 * never stored: each source's intervals are in order, so a query searches them directly. */
#include "animation/timing/instance.h"

/* It never falls from one interval to the next, whether or not a repeat is reached. */
static Ticks nominal_time(const TimeGraph *graph, const Syncbase *syncbase, Interval interval)
{
    const Ticks duration = graph->timings[syncbase->source].simple_duration;
    return syncbase->kind == SYNC_END     ? interval.end
           : syncbase->kind == SYNC_BEGIN ? interval.begin
                                          : interval.begin + syncbase->iteration * duration;
}

Ticks syncbase_time(const TimeGraph *graph, const Syncbase *syncbase, Interval interval)
{
    const Ticks time = nominal_time(graph, syncbase, interval);
    const Ticks stop = interval.begin + graph->timings[syncbase->source].repeat_duration;
    if (syncbase->kind == SYNC_REPEAT && !(time < fmin(interval.end, stop)))
        return INFINITY;
    return ticks_round(time + syncbase->offset);
}

static Ticks first_of_syncbase(const TimeGraph *graph, const Syncbase *syncbase, Ticks from)
{
    const IntervalArray *const intervals = &graph->intervals[syncbase->source];
    size_t low = 0, high = intervals->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (nominal_time(graph, syncbase, intervals->items[middle]) + syncbase->offset < from)
            low = middle + 1;
        else
            high = middle;
    }
    Ticks time = INFINITY;
    while (task_charge(graph->task, WORK_TIMING_STEP, 1) && isinf(time) && low < intervals->count)
        time = syncbase_time(graph, syncbase, intervals->items[low++]);
    return time;
}

static Ticks first_offset(const TimeList *list, Ticks from)
{
    size_t low = 0, high = list->offset_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (list->offsets[middle] < from)
            low = middle + 1;
        else
            high = middle;
    }
    return low < list->offset_count ? list->offsets[low] : INFINITY;
}

Ticks first_instance(const TimeGraph *graph, const TimeList *list, Ticks from)
{
    Ticks first = first_offset(list, from);
    for (size_t i = 0; i < list->syncbase_count; i++)
        first = fmin(first, first_of_syncbase(graph, &list->syncbases[i], from));
    return first;
}

bool resolve_end(const TimeGraph *graph, const SmilTiming *timing, const Interval *previous,
                 Interval *interval)
{
    const Ticks begin = interval->begin;
    /* The time that ended one interval does not end the next one too. */
    const bool is_used = previous && previous->end == begin;
    const Ticks end = first_instance(graph, &timing->end, is_used ? tick_after(begin) : begin);
    const Ticks active = fmin(timing->repeat_duration, end - begin);
    interval->end = ticks_round(begin + fmin(fmax(active, timing->min), timing->max));
    return isfinite(end) || timing->end.is_open ||
           isinf(first_instance(graph, &timing->end, -INFINITY));
}

static Ticks earliest_restart(Interval previous)
{
    return fmax(previous.end, tick_after(previous.begin));
}

static bool interval_from(const TimeGraph *graph, const SmilTiming *timing,
                          const Interval *previous, Ticks from, Interval *interval)
{
    interval->begin = first_instance(graph, &timing->begin, from);
    return isfinite(interval->begin) && resolve_end(graph, timing, previous, interval);
}

/* Intervals that are over before the document begins do not count. */
static bool first_interval(const TimeGraph *graph, const SmilTiming *timing, Interval *interval)
{
    Ticks from = -INFINITY;
    while (task_charge(graph->task, WORK_TIMING_STEP, 1) &&
           interval_from(graph, timing, NULL, from, interval)) {
        if (interval->end > 0 || interval->begin == 0)
            return true;
        if (timing->restart == RESTART_NEVER)
            break;
        from = timing->restart == RESTART_ALWAYS ? tick_after(interval->begin)
                                                 : earliest_restart(*interval);
    }
    return false;
}

bool next_interval(const TimeGraph *graph, const SmilTiming *timing, const Interval *previous,
                   Interval *interval)
{
    if (!previous)
        return first_interval(graph, timing, interval);
    return timing->restart != RESTART_NEVER &&
           interval_from(graph, timing, previous, earliest_restart(*previous), interval);
}
