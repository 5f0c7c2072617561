#include "faults.h"

#include <time.h>

#include "base/pool.h"

Faults faults;

/* The linker's names for these are reserved in C. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void real_free(void *block) __asm__("__real_free");
void *faulty_malloc(size_t size) __asm__("__wrap_malloc");
void *faulty_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *faulty_realloc(void *block, size_t size) __asm__("__wrap_realloc");
void counting_free(void *block) __asm__("__wrap_free");
int racing_clock(clockid_t clock, struct timespec *time) __asm__("__wrap_clock_gettime");

static bool is_granted(bool is_new)
{
    if (++faults.allocations == faults.failing_allocation)
        return false;
    faults.blocks += is_new;
    return true;
}

void *faulty_malloc(size_t size)
{
    if (is_granted(true))
        return real_malloc(size);
    faults.refused_slab = size >= POOL_SLAB_BYTES;
    return NULL;
}

void *faulty_calloc(size_t count, size_t size)
{
    return is_granted(true) ? real_calloc(count, size) : NULL;
}

void *faulty_realloc(void *block, size_t size)
{
    return is_granted(block == NULL) ? real_realloc(block, size) : NULL;
}

void counting_free(void *block)
{
    faults.blocks -= block != NULL;
    real_free(block);
}

int racing_clock(clockid_t clock, struct timespec *time)
{
    (void)clock;
    *time = (struct timespec){.tv_sec = (time_t)++faults.ticks};
    return 0;
}
