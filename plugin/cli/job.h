/* The work on one input: loading it, and watching and reporting the calls into the library. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>

#include "converter.h"

#define MAX_JOB_WARNINGS 256

/* Several threads may make calls for one job. */
typedef struct FileJob {
    const Converter *converter;
    const CommandOptions *options;
    const char *input, *name;
    double deadline;
    spanvg_document *document;
    atomic_bool failed; /* It has printed why. */

    /* The frames of a movie repeat each other's warnings, which are printed only once. */
    pthread_mutex_t lock;
    char *warnings[MAX_JOB_WARNINGS];
    size_t warning_count;
} FileJob;

/* Loads the input. On failure it prints why and returns false. Call job_close in either case. */
bool job_open(FileJob *job, const Converter *converter, const char *input);
void job_close(FileJob *job);

/* One call into the library. */
typedef struct JobCall {
    FileJob *job;
    spanvg_monitor monitor;
    spanvg_error error;
    spanvg_limit exceeded;
    size_t bar_total; /* If it is not 0, a progress bar counts up to it. */
} JobCall;

/* Prepares a call, and returns its monitor, whose timeout is the time that remains. */
const spanvg_monitor *call_begin(JobCall *call, FileJob *job);

/* Returns whether the job should continue after the call, and prints the call's error. */
bool call_check(const JobCall *call, spanvg_status status);

/* Returns the document at the moment of a frame, which the caller destroys. On failure it prints
 * why and returns NULL. */
spanvg_document *job_frame(FileJob *job, size_t number);
