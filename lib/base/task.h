/* One call into the library: its limits, its warnings and its first failure.
 *
 * A function that takes a Task and fails records why in it and returns false or NULL. Only the
 * first failure is kept, so callers just pass the result up. Worker threads share their Task. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

#include "base/limit.h"
#include "base/util.h"
#include "base/work.h"

/* A place in the input, for messages. `file` may be NULL and `line` 0. */
typedef struct Location {
    const char *file;
    unsigned line;
} Location;

#define NOWHERE ((Location){NULL, 0})

/* The memory that a loaded document holds, and the limit that it was loaded under. */
typedef struct MemoryFootprint {
    size_t bytes, limit;
} MemoryFootprint;

typedef struct Task {
    spanvg_limits limits;
    spanvg_monitor monitor;
    pthread_t caller;
    bool shortcuts; /* whether caches and shortcuts may be used; see base/shortcuts.h */
    double deadline, next_report;
    _Atomic double done; /* what the progress callback is told */
    double reported;     /* what it was last told */
    atomic_size_t memory_used;
    struct Pool *pool;        /* see memory_begin_pool(); mostly NULL */
    MemoryFootprint document; /* of the document that the call draws, if any */
    atomic_bool failed;
    spanvg_error error;
    spanvg_limit exceeded; /* when the error is SPANVG_ERROR_LIMIT */
    Location reading;      /* the place that a refusal by the meter names */
    /* The meter's allowances and totals, in steps. */
    uint64_t allowed[STAGE_END];
    _Atomic uint64_t spent[STAGE_COUNT];
    uint64_t warned[MAX_WARNINGS]; /* hashes of the warnings reported so far */
    size_t warning_count;
} Task;

/* `monitor` may be NULL. A Task owns nothing, so it needs no cleaning up. */
void task_init(Task *task, const spanvg_monitor *monitor);

/* Starts another call on the calling thread, in a task that something long-lived allocates through.
 * The memory that it holds still counts, and warnings that it has given are not repeated. */
void task_restart(Task *task, const spanvg_monitor *monitor);

/* Returns the most memory that the task may hold. Together with its `document` it stays within the
 * larger of their two limits, and alone within its own. */
size_t task_memory_allowed(const Task *task);

/* Returns the footprint of what the task has loaded, with that of any document that it counts. */
MemoryFootprint task_footprint(const Task *task);

/* Returns the task's status, and copies the details to `error` if it failed and `error` is not
 * NULL. If it succeeded, the progress callback is told 1. */
spanvg_status task_finish(const Task *task, spanvg_error *error);

static inline bool task_failed(const Task *task)
{
    return atomic_load_explicit(&task->failed, memory_order_relaxed);
}

/* Records a failure and returns false. Control characters in the text are replaced. */
PRINTF_LIKE(4)
bool task_fail(Task *task, spanvg_status status, Location where, const char *format, ...);
bool task_out_of_memory(Task *task);

/* Records a failure with SPANVG_ERROR_LIMIT, and returns false. */
PRINTF_LIKE(4)
bool task_exceed(Task *task, spanvg_limit limit, Location where, const char *format, ...);

/* Reports what was skipped or substituted, once for each distinct text. Only the calling thread's
 * warnings reach the callback. */
PRINTF_LIKE(3) void task_warn(Task *task, Location where, const char *format, ...);

/* Returns whether to continue: false after a failure, a cancellation or the timeout. It may read
 * the clock, so call it at most every few microseconds, and at least every tenth of a second. */
bool task_poll(Task *task);

/* A load counts parsing as this much of its progress, and building the scene as the rest. */
#define PROGRESS_WHEN_PARSED 0.5

/* Records that `count` of `total` items are done, in a phase that spans the fractions `from` to
 * `to` of the call. Progress never goes back. Only the calling thread may call it. */
static inline void task_advance(Task *task, double from, double to, size_t count, size_t total)
{
    if (task->monitor.progress && count < total)
        task->done = MAX(task->done, from + (to - from) * (double)count / (double)total);
}

/* Polls after every `period` iterations of a loop that counts from 0. */
ALWAYS_INLINE bool task_poll_every(Task *task, size_t iteration, size_t period)
{
    return iteration % period != period - 1 || task_poll(task);
}

/* Raises the allowance of STAGE_PIXELS to that for an output of this many pixels. */
void task_set_output_area(Task *task, uint64_t pixels);

/* The part of task_charge() that is rarely needed: refuses the work, or polls. */
bool task_settle(Task *task, Work work, uint64_t total);

/* Pays for `count` items of work, and polls now and then. Returns false if that passes the
 * allowance, or if the task has failed for another reason. */
ALWAYS_INLINE bool task_charge(Task *task, Work work, uint64_t count)
{
    const WorkPrice price = work_prices[work];
    const uint64_t steps = MIN(count / price.per, MAX_WORK_STEPS / price.steps) * price.steps;
    uint64_t before = 0;
    if (price.stage >= STAGE_OUTLINES && price.stage < STAGE_COUNT) {
        before = atomic_fetch_add_explicit(&task->spent[price.stage], steps, memory_order_relaxed);
    } else if (price.stage < STAGE_COUNT) {
        /* One thread does all the loading, so it needs no locked addition. */
        before = atomic_load_explicit(&task->spent[price.stage], memory_order_relaxed);
        atomic_store_explicit(&task->spent[price.stage], before + steps, memory_order_relaxed);
    }
    const uint64_t total = before + steps;
    const bool polls = price.stage < STAGE_COUNT && (before ^ total) >= WORK_STEPS_PER_POLL;
    if (UNLIKELY(polls || total > task->allowed[price.stage]))
        return task_settle(task, work, total);
    return !task_failed(task);
}

/* The size of the scene so far, in elements. The difference across building a node is what to
 * charge each further time that the node is drawn. */
static inline size_t task_scene_size(const Task *task)
{
    return (size_t)(task->spent[STAGE_SCENE] / STEPS_PER_ELEMENT);
}

/* Returns the absolute time at which a thread that starts to wait now should wake to poll. */
struct timespec task_wake_time(void);
