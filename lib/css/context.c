#include "css/context.h"

#define STEPS_PER_POLL 16384

/* A low limit on elements should not refuse a small document for its styles. */
#define FEWEST_STEPS ((size_t)10000000)

#define MEMO_ENTRIES 8192

void **memo_slot(Environment *environment, Map *memo, Slice key)
{
    if (memo->count == MEMO_ENTRIES - 1) {
        memset(memo->entries, 0, memo->capacity * sizeof *memo->entries);
        memo->count = 0;
    }
    return map_slot(memo, &environment->arena, key);
}

bool environment_check(Environment *environment)
{
    Task *const task = environment->task;
    if (environment->steps > FEWEST_STEPS &&
        environment->steps / STYLE_STEPS_PER_ELEMENT > task->limits.elements)
        return task_fail(task, SPANVG_ERROR_LIMIT, (Location){environment->tree->path, 0},
                         "the styles take more work than the limit of %zu elements allows",
                         task->limits.elements);
    if (!task_poll(task))
        return false;
    environment->next_poll = environment->steps + STEPS_PER_POLL;
    return true;
}
