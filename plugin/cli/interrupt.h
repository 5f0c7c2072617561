/* Deferring the signals that end the program until unfinished files have been removed. */
#pragma once

#include <stdbool.h>

/* From now on SIGINT, SIGTERM and SIGHUP only make interrupt_pending true. */
void interrupt_defer(void);

/* Returns whether a signal has been deferred. */
bool interrupt_pending(void);

/* Raises the deferred signal, if there is one, which ends the process. */
void interrupt_deliver(void);
