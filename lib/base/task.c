#include "base/task.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/map.h"
#include "base/message.h"
#include "base/options.h"
#include "base/shortcuts.h"

#define SECONDS_BETWEEN_REPORTS 0.02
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
    const char *subject;
} StageInfo;

static const StageInfo stages[STAGE_COUNT + 1] = {
    [STAGE_SCENE] = {0, "the scene, counting the copies that references make,"},
    [STAGE_COPIES] = {0, "building the copies that references make"},
    [STAGE_STYLES] = {DEFAULT_ELEMENTS / 20, "applying the styles"},
    [STAGE_FONTS] = {DEFAULT_ELEMENTS, "choosing fonts and glyphs"},
    [STAGE_OUTLINES] = {DEFAULT_ELEMENTS, "preparing outlines and paints"},
    [STAGE_PIXELS] = {DEFAULT_ELEMENTS, "painting copies, layers and filters"},
    [STAGE_ALONE] = {0, NULL},
};

static void set_allowances(Task *task)
{
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        const uint64_t elements = MAX(task->limits.elements, stages[i].min_elements);
        task->allowed[i] = MIN(elements, MAX_WORK_STEPS / STEPS_PER_ELEMENT) * STEPS_PER_ELEMENT;
    }
}

void task_init(Task *task, const spanvg_monitor *monitor)
{
    *task = (Task){.caller = pthread_self(), .shortcuts = shortcuts_enabled()};
    options_read(&task->monitor, sizeof task->monitor, monitor);
    task->limits = limits_resolve(task->monitor.limits);
    set_allowances(task);
    if (task->monitor.timeout > 0)
        task->deadline = now() + task->monitor.timeout;
}

spanvg_status task_finish(const Task *task, spanvg_error *error)
{
    if (error && task_failed(task))
        *error = task->error;
    if (task->error.status == SPANVG_ERROR_LIMIT && task->monitor.limit_exceeded)
        task->monitor.limit_exceeded(task->monitor.user, task->exceeded);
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
    if (!reports || time < task->next_report)
        return true;
    task->next_report = time + SECONDS_BETWEEN_REPORTS;
    return task->monitor.progress(task->monitor.user, task->done) ||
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
