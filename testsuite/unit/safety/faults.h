/* Makes the library's allocations fail, and its clock race, through the linker's --wrap. For one
 * thread only. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Faults {
    size_t failing_allocation; /* counted from 1; 0 for none */
    size_t allocations;        /* asked for so far */
    bool refused_slab;         /* the one that failed was large enough for a pool's slab */
    size_t ticks;              /* each reading of the clock finds it a second later */
    ptrdiff_t blocks;          /* allocated and not yet freed */
} Faults;

extern Faults faults;
