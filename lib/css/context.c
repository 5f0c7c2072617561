#include "css/context.h"

#define STEPS_PER_POLL 16384

/* A low limit on elements should not refuse a small document for its styles. */
#define FEWEST_STEPS ((size_t)10000000)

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
