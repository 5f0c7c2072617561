/* A file that appears whole or not at all. A regular file is written under another name and then
 * renamed over the old one. Devices, pipes and open descriptors are written in place. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

typedef struct OutputFile {
    const char *name; /* for messages */
    int descriptor;
    int error;             /* errno of the first failed write */
    off_t length_before;   /* of a regular file that is written in place; otherwise -1 */
    char target[PATH_MAX]; /* with symbolic links followed */
    char draft[PATH_MAX];  /* empty when writing in place */
} OutputFile;

/* `path` may be NULL for standard output. Reports a failure. */
bool output_open(OutputFile *file, const char *path);

/* As spanvg_png_output's `write`. */
bool output_write(void *file, const void *bytes, size_t length);

/* Puts the file in place if `keep`, or else takes back what was written. Reports a failure of its
 * own or of an earlier write, and returns whether the file was kept. */
bool output_close(OutputFile *file, bool keep);
