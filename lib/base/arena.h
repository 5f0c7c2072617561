/* Many allocations with one lifetime. Start from `Arena arena = {.task = task}`. An arena that
 * outlives its task sets `task` to NULL. */
#pragma once

#include "base/memory.h"

typedef struct ArenaBlock ArenaBlock;

typedef struct Arena {
    Task *task;
    ArenaBlock *blocks;
    char *next;
    size_t room;
    size_t total, adopted; /* the bytes of all its blocks, and of those that it has taken over */
} Arena;

void *arena_alloc_block(Arena *arena, size_t count, size_t size);

/* Returns uninitialised memory, aligned for doubles and pointers, or NULL after failing the
 * task. */
static inline void *arena_alloc(Arena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (UNLIKELY(__builtin_mul_overflow(count, size, &bytes) || bytes >= arena->room))
        return arena_alloc_block(arena, count, size);
    bytes = (bytes + 7) & ~(size_t)7;
    arena->room -= bytes;
    arena->next += bytes;
    return arena->next - bytes;
}

static inline void *arena_zeroed(Arena *arena, size_t count, size_t size)
{
    void *const memory = arena_alloc(arena, count, size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

static inline void *arena_copy(Arena *arena, const void *items, size_t count, size_t size)
{
    void *const memory = arena_alloc(arena, count, size);
    return memory && count ? memcpy(memory, items, count * size) : memory;
}

#define ARENA_NEW(arena, Type) ((Type *)arena_zeroed(arena, 1, sizeof(Type)))
#define ARENA_COPY(arena, items, count) arena_copy(arena, items, count, sizeof *(items))

/* Returns `pointer`, after pointing it at a new zeroed object if it was NULL. It evaluates
 * `pointer` more than once. */
#define ARENA_LAZY(arena, pointer) \
    ((pointer) ? (pointer) : ((pointer) = arena_zeroed(arena, 1, sizeof *(pointer))))

/* Returns a NUL-terminated copy, or NULL on failure. */
char *arena_string(Arena *arena, Slice text);

/* Takes over a block that the arena's task has allocated. On failure it stays the caller's. */
bool arena_adopt(Arena *arena, void *block);

/* Lets the arena outlive its task, whose memory limit it then no longer counts against. */
void arena_detach(Arena *arena);

/* Frees everything; the arena can be used again. */
void arena_free(Arena *arena);
