/* Atomic output files. A regular file is written under a temporary name and then
 * renamed over the old one. Devices, pipes and open descriptors are written in place. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

#include "relay.h"

typedef struct OutputFile {
    const char *name;   /* The name to use in messages. */
    const Relay *relay; /* If it is not NULL, the supervisor has the file. */
    int descriptor;
    int error;                /* The errno of the first failed write, or 0. */
    off_t length_before;      /* The old length of a regular file written in place, or -1. */
    off_t start;              /* Where the output begins in a file that can be rewritten, or -1. */
    char target[PATH_MAX];    /* The final path, with symbolic links followed. */
    char temporary[PATH_MAX]; /* The path being written; empty when writing in place. */
    char numbered_name[PATH_MAX]; /* Room for a `name` that the caller makes up. */
} OutputFile;

/* Returns whether `path`, or standard output if it is NULL, is another file than `input`. If not,
 * it prints a refusal. */
bool output_spares(const char *path, const char *input);

/* Opens `path`, or standard output if it is NULL. On failure it prints why and returns false. */
bool output_open(OutputFile *file, const char *path);

/* Has the supervisor open the next output. It is the one to report any failure of this file. */
bool output_open_relayed(OutputFile *file, const Relay *relay);

/* The callbacks of an output whose `user` is an OutputFile. The second needs its `start`. */
bool output_write(void *file, const void *bytes, size_t length);
bool output_rewrite_header(void *file, const void *bytes, size_t length);

/* Puts the file in place if `keep`, or else discards what was written. Prints any failure,
 * including that of an earlier write, and returns whether the file was kept. */
bool output_close(OutputFile *file, bool keep);
