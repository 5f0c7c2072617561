/* What --untrusted takes away from the command, and from each worker that reads a document. */
#pragma once

#include <sys/types.h>

#include "options.h"
#include "relay.h"

/* What all the workers of one run have in common. */
typedef struct Confinement {
    bool has_landlock, has_seccomp;
    size_t data_bytes; /* The bound on a worker's heap and stacks, or SIZE_MAX. */
    const char *resource_root;
    PathList font_files;
} Confinement;

/* Forbids this process sockets and programs, and finds out what its workers will need. It warns of
 * what the system cannot enforce. On failure it prints why and returns false. */
bool confine_command(Confinement *confinement, const CommandOptions *options, spanvg_fonts *fonts,
                     size_t memory_bytes);
void confinement_free(Confinement *confinement);

/* Leaves a newly forked process able to read `inputs`, the fonts and the resource root, and to
 * write to `relay` and standard error. On failure it prints why and returns false. */
bool confine_worker(const Confinement *confinement, PathList inputs, const Relay *relay,
                    pid_t supervisor);
