/* The memory of the whole process, which the library's count does not see. */
#pragma once

#include <stddef.h>

/* Returns how many times the process's peak memory so far goes into `limit`, and at least 1. */
size_t heap_peaks_within(size_t limit);

/* Returns freed memory to the system, if there could be enough to matter beside `limit`. */
void heap_trim(size_t limit);

/* Keeps some freed memory from now on, if that is little beside `limit`, so that later bands,
 * filters and files need not fault in the same pages. */
void heap_keep_freed(size_t limit);
