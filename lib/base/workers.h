/* Parallel loops. Their threads end within the call, so none is left running in the host program.
 */
#pragma once

#include "base/task.h"

#define MAX_WORKERS 64

/* `worker` is below the most threads that were asked for and belongs to one thread, so it can index
 * scratch memory. It is 0 on the calling thread. A job that fails records why in the task. */
typedef void Job(void *context, size_t index, unsigned worker);

/* Returns the number of threads to use, at most MAX_WORKERS. A `wanted` of 0 means one per core. */
unsigned workers_count(unsigned wanted);

/* Starts jobs 0 to count - 1 in order on up to `threads` threads, including the calling one, until
 * all are done or the task has failed. Returns false if the task has failed. */
bool workers_run(Task *task, unsigned threads, size_t count, Job *job, void *context);

/* Threads that run several loops, one after another. Only the thread that made it may call the
 * functions below. */
typedef struct Team {
    Task *task;
    pthread_t helpers[MAX_WORKERS - 1];
    unsigned helper_count;

    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t has_news, is_idle;
    Job *job;
    void *context;
    size_t count, started, finished; /* of the current loop's jobs */
    unsigned numbered_helpers;
    bool is_last_loop;
} Team;

void team_init(Team *team, Task *task);

/* Begins a loop that has no jobs yet. The one before must have been finished. */
void team_begin_loop(Team *team, Job *job, void *context);

/* Adds jobs, which the other threads start on while this one goes on. The team grows to `threads`,
 * including the calling one, and never shrinks. */
void team_add_jobs(Team *team, size_t count, unsigned threads);

/* Takes part in the loop until it is done. After the last, the other threads leave without waiting
 * for one another. Returns false if the task has failed. */
bool team_finish_loop(Team *team, bool is_last);

/* Finishes any loop as the last, and waits for the other threads to end. */
void team_free(Team *team);
