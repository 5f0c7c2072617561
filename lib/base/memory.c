#include "base/memory.h"

#include <stdalign.h>
#include <stdlib.h>

/* Precedes each block, so that freeing it can give its size back to the task. */
typedef struct BlockHeader {
    alignas(max_align_t) size_t bytes;
} BlockHeader;

static void refund(Task *task, size_t bytes)
{
    if (task)
        atomic_fetch_sub_explicit(&task->memory_used, bytes, memory_order_relaxed);
}

static bool charge(Task *task, size_t bytes)
{
    if (!task)
        return bytes < SIZE_MAX / 2;
    const size_t limit = MIN(task_memory_allowed(task), SIZE_MAX / 2);
    if (bytes <= limit) {
        if (atomic_fetch_add_explicit(&task->memory_used, bytes, memory_order_relaxed) + bytes <=
            limit)
            return true;
        refund(task, bytes);
    }
    return task_exceed(task, SPANVG_LIMIT_MEMORY_BYTES, NOWHERE,
                       "needs more than the memory limit of %zu MiB",
                       task->limits.memory_bytes >> 20);
}

static size_t saturating_product(size_t count, size_t size)
{
    size_t bytes;
    return __builtin_mul_overflow(count, size, &bytes) ? SIZE_MAX : bytes;
}

static void *finish_allocation(Task *task, BlockHeader *header, size_t bytes)
{
    if (header) {
        header->bytes = bytes;
        platform_prefer_huge_pages(header + 1, bytes);
        return header + 1;
    }
    refund(task, bytes);
    if (task)
        task_out_of_memory(task);
    return NULL;
}

void *memory_alloc(Task *task, size_t count, size_t size)
{
    const size_t bytes = saturating_product(count, size);
    return charge(task, bytes) ? finish_allocation(task, malloc(sizeof(BlockHeader) + bytes), bytes)
                               : NULL;
}

void *memory_zeroed(Task *task, size_t count, size_t size)
{
    const size_t bytes = saturating_product(count, size);
    return charge(task, bytes)
               ? finish_allocation(task, calloc(1, sizeof(BlockHeader) + bytes), bytes)
               : NULL;
}

void *memory_resize(Task *task, void *block, size_t count, size_t size)
{
    if (!block)
        return memory_alloc(task, count, size);
    BlockHeader *const header = (BlockHeader *)block - 1;
    const size_t old_bytes = header->bytes, bytes = saturating_product(count, size);
    if (!charge(task, bytes))
        return NULL;
    void *const resized =
        finish_allocation(task, realloc(header, sizeof(BlockHeader) + bytes), bytes);
    if (resized)
        refund(task, old_bytes);
    return resized;
}

void memory_detach(Task *task, const void *block)
{
    refund(task, ((const BlockHeader *)block - 1)->bytes);
}

void memory_free(Task *task, void *block)
{
    if (!block)
        return;
    BlockHeader *const header = (BlockHeader *)block - 1;
    refund(task, header->bytes);
    free(header);
}
