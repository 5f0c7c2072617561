#include "base/array.h"

bool array_grow(Task *task, void *items, size_t *capacity, size_t count, size_t extra, size_t size)
{
    const size_t needed = extra > SIZE_MAX - count ? SIZE_MAX : count + extra;
    const size_t wanted = MAX(needed, *capacity + *capacity / 2 + 16);
    void *block;
    memcpy(&block, items, sizeof block);
    block = memory_resize(task, block, wanted, size);
    if (!block)
        return false;
    memcpy(items, &block, sizeof block);
    *capacity = wanted;
    return true;
}
