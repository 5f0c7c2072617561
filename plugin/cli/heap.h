/* The memory of the whole process, which the library's count does not see. */
#pragma once

#include <stddef.h>

/* Returns how many times the process's peak memory so far goes into `limit`, and at least 1. */
size_t heap_peaks_within(size_t limit);

/* Returns freed memory to the system, if there could be enough to matter beside `limit`. */
void heap_trim(size_t limit);

/* Has the allocator keep some freed memory, so that later bands, filters and files need not fault
 * in the same pages. Under a low `limit` it gives large blocks back at once instead. */
void heap_suit_limit(size_t limit);
