/* Passes outlines from the display list, as it is built, to the threads that prepare them. */
#pragma once

#include "base/arena.h"
#include "base/workers.h"

typedef struct Outline Outline;

/* Less work than this is done before another thread could start. */
#define POINTS_PER_THREAD 1500

#define MAX_BATCH_OUTLINES 30

typedef struct OutlineBatch {
    struct OutlineBatch *next;
    size_t count;
    Outline *outlines[MAX_BATCH_OUTLINES];
} OutlineBatch;

/* Start with only `team` and `threads` set. Each batch is a job of the team's current loop. */
typedef struct OutlineQueue {
    Team *team;
    unsigned threads;
    OutlineBatch *open;             /* the batch that is being filled */
    uint64_t points, closed_points; /* of all the paths so far, and of those before that batch */
    _Atomic(OutlineBatch *) next;   /* the first batch that no job has taken */
} OutlineQueue;

/* Another thread may then change the outline at any time, until the loop is finished. `points`
 * estimates the work. These return false if the arena fails. */
bool outline_queue_add(OutlineQueue *queue, Arena *arena, Outline *outline, size_t points);
bool outline_queue_flush(OutlineQueue *queue, Arena *arena);

/* Each job calls this once. */
const OutlineBatch *outline_queue_take(OutlineQueue *queue);
