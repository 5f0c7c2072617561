/* Deferring the signals that end the program until unfinished files have been removed, and an alarm
 * for calls that block. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* From now on SIGINT, SIGTERM and SIGHUP only make interrupt_pending true. */
void interrupt_defer(void);

/* Returns whether a signal has been deferred. */
bool interrupt_pending(void);

/* Raises the deferred signal, if there is one, which ends the process. */
void interrupt_deliver(void);

/* After that many seconds, calls that block fail with EINTR. It replaces the last alarm, and 0
 * sets none. */
void interrupt_set_alarm(double seconds);
bool interrupt_alarm_rang(void);

/* Writes through any signal but the alarm. On failure it returns false and sets errno. */
bool interrupt_write_all(int descriptor, const void *bytes, size_t length);
