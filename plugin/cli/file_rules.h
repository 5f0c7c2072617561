/* Landlock, through which a process gives up all files but those that it lists for reading. */
#pragma once

#include <stdbool.h>

/* Returns NULL if the system has Landlock, or else the reason that it has not. */
const char *file_rules_check(void);

/* Returns the descriptor of an empty set of rules, or -1. On failure all these set errno. */
int file_rules_create(void);

/* These pass over a path that cannot be opened or is of the other kind, so it stays forbidden. */
bool file_rules_allow_file(int rules, const char *path);
bool file_rules_allow_folder(int rules, const char *path);

/* Applies the rules to the calling thread and those that it starts, for good, and closes them. */
bool file_rules_enforce(int rules);
