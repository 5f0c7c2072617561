/* Elements that syncbases link form a group, and each group is played through by itself, from one
 * beginning or end to the next. As in SMIL, an element works out its coming interval ahead of time
 * and tells those that depend on it, which is how "other.end - 1s" can begin before that end.
 *
 * A group that restarts itself never finishes. Its state is therefore compared with a snapshot,
 * which is renewed each time that the number of steps has doubled (Brent's cycle detection). Once
 * the state is that of the snapshot, only later, the group repeats with that period for ever. */
#include "animation/timing/schedule.h"

#include "animation/timing/instance.h"

#define NOBODY SIZE_MAX

typedef struct Dependent {
    const struct Dependent *next;
    size_t index;
} Dependent;

typedef struct TimedState {
    size_t ended; /* how many of its intervals */
    bool has_current, is_active;
    Interval current;
} TimedState;

typedef struct TimedElement {
    TimedState now, snapshot;
    Ticks milestone; /* when it next begins or ends */
    const Dependent *dependents;
    Ticks reach; /* the largest offset that a syncbase adds to its times */
    bool is_grouped, is_queued;
    size_t step, updates; /* how often it has been updated in that step */
} TimedElement;

typedef struct Milestone {
    Ticks time;
    size_t index;
} Milestone;

typedef struct Scheduler {
    TimeGraph graph;
    TimedElement *elements;
    ARRAY(size_t) group, queue;
    ARRAY(Milestone) heap; /* may hold milestones that have since moved */
    size_t step;
} Scheduler;

static bool is_sooner(Milestone a, Milestone b)
{
    return a.time != b.time ? a.time < b.time : a.index < b.index;
}

static bool heap_push(Scheduler *scheduler, Milestone milestone)
{
    if (!task_charge(scheduler->graph.task, WORK_TIMING_INTERVAL, 1) ||
        !ARRAY_PUSH(scheduler->graph.task, &scheduler->heap, milestone))
        return false;
    Milestone *const heap = scheduler->heap.items;
    size_t at = scheduler->heap.count - 1;
    for (; at > 0 && is_sooner(milestone, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = milestone;
    return true;
}

static void heap_pop(Scheduler *scheduler)
{
    Milestone *const heap = scheduler->heap.items;
    const size_t count = --scheduler->heap.count;
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && is_sooner(heap[child + 1], heap[child]);
        if (!is_sooner(heap[child], heap[count]))
            break;
        heap[at] = heap[child];
    }
    heap[at] = heap[count];
}

static Milestone next_milestone(Scheduler *scheduler)
{
    for (; scheduler->heap.count > 0; heap_pop(scheduler)) {
        const Milestone first = scheduler->heap.items[0];
        if (scheduler->elements[first.index].milestone == first.time)
            return first;
    }
    return (Milestone){INFINITY, NOBODY};
}

/* Elements that move each other without end, as two do that each begin before the other, are left
 * as they are after some rounds. */
static bool enqueue(Scheduler *scheduler, size_t index)
{
    TimedElement *const element = &scheduler->elements[index];
    if (element->step != scheduler->step) {
        element->step = scheduler->step;
        element->updates = 0;
    }
    if (!task_charge(scheduler->graph.task, WORK_TIMING_STEP, 1))
        return false;
    if (element->is_queued || element->updates == MAX_SYNCBASE_ROUNDS)
        return true;
    element->is_queued = true;
    element->updates++;
    return ARRAY_PUSH(scheduler->graph.task, &scheduler->queue, index);
}

static bool intervals_equal(Interval a, Interval b, Ticks shift)
{
    return a.begin + shift == b.begin && a.end + shift == b.end;
}

/* Replaces the interval that the element is in or waits for. NULL means none. */
static bool set_current(Scheduler *scheduler, size_t index, const Interval *interval)
{
    TimedElement *const element = &scheduler->elements[index];
    TimedState *const state = &element->now;
    if (interval ? state->has_current && intervals_equal(state->current, *interval, 0)
                 : !state->has_current)
        return true;
    IntervalArray *const intervals = &scheduler->graph.intervals[index];
    intervals->count = state->ended;
    state->has_current = interval != NULL;
    if (interval && !ARRAY_PUSH(scheduler->graph.task, intervals, state->current = *interval))
        return false;
    for (const Dependent *dependent = element->dependents; dependent; dependent = dependent->next)
        if (!enqueue(scheduler, dependent->index))
            return false;
    return true;
}

static const Interval *previous_of(const Scheduler *scheduler, size_t index)
{
    const size_t ended = scheduler->elements[index].now.ended;
    return ended > 0 ? &scheduler->graph.intervals[index].items[ended - 1] : NULL;
}

static Ticks milestone_of(const TimeGraph *graph, const SmilTiming *timing, const TimedState *state)
{
    if (!state->is_active)
        return state->has_current ? state->current.begin : INFINITY;
    if (timing->restart != RESTART_ALWAYS)
        return state->current.end;
    return fmin(state->current.end,
                first_instance(graph, &timing->begin, tick_after(state->current.begin)));
}

static bool update(Scheduler *scheduler, size_t index)
{
    const TimeGraph *const graph = &scheduler->graph;
    const SmilTiming *const timing = &graph->timings[index];
    TimedElement *const element = &scheduler->elements[index];
    Interval interval = element->now.current;
    bool exists = true;
    if (element->now.is_active)
        resolve_end(graph, timing, previous_of(scheduler, index), &interval);
    else
        exists = next_interval(graph, timing, previous_of(scheduler, index), &interval);
    if (!set_current(scheduler, index, exists ? &interval : NULL))
        return false;
    const Ticks before = element->milestone;
    element->milestone = milestone_of(graph, timing, &element->now);
    return element->milestone == before || isinf(element->milestone) ||
           heap_push(scheduler, (Milestone){element->milestone, index});
}

static bool propagate(Scheduler *scheduler)
{
    for (size_t i = 0; i < scheduler->queue.count; i++) {
        const size_t index = scheduler->queue.items[i];
        scheduler->elements[index].is_queued = false;
        if (!update(scheduler, index))
            return false;
    }
    scheduler->queue.count = 0;
    scheduler->step++;
    return !task_failed(scheduler->graph.task);
}

/* If `time` is before the interval's own end, the element is being restarted. */
static bool end_interval(Scheduler *scheduler, size_t index, Ticks time)
{
    TimedState *const state = &scheduler->elements[index].now;
    const bool restarts = time < state->current.end;
    const Interval ended = {state->current.begin, time};
    if (!set_current(scheduler, index, &ended))
        return false;
    *state = (TimedState){.ended = state->ended + 1};
    Interval next = {.begin = time};
    state->is_active =
        restarts && resolve_end(&scheduler->graph, &scheduler->graph.timings[index], &ended, &next);
    return !state->is_active || set_current(scheduler, index, &next);
}

static bool pass_milestone(Scheduler *scheduler, Milestone milestone)
{
    TimedElement *const element = &scheduler->elements[milestone.index];
    element->milestone = INFINITY;
    if (!element->now.is_active)
        element->now.is_active = true;
    else if (!end_interval(scheduler, milestone.index, milestone.time))
        return false;
    return enqueue(scheduler, milestone.index) && propagate(scheduler);
}

static bool has_looped(const TimedElement *element)
{
    return element->now.ended > element->snapshot.ended;
}

/* Returns whether all the times in the list that will not recur lie before `time`. */
static bool is_spent(const Scheduler *scheduler, const TimeList *list, Ticks time)
{
    if (list->offset_count > 0 && list->offsets[list->offset_count - 1] > time)
        return false;
    for (size_t i = 0; i < list->syncbase_count; i++) {
        const Syncbase *const syncbase = &list->syncbases[i];
        const TimeList alone = {.syncbases = syncbase, .syncbase_count = 1};
        if (!has_looped(&scheduler->elements[syncbase->source]) &&
            isfinite(first_instance(&scheduler->graph, &alone, tick_after(time))))
            return false;
    }
    return task_charge(scheduler->graph.task, WORK_TIMING_STEP, 1 + list->syncbase_count);
}

/* Compares the ended intervals that can still affect the future with those before the snapshot. */
static bool past_repeats(const Scheduler *scheduler, size_t index, Ticks now, Ticks period)
{
    const TimedElement *const element = &scheduler->elements[index];
    const Interval *const intervals = scheduler->graph.intervals[index].items;
    for (size_t back = 1; back <= element->snapshot.ended; back++) {
        const Interval recent = intervals[element->now.ended - back];
        if (!task_charge(scheduler->graph.task, WORK_TIMING_STEP, 1) ||
            !intervals_equal(intervals[element->snapshot.ended - back], recent, period))
            return false;
        if (recent.end + element->reach < now)
            return true;
    }
    return false;
}

/* Each member must either be a period further on than in the snapshot, or have come to rest. */
static bool group_repeats(const Scheduler *scheduler, Ticks then, Ticks now)
{
    for (size_t i = 0; i < scheduler->group.count; i++) {
        const size_t index = scheduler->group.items[i];
        const TimedElement *const element = &scheduler->elements[index];
        const TimedState *const old = &element->snapshot, *const state = &element->now;
        const SmilTiming *const timing = &scheduler->graph.timings[index];
        const Ticks shift = has_looped(element) ? now - then : 0;
        if (old->is_active != state->is_active || old->has_current != state->has_current ||
            (state->has_current && !intervals_equal(old->current, state->current, shift)) ||
            !(shift > 0 ? past_repeats(scheduler, index, now, shift) : isinf(element->milestone)) ||
            !is_spent(scheduler, &timing->begin, then) || !is_spent(scheduler, &timing->end, then))
            return false;
    }
    return true;
}

static size_t step_limit(const Scheduler *scheduler)
{
    size_t size = 0;
    for (size_t i = 0; i < scheduler->group.count; i++)
        size += 1 + scheduler->graph.timings[scheduler->group.items[i]].begin.offset_count;
    /* An interval takes one step to begin and one to end. */
    return 2 * MAX(MAX_SYNCBASE_ROUNDS * size, MIN_SYNCBASE_INTERVALS);
}

static void take_snapshot(Scheduler *scheduler)
{
    for (size_t i = 0; i < scheduler->group.count; i++) {
        TimedElement *const element = &scheduler->elements[scheduler->group.items[i]];
        element->snapshot = element->now;
    }
}

/* Sets the loop and the horizon of `outcome`. */
static bool play_group(Scheduler *scheduler, Schedule *outcome)
{
    const size_t limit = step_limit(scheduler);
    Milestone snapshot = {-INFINITY, NOBODY}, passed = snapshot;
    Ticks now = -INFINITY;
    for (size_t steps = 0, next_snapshot = 1;; steps++) {
        const Milestone next = next_milestone(scheduler);
        if (next.index == NOBODY)
            return true;
        if (next.time > now && now >= 0) {
            if (passed.index == snapshot.index && group_repeats(scheduler, snapshot.time, now)) {
                outcome->loop_start = snapshot.time;
                outcome->period = now - snapshot.time;
                return true;
            }
            if (steps >= limit) {
                outcome->horizon = next.time;
                return true;
            }
            if (steps >= next_snapshot) {
                take_snapshot(scheduler);
                snapshot = (Milestone){now, passed.index};
                next_snapshot = 2 * steps;
            }
        }
        if (!pass_milestone(scheduler, next))
            return false;
        passed = next;
        now = fmax(now, next.time);
    }
}

static bool join_group(Scheduler *scheduler, size_t index)
{
    TimedElement *const element = &scheduler->elements[index];
    if (element->is_grouped)
        return true;
    element->is_grouped = true;
    element->milestone = INFINITY;
    return ARRAY_PUSH(scheduler->graph.task, &scheduler->group, index) && enqueue(scheduler, index);
}

static bool join_sources(Scheduler *scheduler, const TimeList *list)
{
    for (size_t i = 0; i < list->syncbase_count; i++)
        if (!join_group(scheduler, list->syncbases[i].source))
            return false;
    return true;
}

static bool gather_group(Scheduler *scheduler, size_t first)
{
    scheduler->group.count = scheduler->heap.count = 0;
    bool ok = join_group(scheduler, first);
    for (size_t i = 0; ok && i < scheduler->group.count; i++) {
        const size_t index = scheduler->group.items[i];
        const SmilTiming *const timing = &scheduler->graph.timings[index];
        ok = join_sources(scheduler, &timing->begin) && join_sources(scheduler, &timing->end);
        for (const Dependent *other = scheduler->elements[index].dependents; ok && other;
             other = other->next)
            ok = join_group(scheduler, other->index);
    }
    return ok;
}

static bool schedule_group(Scheduler *scheduler, size_t first, Arena *arena, Schedule *schedules)
{
    Schedule outcome = {.horizon = INFINITY};
    bool ok =
        gather_group(scheduler, first) && propagate(scheduler) && play_group(scheduler, &outcome);
    for (size_t i = 0; i < scheduler->group.count; i++) {
        const size_t index = scheduler->group.items[i];
        IntervalArray *const intervals = &scheduler->graph.intervals[index];
        schedules[index] = outcome;
        if (!has_looped(&scheduler->elements[index]))
            schedules[index].period = 0;
        schedules[index].count = intervals->count;
        ok = ok &&
             (schedules[index].intervals = ARENA_COPY(arena, intervals->items, intervals->count));
        ARRAY_FREE(arena->task, intervals);
    }
    return ok;
}

static bool link_dependent(TimedElement *elements, Arena *scratch, const TimeList *list,
                           size_t index)
{
    for (size_t i = 0; i < list->syncbase_count; i++) {
        TimedElement *const source = &elements[list->syncbases[i].source];
        const Dependent dependent = {source->dependents, index};
        source->reach = fmax(source->reach, list->syncbases[i].offset);
        if (!(source->dependents = ARENA_COPY(scratch, &dependent, 1)))
            return false;
    }
    return true;
}

const Schedule *schedules_make(Arena *arena, const SmilTiming *timings, size_t count)
{
    Task *const task = arena->task;
    Arena scratch = {.task = task};
    Schedule *const schedules = arena_alloc(arena, count, sizeof *schedules);
    Scheduler scheduler = {{task, timings, arena_zeroed(&scratch, count, sizeof(IntervalArray))},
                           .elements = arena_zeroed(&scratch, count, sizeof(TimedElement))};
    bool ok = schedules && scheduler.graph.intervals && scheduler.elements;
    for (size_t i = 0; ok && i < count; i++)
        ok = link_dependent(scheduler.elements, &scratch, &timings[i].begin, i) &&
             link_dependent(scheduler.elements, &scratch, &timings[i].end, i);
    for (size_t i = 0; ok && i < count; i++)
        ok = scheduler.elements[i].is_grouped || schedule_group(&scheduler, i, arena, schedules);
    ARRAY_FREE(task, &scheduler.group);
    ARRAY_FREE(task, &scheduler.queue);
    ARRAY_FREE(task, &scheduler.heap);
    arena_free(&scratch);
    return ok && !task_failed(task) ? schedules : NULL;
}
