/* The work that one picture may take, shared by its threads and its nested renders. Each function
 * that takes a budget fails the task when that runs out, and takes NULL for no bound. */
#pragma once

#include "render/context.h"

typedef struct Op Op; /* render/display_list.h */

struct Budget {
    Task *task;
    uint64_t allowed;
    _Atomic uint64_t spent;
};

void budget_init(Budget *budget, Task *task, Box picture);

/* For painting an operation. */
bool budget_spend_op(Budget *budget, const Op *op);

/* For flattening a shape's path once more. */
bool budget_spend_outline(Budget *budget, const Shape *shape);

/* For reading a gradient's stops once more. */
bool budget_spend_stops(Budget *budget, size_t count);

/* For work outside an operation's box, in a filter's passes over one pixel. */
bool budget_spend_passes(Budget *budget, double passes);
