/* The seccomp filters of --untrusted. A forbidden call fails with an error and does not kill, as
 * libraries try calls that they can do without, and these differ from one version to the next. */
#pragma once

#include <stdbool.h>

/* Forbids sockets and programs to this process and its children. Returns NULL, or else the reason
 * that it cannot. */
const char *system_calls_filter_command(void);

/* Forbids all but what drawing needs. On failure it returns false and sets errno. */
bool system_calls_filter_worker(void);
