#include "base/array.h"

bool array_grow(Task *task, void *items, size_t *capacity, size_t count, size_t extra, size_t size)
{
    const size_t needed = extra > SIZE_MAX - count ? SIZE_MAX : count + extra;
    /* Near the limit, spare capacity takes only half of what is left. */
    const size_t most = memory_room_to_grow(task, *capacity * size) / size;
    const size_t spare = MIN(*capacity / 2, (most - MIN(*capacity, most)) / 2);
    const size_t wanted = MAX(needed, *capacity + MAX(spare, *capacity / 32) + 16);
    void *block;
    memcpy(&block, items, sizeof block);
    block = memory_resize(task, block, wanted, size);
    if (!block)
        return false;
    memcpy(items, &block, sizeof block);
    *capacity = wanted;
    return true;
}
