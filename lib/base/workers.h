/* A parallel loop. Threads last only as long as the loop, so the host is left with none of ours. */
#pragma once

#include "base/task.h"

#define MAX_WORKERS 64

/* `worker` is below the loop's thread count and belongs to one thread, so it can index scratch
 * memory. A job that fails records why in the task. */
typedef void Job(void *context, size_t index, unsigned worker);

/* What a caller's wish comes to: 0 means one for each core. */
unsigned workers_count(unsigned wanted);

/* Starts jobs 0 to count - 1 in order on up to `threads` threads, the caller's among them, until
 * all are done or the task has failed. Returns false if it has. */
bool workers_run(Task *task, unsigned threads, size_t count, Job *job, void *context);
