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
    size_t max_at_once; /* 0 stands for no bound. */
} ParallelRun;

/* Returns the number of threads that the options ask for, which is at least 1. */
unsigned parallel_thread_count(const CommandOptions *options);

/* Shares the options' threads among the items, and returns whether every item succeeded. It stops
 * early at an interrupt. Under --untrusted it does one item at a time, in order and on the calling
 * thread, so that each can have all of the memory limit. */
bool parallel_run(const ParallelRun *run, const CommandOptions *options);
