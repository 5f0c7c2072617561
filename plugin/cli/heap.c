#include "heap.h"

#include <stdlib.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef __APPLE__
#define MAXRSS_UNIT 1
#else
#define MAXRSS_UNIT 1024
#endif

/* Trimming costs the next file its page faults, so a process far below the limit does not. */
#define UNTRIMMED_PEAKS_PER_LIMIT 16

/* This is as much as glibc comes to keep by itself, once large blocks have been freed. */
#define KEPT_BYTES (64 << 20)
#define KEPT_HEAPS_PER_LIMIT 32
#define RETURNED_BLOCKS_PER_LIMIT 128

size_t heap_peaks_within(size_t limit)
{
    struct rusage usage;
    const size_t peak = getrusage(RUSAGE_SELF, &usage) == 0 ? (size_t)usage.ru_maxrss : 0;
    const size_t count = limit / MAXRSS_UNIT / (peak + 1);
    return count > 0 ? count : 1;
}

/* glibc keeps the freed blocks of the element tree, yet maps fresh pages for a drawing's arrays. */
void heap_trim(size_t limit)
{
#ifdef __GLIBC__
    if (heap_peaks_within(limit) < UNTRIMMED_PEAKS_PER_LIMIT)
        malloc_trim(0);
#else
    (void)limit;
#endif
}

void heap_suit_limit(size_t limit)
{
#ifdef __GLIBC__
    if (limit / KEPT_HEAPS_PER_LIMIT >= KEPT_BYTES) {
        mallopt(M_MMAP_THRESHOLD, KEPT_BYTES / 2);
        mallopt(M_TRIM_THRESHOLD, KEPT_BYTES);
    } else {
        mallopt(M_MMAP_THRESHOLD, (int)(limit / RETURNED_BLOCKS_PER_LIMIT));
    }
#else
    (void)limit;
#endif
}
