/* Converting in a confined process of its own, for --untrusted. */
#pragma once

#include "convert.h"

/* Does what convert() does, and stops it when it passes the bounds on time and memory. The calling
 * process must have no other thread. */
bool supervise(const Conversion *conversion);
