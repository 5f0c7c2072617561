#include "base/workers.h"

#include <signal.h>

#include "base/platform.h"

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
    pthread_mutex_t lock;
    pthread_cond_t thread_finished;
    size_t finished_threads; /* guarded by the lock */
} ParallelLoop;

unsigned workers_count(unsigned wanted)
{
    const unsigned count = wanted ? wanted : platform_core_count();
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
    pthread_mutex_lock(&loop->lock);
    loop->finished_threads++;
    pthread_cond_signal(&loop->thread_finished);
    pthread_mutex_unlock(&loop->lock);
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
static void await_threads(ParallelLoop *loop, size_t count)
{
    for (bool waiting = true; waiting;) {
        task_poll(loop->task);
        const struct timespec until = task_wake_time();
        pthread_mutex_lock(&loop->lock);
        if (loop->finished_threads < count)
            pthread_cond_timedwait(&loop->thread_finished, &loop->lock, &until);
        waiting = loop->finished_threads < count;
        pthread_mutex_unlock(&loop->lock);
    }
}

bool workers_run(Task *task, unsigned threads, size_t count, Job *job, void *context)
{
    ParallelLoop loop = {.task = task,
                         .job = job,
                         .context = context,
                         .count = count,
                         .workers = 1,
                         .lock = PTHREAD_MUTEX_INITIALIZER,
                         .thread_finished = PTHREAD_COND_INITIALIZER};
    if (threads < 2 || count < 2) {
        take_jobs(&loop, 0);
        return !task_failed(task);
    }
    pthread_t others[MAX_WORKERS];
    const size_t started = start_threads(&loop, others, MIN(workers_count(threads), count) - 1);
    take_jobs(&loop, 0);
    if (task->monitor.progress)
        await_threads(&loop, started);
    for (size_t i = 0; i < started; i++)
        pthread_join(others[i], NULL);
    pthread_cond_destroy(&loop.thread_finished);
    pthread_mutex_destroy(&loop.lock);
    return !task_failed(task);
}
