#include "base/task.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/map.h"
#include "base/message.h"
#include "base/options.h"
#include "base/shortcuts.h"

/* Progress is reported when this much time has passed, or when it has grown by this much. */
#define SECONDS_BETWEEN_REPORTS 0.02
#define PROGRESS_BETWEEN_REPORTS 0.05

/* Only task_finish() reports 1, so that a callback can rely on it to mean success. */
#define MAX_UNFINISHED_PROGRESS 0.999

#define NANOSECONDS_IN_A_SECOND 1000000000

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / NANOSECONDS_IN_A_SECOND;
}

typedef struct StageInfo {
    /* A lower limit on elements counts as this one, so that it refuses no small document for work
     * that has nothing to do with its number of elements. */
    size_t min_elements;
    unsigned factor; /* multiplies the allowance */
    const char *subject;
} StageInfo;

/* The factors of the drawing stages stand in for the picture's size, on which their allowances must
 * not depend. That of outlines equals the allowance for painting about 4,000 pixels square; such
 * work is mostly refused before it is done. Paints are paid for as they are made, so they get less.
 */
static const StageInfo stages[STAGE_END] = {
    [STAGE_SCENE] = {0, 1, "the scene, counting the copies that references make,"},
    [STAGE_COPIES] = {0, 1, "building the copies that references make"},
    [STAGE_STYLES] = {DEFAULT_ELEMENTS / 20, 1, "applying the styles"},
    [STAGE_FONTS] = {DEFAULT_ELEMENTS, 1, "choosing fonts and glyphs"},
    [STAGE_OUTLINES] = {DEFAULT_ELEMENTS, 32,
                        "preparing the outlines of copies, meshes and filters"},
    [STAGE_PAINTS] = {DEFAULT_ELEMENTS, 2, "preparing gradients and images"},
    [STAGE_PIXELS] = {DEFAULT_ELEMENTS, 1, "painting copies, layers and filters at this size"},
    [STAGE_ALONE] = {0, 1, NULL},
    [STAGE_ONE_FILTER] = {DEFAULT_ELEMENTS, 1, NULL},
};

static uint64_t allowance(const Task *task, WorkStage stage, uint64_t steps_per_element)
{
    const uint64_t elements = MAX(task->limits.elements, stages[stage].min_elements);
    const uint64_t steps = steps_per_element * stages[stage].factor;
    return MIN(elements, MAX_WORK_STEPS / steps) * steps;
}

void task_set_output_area(Task *task, uint64_t pixels)
{
    const uint64_t extra = pixels / (DEFAULT_ELEMENTS / STEPS_PER_OUTPUT_PIXEL) + 1;
    const uint64_t allowed = allowance(task, STAGE_PIXELS, STEPS_PER_ELEMENT + extra);
    task->allowed[STAGE_PIXELS] = MAX(task->allowed[STAGE_PIXELS], allowed);
}

static void set_allowances(Task *task)
{
    for (WorkStage stage = 0; stage < STAGE_END; stage++)
        task->allowed[stage] = allowance(task, stage, STEPS_PER_ELEMENT);
}

void task_init(Task *task, const spanvg_monitor *monitor)
{
    *task = (Task){.caller = pthread_self(), .shortcuts = shortcuts_enabled()};
    OPTIONS_READ(&task->monitor, monitor);
    task->limits = limits_resolve(task->monitor.limits);
    set_allowances(task);
    if (task->monitor.timeout > 0)
        task->deadline = now() + task->monitor.timeout;
}

void task_restart(Task *task, const spanvg_monitor *monitor)
{
    Task next;
    task_init(&next, monitor);
    next.memory_used = task->memory_used;
    next.warning_count = task->warning_count;
    memcpy(next.warned, task->warned, sizeof next.warned);
    *task = next;
}

size_t task_memory_allowed(const Task *task)
{
    const size_t joint = MAX(task->limits.memory_bytes, task->document.limit);
    return MIN(task->limits.memory_bytes, joint - MIN(task->document.bytes, joint));
}

MemoryFootprint task_footprint(const Task *task)
{
    return (MemoryFootprint){task->document.bytes + task->memory_used,
                             MAX(task->limits.memory_bytes, task->document.limit)};
}

spanvg_status task_finish(const Task *task, spanvg_error *error)
{
    if (error && task_failed(task))
        *error = task->error;
    if (task->error.status == SPANVG_ERROR_LIMIT && task->monitor.limit_exceeded)
        task->monitor.limit_exceeded(task->monitor.user, task->exceeded);
    if (!task_failed(task) && task->monitor.progress)
        task->monitor.progress(task->monitor.user, 1);
    return task->error.status;
}

static void describe(spanvg_error *out, Location where, const char *format, va_list arguments)
{
    char text[sizeof out->message];
    vsnprintf(text, sizeof text, format, arguments);
    message_copy(out->message, sizeof out->message, text);
    message_copy(out->file, sizeof out->file, where.file ? where.file : "");
    out->line = where.line;
}

bool task_fail(Task *task, spanvg_status status, Location where, const char *format, ...)
{
    if (atomic_exchange(&task->failed, true))
        return false;
    va_list arguments;
    va_start(arguments, format);
    describe(&task->error, where, format, arguments);
    va_end(arguments);
    task->error.status = status;
    return false;
}

bool task_exceed(Task *task, spanvg_limit limit, Location where, const char *format, ...)
{
    if (atomic_exchange(&task->failed, true))
        return false;
    va_list arguments;
    va_start(arguments, format);
    describe(&task->error, where, format, arguments);
    va_end(arguments);
    task->error.status = SPANVG_ERROR_LIMIT;
    task->exceeded = limit;
    return false;
}

bool task_settle(Task *task, Work work, uint64_t total)
{
    const WorkPrice *const price = &work_prices[work];
    if (total <= task->allowed[price->stage])
        return task_poll(task);
    return task_exceed(task, SPANVG_LIMIT_ELEMENTS, task->reading,
                       "%s passes the work limit, which is set at %zu elements",
                       price->subject ? price->subject : stages[price->stage].subject,
                       task->limits.elements);
}

bool task_out_of_memory(Task *task)
{
    return task_fail(task, SPANVG_ERROR_MEMORY, NOWHERE, "out of memory");
}

static bool is_new_warning(Task *task, const char *message)
{
    const uint64_t hash = hash_bytes(message, strlen(message));
    for (size_t i = 0; i < task->warning_count; i++)
        if (task->warned[i] == hash)
            return false;
    task->warned[task->warning_count++] = hash;
    return true;
}

void task_warn(Task *task, Location where, const char *format, ...)
{
    if (!task->monitor.warning || !pthread_equal(task->caller, pthread_self()) ||
        task->warning_count == MAX_WARNINGS || task_failed(task))
        return;
    spanvg_error warning;
    va_list arguments;
    va_start(arguments, format);
    describe(&warning, where, format, arguments);
    va_end(arguments);
    if (!is_new_warning(task, warning.message))
        return;
    task->monitor.warning(task->monitor.user, warning.file, warning.line, warning.message);
    if (task->warning_count == MAX_WARNINGS)
        task->monitor.warning(task->monitor.user, warning.file, 0, "further warnings are left out");
}

bool task_poll(Task *task)
{
    if (task_failed(task))
        return false;
    const bool reports = task->monitor.progress && pthread_equal(task->caller, pthread_self());
    if (!reports && task->deadline == 0)
        return true;
    const double time = now();
    if (task->deadline != 0 && time > task->deadline)
        return task_fail(task, SPANVG_ERROR_TIMEOUT, NOWHERE, "the timeout ran out");
    const double done = MIN(task->done, MAX_UNFINISHED_PROGRESS);
    if (!reports || (time < task->next_report && done < task->reported + PROGRESS_BETWEEN_REPORTS))
        return true;
    task->reported = done;
    task->next_report = time + SECONDS_BETWEEN_REPORTS;
    return task->monitor.progress(task->monitor.user, done) ||
           task_fail(task, SPANVG_ERROR_CANCELLED, NOWHERE, "cancelled");
}

struct timespec task_wake_time(void)
{
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    time.tv_nsec += (long)(SECONDS_BETWEEN_REPORTS * NANOSECONDS_IN_A_SECOND);
    time.tv_sec += time.tv_nsec / NANOSECONDS_IN_A_SECOND;
    time.tv_nsec %= NANOSECONDS_IN_A_SECOND;
    return time;
}
