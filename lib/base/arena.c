#include "base/arena.h"

#include "base/pool.h"

/* Blocks grow with the arena, so that an icon takes little and a map gets huge pages. A huge block
 * has one page to spare, for alignment, which is never touched but counts against the limit. */
#define MIN_BLOCK ((size_t)8 << 10)
#define MAX_SMALL_BLOCK ((size_t)256 << 10)
#define MIN_HUGE_BLOCK (3 * HUGE_PAGE_BYTES)
#define MAX_HUGE_BLOCK (15 * HUGE_PAGE_BYTES)
#define MIN_HUGE_BLOCKS_PER_LIMIT 64

/* Tests set this, to have a block for each allocation. */
#ifndef SEPARATE_BLOCKS
#define SEPARATE_BLOCKS false
#endif

struct ArenaBlock {
    ArenaBlock *next;
    void *adopted; /* a block of the heap that is freed with this one, or NULL */
    double data[];
};

static void *add_block(Arena *arena, size_t bytes)
{
    const size_t size = MIN(bytes, SIZE_MAX - sizeof(ArenaBlock)) + sizeof(ArenaBlock);
    ArenaBlock *const block = memory_alloc(arena->task, 1, size);
    if (!block)
        return NULL;
    block->next = arena->blocks;
    block->adopted = NULL;
    arena->blocks = block;
    arena->total += bytes;
    return block->data;
}

static size_t next_block_size(const Arena *arena)
{
    const size_t limit = arena->task ? arena->task->limits.memory_bytes : SIZE_MAX;
    const size_t most = MIN(limit / MIN_HUGE_BLOCKS_PER_LIMIT, MAX_HUGE_BLOCK);
    const size_t filled = arena->total - arena->adopted;
    /* A pool puts small blocks on huge pages too, and with no page to spare. */
    const size_t small_part = arena->task && arena->task->pool ? POOL_SLAB_BYTES : MAX_SMALL_BLOCK;
    if (filled > small_part && most >= MIN_HUGE_BLOCK && platform_can_pad_for_huge_pages())
        return CLAMP(filled / 4, MIN_HUGE_BLOCK, most) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
    return CLAMP(filled, MIN_BLOCK, MAX_SMALL_BLOCK) & ~(size_t)7;
}

void *arena_alloc_block(Arena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes))
        bytes = SIZE_MAX;
    const size_t usual = next_block_size(arena);
    if (bytes > MIN(usual, MIN_HUGE_BLOCK) / 4 || SEPARATE_BLOCKS)
        return add_block(arena, bytes);
    char *const data = add_block(arena, usual);
    if (!data)
        return NULL;
    const bool huge = usual >= MIN_HUGE_BLOCK;
    const size_t skip = huge ? -(uintptr_t)data % HUGE_PAGE_BYTES : 0;
    bytes = (bytes + 7) & ~(size_t)7;
    arena->next = data + skip + bytes;
    arena->room = (huge ? usual - HUGE_PAGE_BYTES : usual) - bytes;
    return data + skip;
}

char *arena_string(Arena *arena, Slice text)
{
    char *const copy = arena_alloc(arena, text.length + 1, 1);
    if (!copy)
        return NULL;
    if (text.length)
        memcpy(copy, text.data, text.length);
    copy[text.length] = '\0';
    return copy;
}

bool arena_adopt(Arena *arena, void *block)
{
    if (!add_block(arena, 0))
        return false;
    arena->blocks->adopted = block;
    const size_t bytes = block ? memory_size(block) : 0;
    arena->adopted += bytes;
    arena->total += bytes;
    return true;
}

void arena_detach(Arena *arena)
{
    for (const ArenaBlock *block = arena->blocks; block; block = block->next) {
        memory_detach(arena->task, block);
        if (block->adopted)
            memory_detach(arena->task, block->adopted);
    }
    arena->task = NULL;
}

void arena_free(Arena *arena)
{
    for (ArenaBlock *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        memory_free(arena->task, block->adopted);
        memory_free(arena->task, block);
    }
    *arena = (Arena){.task = arena->task};
}
