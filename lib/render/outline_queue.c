/* A linked list of batches. A batch is linked to its successor before it becomes a job, so taking
 * it needs no lock. */
#include "render/outline_queue.h"

/* Batches are small at first, so that the threads finish together. They grow to this share of the
 * work so far, so that a map does not need thousands. */
#define MIN_BATCH_POINTS 96
#define MIN_BATCHES 64

bool outline_queue_flush(OutlineQueue *queue, Arena *arena)
{
    OutlineBatch *const batch = queue->open;
    if (!batch || batch->count == 0)
        return true;
    if (!(batch->next = ARENA_NEW(arena, OutlineBatch)))
        return false;
    queue->open = batch->next;
    queue->closed_points = queue->points;
    team_add_jobs(queue->team, 1,
                  (unsigned)MIN(queue->threads, queue->points / POINTS_PER_THREAD + 1));
    return true;
}

bool outline_queue_add(OutlineQueue *queue, Arena *arena, Outline *outline, size_t points)
{
    if (!queue->open)
        queue->next = queue->open = ARENA_NEW(arena, OutlineBatch);
    OutlineBatch *const batch = queue->open;
    if (!batch)
        return false;
    batch->outlines[batch->count++] = outline;
    queue->points += points;
    const bool is_full =
        batch->count == MAX_BATCH_OUTLINES ||
        queue->points - queue->closed_points >= MAX(MIN_BATCH_POINTS, queue->points / MIN_BATCHES);
    return !is_full || outline_queue_flush(queue, arena);
}

const OutlineBatch *outline_queue_take(OutlineQueue *queue)
{
    OutlineBatch *batch = queue->next;
    while (!atomic_compare_exchange_weak(&queue->next, &batch, batch->next))
        continue;
    return batch;
}
