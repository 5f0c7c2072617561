#include "animation/timing/interval.h"

static size_t count_begun(const Schedule *schedule, Ticks time)
{
    size_t low = 0, high = schedule->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (schedule->intervals[middle].begin <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* `min` can keep an element active after its last iteration, but it no longer runs then. */
static Ticks end_of_running(const SmilTiming *timing, Interval interval)
{
    return fmin(interval.end, interval.begin + timing->repeat_duration);
}

static SmilPhase phase_in(const SmilTiming *timing, Interval interval, Ticks time)
{
    const Ticks stop = end_of_running(timing, interval), duration = timing->simple_duration;
    const Ticks elapsed = fmin(time, stop) - interval.begin, rest = fmod(elapsed, duration);
    SmilPhase phase = {.has_effect = time < stop || timing->freezes,
                       .is_running = time < stop,
                       .begin = interval.begin,
                       .iteration = round((elapsed - rest) / duration),
                       .progress = rest / duration,
                       .iteration_start = time - rest,
                       .until = time < stop ? fmin(stop, time - rest + duration) : INFINITY};
    /* An element that stops just as an iteration ends is frozen at the end of that one. */
    if (!phase.is_running && rest == 0 && phase.iteration > 0) {
        phase.iteration--;
        phase.progress = 1;
    }
    return phase;
}

SmilPhase smil_phase(const SmilTiming *timing, const Schedule *schedule, Ticks time)
{
    const bool loops = schedule->period > 0 && time >= schedule->loop_start;
    const Ticks local =
        loops ? schedule->loop_start + fmod(time - schedule->loop_start, schedule->period) : time;
    const size_t begun = count_begun(schedule, local);
    SmilPhase phase = begun > 0 ? phase_in(timing, schedule->intervals[begun - 1], local)
                                : (SmilPhase){.until = INFINITY};
    if (begun < schedule->count)
        phase.until = fmin(phase.until, schedule->intervals[begun].begin);
    if (schedule->period > 0)
        phase.until = fmin(phase.until, schedule->loop_start + schedule->period);
    phase.begin += time - local;
    phase.iteration_start += time - local;
    phase.until = fmin(phase.until + (time - local), schedule->horizon);
    return phase;
}

void smil_add_extent(const SmilTiming *timing, const Schedule *schedule, TimeExtent *extent)
{
    extent->horizon = fmin(extent->horizon, schedule->horizon);
    if (schedule->count == 0)
        return;
    const Interval first = schedule->intervals[0], last = schedule->intervals[schedule->count - 1];
    const Ticks stop = end_of_running(timing, last);
    if (schedule->period > 0) {
        extent_add_loop(extent, first.begin, schedule->period);
    } else if (schedule->count > 1 && last.begin > schedule->horizon / 2) {
        /* It was still being restarted when the search for a period was given up. */
        const Ticks mean = (last.begin - first.begin) / (double)(schedule->count - 1);
        extent_add_loop(extent, first.begin, ceil(mean));
    } else if (isfinite(stop)) {
        const bool last_change_is_start = timing->freezes && isinf(timing->simple_duration);
        extent_add_end(extent, last_change_is_start ? last.begin : stop);
    } else if (isfinite(timing->simple_duration)) {
        extent_add_loop(extent, last.begin, timing->simple_duration);
    } else {
        extent_add_end(extent, last.begin);
    }
}
