/* The C library's allocator, set up for a short life with large blocks. */
#pragma once

/* Call before the first allocation. It changes only speed, and only with glibc. */
void heap_tune(void);
