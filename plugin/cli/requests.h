/* The supervisor's side of the relay. */
#pragma once

#include "convert.h"

typedef enum WorkerState {
    WORKER_RUNNING,
    WORKER_FINISHED, /* Its only output is in place. */
    WORKER_FAILED,   /* The reason has been printed. */
    WORKER_SILENT,   /* It has ended, or the time is up, or an interrupt came. */
    WORKER_LATE,     /* It fell silent because the time is up. */
    WORKER_ASTRAY,   /* It made a request that is out of order. */
} WorkerState;

typedef struct Supervisor {
    const Conversion *conversion;
    Relay relay;
    size_t input;   /* The index of the input that the worker is on. */
    size_t outputs; /* The number that have been opened. */
    bool is_open;
    OutputFile file;
} Supervisor;

/* Serves the worker's requests until it is no longer running. The output may be left open. */
WorkerState requests_serve(Supervisor *supervisor);
