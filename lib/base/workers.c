#include "base/workers.h"

#include <semaphore.h>
#include <signal.h>

#include "base/cpu.h"

/* The stack size is explicit because the default of some C libraries is too small for the nesting
 * limit. */
#define STACK_BYTES ((size_t)4 << 20)

typedef struct ParallelLoop {
    Task *task;
    Job *job;
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_uint workers;
    sem_t finished;
} ParallelLoop;

unsigned workers_count(unsigned wanted)
{
    const unsigned count = wanted ? wanted : cpu_count();
    return MIN(count, MAX_WORKERS);
}

static void take_jobs(ParallelLoop *loop, unsigned worker)
{
    while (task_poll(loop->task)) {
        const size_t index = atomic_fetch_add_explicit(&loop->next, 1, memory_order_relaxed);
        if (index >= loop->count)
            break;
        loop->job(loop->context, index, worker);
    }
}

static void *run_thread(void *argument)
{
    ParallelLoop *const loop = argument;
    take_jobs(loop, atomic_fetch_add(&loop->workers, 1));
    sem_post(&loop->finished);
    return NULL;
}

/* Returns how many threads started; the calling thread does the work of the rest. They block all
 * signals, so that the host program's own threads receive them. */
static size_t start_threads(ParallelLoop *loop, pthread_t *threads, size_t wanted)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return 0;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    size_t started = 0;
    while (started < wanted &&
           pthread_create(&threads[started], &attributes, run_thread, loop) == 0)
        started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

/* Only the calling thread may run the progress callback, so it keeps polling while it waits. */
static void await_thread(ParallelLoop *loop)
{
    struct timespec until;
    do {
        task_poll(loop->task);
        until = task_wake_time();
    } while (sem_timedwait(&loop->finished, &until) != 0);
}

bool workers_run(Task *task, unsigned threads, size_t count, Job *job, void *context)
{
    ParallelLoop loop = {
        .task = task, .job = job, .context = context, .count = count, .workers = 1};
    if (threads < 2 || count < 2 || sem_init(&loop.finished, 0, 0) != 0) {
        take_jobs(&loop, 0);
        return !task_failed(task);
    }
    pthread_t others[MAX_WORKERS];
    const size_t started = start_threads(&loop, others, MIN(workers_count(threads), count) - 1);
    take_jobs(&loop, 0);
    for (size_t i = 0; i < started && task->monitor.progress; i++)
        await_thread(&loop);
    for (size_t i = 0; i < started; i++)
        pthread_join(others[i], NULL);
    sem_destroy(&loop.finished);
    return !task_failed(task);
}
