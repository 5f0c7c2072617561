/* The element limit counts copies, but one copy may take a nanosecond or a second. So each is
 * priced as the display list is built, and a picture that would take too long is refused before any
 * of it is painted.
 *
 * A shape that is not a copy is free: the size of the file bounds those, and the bounding box of a
 * long thin one would much overstate its cost. */
#include "render/budget.h"

#include "paint/mesh_patch.h"
#include "render/filter_layer.h"
#include "scene/filter.h"

/* The element limit already covers this many points of each copy. */
#define FREE_POINTS 64

/* An operation's box is up to this many pixels wider and taller than its geometry. */
#define BOX_ROUNDING 3

/* Charges for `passes` over a box. The pixels that rounding adds do not shrink with the picture's
 * area, so they are charged to a stage whose allowance does not either. */
ALWAYS_INLINE bool charge_box(Task *task, Work work, Box box, uint64_t passes)
{
    const uint64_t inner = (uint64_t)MAX(box_width(box) - BOX_ROUNDING, 0) *
                           (uint64_t)MAX(box_height(box) - BOX_ROUNDING, 0);
    const uint64_t border_steps = (box_area(box) - inner) * work_prices[work].steps;
    return task_charge(task, work, inner * passes) &&
           task_charge(task, WORK_BORDER_STEP, border_steps * passes);
}

static bool charge_fill(Task *task, const Op *op)
{
    if (op->is_local || (op->outline && !op->outline->wants_cached_mask)) {
        if (!(op->is_local ? shape_is_copy(op->local->shape) : op->outline->copy))
            return true;
        if (!task_charge(task, WORK_OUTLINE_ROW, (uint64_t)box_height(op->box)))
            return false;
    }
    return op->source ? charge_box(task, WORK_SHADED_PIXEL, op->box, 1)
                      : charge_box(task, WORK_SOLID_PIXEL, op->box, 1);
}

static bool charge_filter(Task *task, const Filter *filter, Box box)
{
    if (!filter)
        return true;
    uint64_t passes = 0;
    for (size_t i = 0; i < filter->count; i++)
        passes += primitive_cost(&filter->steps[i].primitive);
    return task_charge(task, WORK_FILTER_SETUP, filter->count) &&
           charge_box(task, WORK_FILTERED_PIXEL, box, passes);
}

bool budget_charge_op(const RenderContext *context, const Op *op)
{
    Task *const task = context->task;
    if (!context->metered)
        return true;
    switch (op->kind) {
    case OP_FILL: return charge_fill(task, op);
    case OP_FILTER: return charge_filter(task, op->filter->filter, op->box);
    case OP_MESH:
        return task_charge(task, WORK_MESH_PATCH, op->mesh->mesh->count) &&
               charge_box(task, WORK_MESH_PIXEL, op->box, 1);
    case OP_PUSH: return charge_box(task, WORK_CLEARED_PIXEL, op->box, 1);
    case OP_BLEND: return charge_box(task, WORK_BLENDED_PIXEL, op->box, 1);
    default: return charge_box(task, WORK_COMPOSITED_PIXEL, op->box, 1);
    }
}

bool budget_charge_outline(const RenderContext *context, const Shape *shape)
{
    const size_t points = shape->path->point_count;
    return !shape_is_copy(shape) || points <= FREE_POINTS ||
           budget_charge(context, WORK_OUTLINE_POINT, points - FREE_POINTS);
}
