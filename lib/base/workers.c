#include "base/workers.h"

#include <signal.h>

#include "base/platform.h"

/* The stack size is explicit because the default of some C libraries is too small for the nesting
 * limit. */
#define STACK_BYTES ((size_t)4 << 20)

unsigned workers_count(unsigned wanted)
{
    const unsigned count = wanted ? wanted : platform_core_count();
    return MIN(count, MAX_WORKERS);
}

void team_init(Team *team, Task *task)
{
    *team = (Team){task, .lock = PTHREAD_MUTEX_INITIALIZER, .has_news = PTHREAD_COND_INITIALIZER,
                   .is_idle = PTHREAD_COND_INITIALIZER};
}

/* The caller holds the lock, which is released during each job. */
static void take_jobs(Team *team, unsigned worker)
{
    while (team->started < team->count && !task_failed(team->task)) {
        const size_t index = team->started++;
        pthread_mutex_unlock(&team->lock);
        if (task_poll(team->task))
            team->job(team->context, index, worker);
        pthread_mutex_lock(&team->lock);
        team->finished++;
    }
}

static void *run_helper(void *argument)
{
    Team *const team = argument;
    pthread_mutex_lock(&team->lock);
    for (const unsigned worker = ++team->numbered_helpers;;) {
        take_jobs(team, worker);
        if (team->finished == team->started)
            pthread_cond_signal(&team->is_idle);
        if (team->is_last_loop)
            break;
        pthread_cond_wait(&team->has_news, &team->lock);
    }
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

/* If fewer start, the others do their work. They block all signals, so that the host program's own
 * threads receive them. */
static void start_helpers(Team *team, unsigned wanted)
{
    pthread_attr_t attributes;
    if (team->helper_count >= wanted || pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    while (team->helper_count < wanted &&
           pthread_create(&team->helpers[team->helper_count], &attributes, run_helper, team) == 0)
        team->helper_count++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
}

void team_begin_loop(Team *team, Job *job, void *context)
{
    pthread_mutex_lock(&team->lock);
    team->job = job;
    team->context = context;
    team->count = team->started = team->finished = 0;
    pthread_mutex_unlock(&team->lock);
}

void team_add_jobs(Team *team, size_t count, unsigned threads)
{
    pthread_mutex_lock(&team->lock);
    team->count += count;
    pthread_mutex_unlock(&team->lock);
    if (count == 1)
        pthread_cond_signal(&team->has_news);
    else
        pthread_cond_broadcast(&team->has_news);
    if (threads > 1)
        start_helpers(team, MIN(threads, MAX_WORKERS) - 1);
}

/* Only the calling thread may run the progress callback, so it keeps polling while it waits. */
static void await_helpers(Team *team)
{
    while (team->finished < team->started) {
        const struct timespec until = task_wake_time();
        if (pthread_cond_timedwait(&team->is_idle, &team->lock, &until) == 0)
            continue;
        pthread_mutex_unlock(&team->lock);
        task_poll(team->task);
        pthread_mutex_lock(&team->lock);
    }
}

bool team_finish_loop(Team *team, bool is_last)
{
    pthread_mutex_lock(&team->lock);
    team->is_last_loop = is_last;
    if (is_last)
        pthread_cond_broadcast(&team->has_news);
    take_jobs(team, 0);
    await_helpers(team);
    pthread_mutex_unlock(&team->lock);
    return !task_failed(team->task);
}

void team_free(Team *team)
{
    team_finish_loop(team, true);
    for (unsigned i = 0; i < team->helper_count; i++)
        pthread_join(team->helpers[i], NULL);
    pthread_cond_destroy(&team->has_news);
    pthread_cond_destroy(&team->is_idle);
    pthread_mutex_destroy(&team->lock);
}

bool workers_run(Task *task, unsigned threads, size_t count, Job *job, void *context)
{
    Team team;
    team_init(&team, task);
    team_begin_loop(&team, job, context);
    team_add_jobs(&team, count, (unsigned)MIN(threads, count));
    team_free(&team);
    return !task_failed(task);
}
