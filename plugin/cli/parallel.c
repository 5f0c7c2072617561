#include "parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

#include "interrupt.h"
#include "report.h"

#define MAX_WORKERS 256
#define STACK_BYTES ((size_t)8 << 20)

/* Each thread's stack is added to the bound on memory, so the default must not grow without end. */
#define MAX_UNTRUSTED_THREADS 8

typedef struct RunState {
    const ParallelRun *run;
    unsigned threads_per_item;
    bool shows_bar;
    atomic_size_t next, done;
    atomic_bool failed;
} RunState;

static void *do_remaining(void *argument)
{
    RunState *const state = argument;
    const ParallelRun *const run = state->run;
    while (!interrupt_pending() && !(state->failed && run->stops_at_failure)) {
        const size_t index = state->next++;
        if (index >= run->count)
            break;
        if (!run->item(run->context, index, state->threads_per_item))
            state->failed = true;
        const size_t done = ++state->done;
        if (state->shows_bar)
            report_progress(done, run->count);
    }
    return NULL;
}

/* Counts the usable cores as the library does. Its public API does not expose that number. */
static unsigned count_cores(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

/* This thread is one of the workers, and does the share of any that cannot be started. */
static void run_workers(RunState *state, size_t count)
{
    pthread_t others[MAX_WORKERS];
    size_t started = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (started + 1 < count && started < MAX_WORKERS &&
               pthread_create(&others[started], &attributes, do_remaining, state) == 0)
            started++;
        pthread_attr_destroy(&attributes);
    }
    do_remaining(state);
    while (started > 0)
        pthread_join(others[--started], NULL);
}

unsigned parallel_thread_count(const CommandOptions *options)
{
    if (options->threads)
        return options->threads;
    const unsigned cores = count_cores();
    return options->untrusted && cores > MAX_UNTRUSTED_THREADS ? MAX_UNTRUSTED_THREADS : cores;
}

static size_t count_workers(const ParallelRun *run, size_t most)
{
    if (run->max_at_once > 0 && run->max_at_once < most)
        most = run->max_at_once;
    if (run->count < most)
        most = run->count;
    return most > 0 ? most : 1;
}

bool parallel_run(const ParallelRun *run, const CommandOptions *options)
{
    const size_t threads = parallel_thread_count(options);
    const size_t workers = count_workers(run, options->untrusted ? 1 : threads);
    RunState state = {
        run,  (unsigned)(threads / workers), options_show_bar(options), run->first, run->first,
        false};
    run_workers(&state, workers);
    if (state.shows_bar)
        report_progress(run->count, run->count);
    return !state.failed && state.done == run->count;
}
