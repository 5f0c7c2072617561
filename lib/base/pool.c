/* The first touch of a small page costs more than drawing on it, and malloc gives huge pages only
 * to a block that holds one whole. Bands, layers and filter bitmaps are smaller than that, so they
 * are packed into slabs here, each at the lowest free address. A slab is only address space until
 * it is touched. This saves a tenth of the time that a new process takes for a large picture, and
 * almost half with many filters. */
#include "base/pool.h"

#include <pthread.h>

#include "base/platform.h"
#include "base/util.h"

#define UNITS_PER_SLAB (POOL_SLAB_BYTES / POOL_UNIT_BYTES)

/* One huge page is spare, for alignment. */
#define SLAB_ALLOCATION (POOL_SLAB_BYTES + HUGE_PAGE_BYTES)

/* Clearing a huge page takes as long as touching this much in small ones, so an icon takes none. */
#define MIN_DEMAND ((size_t)384 << 10)

typedef struct Slab {
    char *allocation, *start;
    bool is_taken[UNITS_PER_SLAB];
} Slab;

struct Pool {
    pthread_mutex_t lock;
    size_t references; /* its creator's, and one for each block */
    size_t demand;     /* the bytes that have been asked for, until that reaches MIN_DEMAND */
    Slab slabs[POOL_SLABS];
};

static size_t units_for(size_t bytes)
{
    return (bytes + POOL_UNIT_BYTES - 1) / POOL_UNIT_BYTES;
}

Pool *pool_create(void)
{
    Pool *const pool = platform_alloc(sizeof *pool, false);
    if (pool)
        *pool = (Pool){PTHREAD_MUTEX_INITIALIZER, .references = 1};
    return pool;
}

static void unlock_and_release(Pool *pool)
{
    const bool is_last = --pool->references == 0;
    pthread_mutex_unlock(&pool->lock);
    if (!is_last)
        return;
    for (size_t i = 0; i < POOL_SLABS; i++)
        platform_free(pool->slabs[i].allocation, SLAB_ALLOCATION);
    pthread_mutex_destroy(&pool->lock);
    platform_free(pool, sizeof *pool);
}

void pool_release(Pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    unlock_and_release(pool);
}

static bool slab_prepare(Slab *slab)
{
    if (!slab->allocation && (slab->allocation = platform_alloc(SLAB_ALLOCATION, false)))
        slab->start = slab->allocation + -(uintptr_t)slab->allocation % HUGE_PAGE_BYTES;
    return slab->allocation != NULL;
}

static void *slab_alloc(Slab *slab, size_t units)
{
    for (size_t first = 0, end = 1; end <= UNITS_PER_SLAB; end++) {
        if (slab->is_taken[end - 1]) {
            first = end;
        } else if (end - first == units) {
            memset(slab->is_taken + first, true, units);
            return slab->start + first * POOL_UNIT_BYTES;
        }
    }
    return NULL;
}

void *pool_alloc(Pool *pool, size_t bytes)
{
    if (bytes < POOL_UNIT_BYTES || bytes > POOL_SLAB_BYTES)
        return NULL;
    void *block = NULL;
    pthread_mutex_lock(&pool->lock);
    pool->demand = MIN(pool->demand + bytes, MIN_DEMAND);
    if (pool->demand == MIN_DEMAND)
        for (size_t i = 0; !block && i < POOL_SLABS && slab_prepare(&pool->slabs[i]); i++)
            block = slab_alloc(&pool->slabs[i], units_for(bytes));
    pool->references += block != NULL;
    pthread_mutex_unlock(&pool->lock);
    return block;
}

/* Returns the slab that holds the block, and sets `first` to the block's first unit. */
static Slab *slab_of(Pool *pool, const void *block, size_t *first)
{
    Slab *slab = pool->slabs;
    while ((uintptr_t)block - (uintptr_t)slab->start >= POOL_SLAB_BYTES)
        slab++;
    *first = (size_t)((const char *)block - slab->start) / POOL_UNIT_BYTES;
    return slab;
}

bool pool_resize_in_place(Pool *pool, void *block, size_t old_bytes, size_t bytes)
{
    if (bytes > POOL_SLAB_BYTES)
        return false;
    const size_t old_units = units_for(old_bytes), units = units_for(bytes);
    size_t first;
    pthread_mutex_lock(&pool->lock);
    bool *const taken = slab_of(pool, block, &first)->is_taken;
    const bool fits =
        units <= old_units || (first + units <= UNITS_PER_SLAB &&
                               !memchr(taken + first + old_units, true, units - old_units));
    if (fits) {
        memset(taken + first, false, old_units);
        memset(taken + first, true, units);
    }
    pthread_mutex_unlock(&pool->lock);
    return fits;
}

void pool_free(Pool *pool, void *block, size_t bytes)
{
    size_t first;
    pthread_mutex_lock(&pool->lock);
    bool *const taken = slab_of(pool, block, &first)->is_taken;
    memset(taken + first, false, units_for(bytes));
    unlock_and_release(pool);
}
