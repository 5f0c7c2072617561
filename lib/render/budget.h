/* Charges the work meter for drawing. These functions do nothing unless the context is metered, and
 * return false when the task has failed or passes its allowance. */
#pragma once

#include "render/display_list.h"

static inline bool budget_charge(const RenderContext *context, Work work, uint64_t count)
{
    return !context->metered || task_charge(context->task, work, count);
}

/* Charges for painting an operation. */
bool budget_charge_op(const RenderContext *context, const Op *op);

/* Charges for flattening a shape's path once more. */
bool budget_charge_outline(const RenderContext *context, const Shape *shape);
