/* A parallel loop over files, with a progress bar. */
#pragma once

#include "options.h"

/* Does one item with that many threads, and returns whether it succeeded. */
typedef bool ParallelItem(void *context, size_t index, unsigned threads);

typedef struct ParallelRun {
    ParallelItem *item;
    void *context;
    size_t first, count; /* The items before `first` are done already. */
    bool stops_at_failure;
} ParallelRun;

/* Shares the options' threads among the items, and returns whether every item succeeded. It stops
 * early at an interrupt. */
bool parallel_run(const ParallelRun *run, const CommandOptions *options);
