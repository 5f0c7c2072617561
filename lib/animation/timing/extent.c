#include "animation/timing/extent.h"

#include "base/limit.h"

void extent_add_end(TimeExtent *extent, Ticks end)
{
    if (isfinite(end))
        extent->end = fmax(extent->end, end);
}

/* 0 stands for no loop at all. */
static Ticks common_loop(Ticks a, Ticks b)
{
    if (a == 0 || b == 0 || isinf(a + b))
        return a + b;
    Ticks divisor = a;
    for (Ticks rest = b; rest > 0;) {
        const Ticks next = fmod(divisor, rest);
        divisor = rest;
        rest = next;
    }
    const Ticks multiple = a / divisor * b;
    return multiple <= fmax(fmax(a, b), MAX_COMMON_LOOP_SECONDS * TICKS_PER_SECOND) ? multiple
                                                                                    : INFINITY;
}

void extent_add_loop(TimeExtent *extent, Ticks start, Ticks period)
{
    if (isfinite(start + period))
        extent_join(extent, &(TimeExtent){0, start, period, period, INFINITY});
}

void extent_join(TimeExtent *extent, const TimeExtent *other)
{
    *extent = (TimeExtent){fmax(extent->end, other->end),
                           fmax(extent->last_loop_start, other->last_loop_start),
                           fmax(extent->longest_loop, other->longest_loop),
                           common_loop(extent->common_loop, other->common_loop),
                           fmin(extent->horizon, other->horizon)};
}

Ticks extent_duration(const TimeExtent *extent)
{
    Ticks duration = extent->end;
    if (extent_loops(extent)) {
        const Ticks loop = isinf(extent->common_loop) ? extent->longest_loop : extent->common_loop;
        duration = loop * fmax(ceil(duration / loop), floor(extent->last_loop_start / loop) + 1);
    }
    return fmin(duration, extent->horizon - 1);
}
