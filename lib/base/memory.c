#include "base/memory.h"

#include <stdalign.h>

#include "base/pool.h"

/* The unused part of a pool is not counted, so a pool is made only where that is a trifle. */
#define MIN_POOLS_PER_LIMIT 32

/* Precedes each block, so that freeing it can give its size back to the task. */
typedef struct BlockHeader {
    alignas(max_align_t) size_t bytes;
    Pool *pool; /* NULL if it is the platform's */
} BlockHeader;

static size_t ceiling(const Task *task)
{
    return task ? MIN(task_memory_allowed(task), SIZE_MAX / 2) : SIZE_MAX / 2;
}

size_t memory_room(const Task *task)
{
    const size_t used = task ? atomic_load_explicit(&task->memory_used, memory_order_relaxed) : 0;
    const size_t most = ceiling(task);
    return most - MIN(used, most);
}

static bool refuse(Task *task)
{
    return task && task_exceed(task, SPANVG_LIMIT_MEMORY_BYTES, NOWHERE,
                               "needs more than the memory limit of %zu MiB",
                               task->limits.memory_bytes >> 20);
}

bool memory_expect(Task *task, size_t bytes)
{
    return bytes <= memory_room(task) || refuse(task);
}

void memory_refund(Task *task, size_t bytes)
{
    if (task)
        atomic_fetch_sub_explicit(&task->memory_used, bytes, memory_order_relaxed);
}

bool memory_charge(Task *task, size_t bytes)
{
    const size_t most = ceiling(task);
    if (bytes > most)
        return refuse(task);
    if (!task ||
        atomic_fetch_add_explicit(&task->memory_used, bytes, memory_order_relaxed) + bytes <= most)
        return true;
    memory_refund(task, bytes);
    return refuse(task);
}

static size_t saturating_product(size_t count, size_t size)
{
    size_t bytes;
    return __builtin_mul_overflow(count, size, &bytes) ? SIZE_MAX : bytes;
}

static BlockHeader *alloc_in_pool(const Task *task, size_t bytes)
{
    BlockHeader *const header =
        task && task->pool ? pool_alloc(task->pool, sizeof *header + bytes) : NULL;
    if (header)
        header->pool = task->pool;
    return header;
}

static BlockHeader *block_alloc(const Task *task, size_t bytes, bool zeroed)
{
    BlockHeader *header = alloc_in_pool(task, bytes);
    if (header && zeroed)
        memset(header + 1, 0, bytes);
    else if (!header && (header = platform_alloc(sizeof *header + bytes, zeroed)))
        header->pool = NULL;
    return header;
}

static void block_free(BlockHeader *header)
{
    if (header->pool)
        pool_free(header->pool, header, sizeof *header + header->bytes);
    else
        platform_free(header, sizeof *header + header->bytes);
}

static BlockHeader *block_resize(const Task *task, BlockHeader *header, size_t bytes)
{
    const size_t old_size = sizeof *header + header->bytes, size = sizeof *header + bytes;
    if (header->pool && pool_resize_in_place(header->pool, header, old_size, size))
        return header;
    BlockHeader *const moved =
        header->pool ? block_alloc(task, bytes, false) : alloc_in_pool(task, bytes);
    if (!moved)
        return header->pool ? NULL : platform_resize(header, old_size, size);
    memcpy(moved + 1, header + 1, MIN(header->bytes, bytes));
    block_free(header);
    return moved;
}

static void *finish_allocation(Task *task, BlockHeader *header, size_t bytes, size_t charged)
{
    if (header) {
        header->bytes = bytes;
        return header + 1;
    }
    memory_refund(task, charged);
    if (task)
        task_out_of_memory(task);
    return NULL;
}

void *memory_alloc(Task *task, size_t count, size_t size)
{
    const size_t bytes = saturating_product(count, size);
    return memory_charge(task, bytes)
               ? finish_allocation(task, block_alloc(task, bytes, false), bytes, bytes)
               : NULL;
}

void *memory_zeroed(Task *task, size_t count, size_t size)
{
    const size_t bytes = saturating_product(count, size);
    return memory_charge(task, bytes)
               ? finish_allocation(task, block_alloc(task, bytes, true), bytes, bytes)
               : NULL;
}

/* Returns how much of a block need not be counted twice while it is resized. */
static size_t moved_without_copy(size_t old_bytes, size_t bytes)
{
    const size_t kept = MIN(old_bytes, bytes);
    return kept >= PLATFORM_MAPPED_BYTES ? kept : 0;
}

size_t memory_room_to_grow(const Task *task, size_t bytes)
{
    return memory_room(task) + moved_without_copy(bytes, bytes);
}

void *memory_resize(Task *task, void *block, size_t count, size_t size)
{
    if (!block)
        return memory_alloc(task, count, size);
    BlockHeader *const header = (BlockHeader *)block - 1;
    const size_t old_bytes = header->bytes, bytes = saturating_product(count, size);
    const size_t moved = moved_without_copy(old_bytes, bytes);
    if (!memory_charge(task, bytes - moved))
        return NULL;
    void *const resized =
        finish_allocation(task, block_resize(task, header, bytes), bytes, bytes - moved);
    if (resized)
        memory_refund(task, old_bytes - moved);
    return resized;
}

size_t memory_size(const void *block)
{
    return ((const BlockHeader *)block - 1)->bytes;
}

void memory_detach(Task *task, const void *block)
{
    memory_refund(task, memory_size(block));
}

void memory_free(Task *task, void *block)
{
    if (!block)
        return;
    BlockHeader *const header = (BlockHeader *)block - 1;
    memory_refund(task, header->bytes);
    block_free(header);
}

bool memory_begin_pool(Task *task)
{
    const bool is_wanted =
        task_memory_allowed(task) / MIN_POOLS_PER_LIMIT >= POOL_SLABS * POOL_SLAB_BYTES &&
        platform_can_pad_for_huge_pages();
    return !is_wanted || (task->pool = pool_create()) || task_out_of_memory(task);
}

void memory_end_pool(Task *task)
{
    if (task->pool)
        pool_release(task->pool);
    task->pool = NULL;
}
