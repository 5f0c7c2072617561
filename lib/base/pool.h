/* Working memory on huge pages, for one stage of a call. base/memory.h allocates from it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Pool Pool;

/* Smaller blocks are left to malloc. */
#define POOL_UNIT_BYTES ((size_t)32 << 10)
#define POOL_SLAB_BYTES ((size_t)8 << 20)
#define POOL_SLABS 4

/* Returns NULL when out of memory. */
Pool *pool_create(void);

/* The pool goes once this has been called and its last block is freed, in either order. */
void pool_release(Pool *pool);

/* Any thread may call these. The first two return NULL and false if the pool declines. The caller
 * remembers each block's size. */
void *pool_alloc(Pool *pool, size_t bytes);
bool pool_resize_in_place(Pool *pool, void *block, size_t old_bytes, size_t bytes);
void pool_free(Pool *pool, void *block, size_t bytes);
