/* A temporary folder to work in, as cmocka's set-up and tear-down. */
#pragma once

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/test.h"

static inline int scratch_enter(void **state)
{
    static char folder[4096];
    const char *const parent = getenv("TMPDIR");
    snprintf(folder, sizeof folder, "%s/spanvg-test-XXXXXX", parent ? parent : "/tmp");
    *state = mkdtemp(folder);
    return *state ? chdir(folder) : -1;
}

static inline int scratch_remove(const char *path, const struct stat *status, int kind,
                                 struct FTW *at)
{
    (void)status, (void)kind, (void)at;
    return remove(path);
}

static inline int scratch_leave(void **state)
{
    return *state ? nftw(*state, scratch_remove, 8, FTW_DEPTH | FTW_PHYS) : -1;
}

static inline void scratch_write(const char *path, const char *text)
{
    FILE *const file = fopen(path, "wb");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}
