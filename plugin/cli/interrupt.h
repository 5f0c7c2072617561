/* Signals that end the program, held back until unfinished files have been removed. */
#pragma once

#include <stdbool.h>

/* From now on SIGINT, SIGTERM and SIGHUP only make interrupt_pending true. */
void interrupt_defer(void);

bool interrupt_pending(void);

/* Dies of the signal that was held back, if there is one. */
void interrupt_deliver(void);
