/* A parallel loop. Its threads end with the loop, so none is left running in the host program. */
#pragma once

#include "base/task.h"

#define MAX_WORKERS 64

/* `worker` is below the loop's thread count and belongs to one thread, so it can index scratch
 * memory. A job that fails records why in the task. */
typedef void Job(void *context, size_t index, unsigned worker);

/* Returns the number of threads to use, at most MAX_WORKERS. A `wanted` of 0 means one per core. */
unsigned workers_count(unsigned wanted);

/* Starts jobs 0 to count - 1 in order on up to `threads` threads, including the calling one, until
 * all are done or the task has failed. Returns false if the task has failed. */
bool workers_run(Task *task, unsigned threads, size_t count, Job *job, void *context);
