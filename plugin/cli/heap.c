/* Page faults would be a tenth of a picture's time. Two things avoid most of them: freed memory is
 * kept for the next block, not given back, and the heap grows into huge pages. */
#include "heap.h"

#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#define LARGEST_HEAP_BLOCK (8 << 20)
#define GROWTH_BYTES (32 << 20)

/* An icon needs less than this, and clearing a huge page would cost it more than it saved. */
#define SMALL_PAGE_BYTES (768 << 10)

void heap_tune(void)
{
    mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK);
    mallopt(M_TRIM_THRESHOLD, 2 * GROWTH_BYTES);
    mallopt(M_TOP_PAD, GROWTH_BYTES);
    const char *const start = sbrk(0);
    void *volatile const first = malloc(1);
    free(first);
    char *const end = sbrk(0);
    if (end - start >= GROWTH_BYTES)
        madvise(end - GROWTH_BYTES + SMALL_PAGE_BYTES, GROWTH_BYTES - SMALL_PAGE_BYTES,
                MADV_HUGEPAGE);
}
#else
void heap_tune(void)
{
}
#endif
