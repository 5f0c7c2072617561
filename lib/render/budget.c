/* The element limit counts copies, but one copy may take a nanosecond or a second. So each is
 * priced as the display list is built, and a picture that would take too long is refused before any
 * of it is painted. A step is the time to blend one pixel of plain colour.
 *
 * A shape that is not a copy goes free: the size of the file bounds those, and its box would much
 * overstate a long thin one. */
#include "render/budget.h"

#include "paint/mesh_patch.h"
#include "render/display_list.h"
#include "render/filter_layer.h"
#include "scene/filter.h"

#define STEPS_PER_SHADED_PIXEL 4
#define STEPS_PER_PASS 8
#define STEPS_PER_STOP 128
#define STEPS_PER_OUTLINE_ROW 64
#define STEPS_PER_PATCH 5000
#define STEPS_PER_FILTER_STEP 10000

/* High, because each point also holds memory. The element limit covers the first few. */
#define STEPS_PER_POINT 1500
#define FREE_POINTS 64

#define DRAWING_STEPS_PER_POLL ((uint64_t)1 << 26)

/* So far below 2^64 that sums cannot wrap. */
#define MAX_DRAWING_STEPS 1e18

void budget_init(Budget *budget, Task *task, Box picture)
{
    const double raised = fmax((double)task->limits.elements / (double)DEFAULT_ELEMENTS, 1);
    const double steps = raised * (BASE_WORK + WORK_PER_PIXEL * (double)box_area(picture));
    *budget = (Budget){task, .allowed = (uint64_t)fmin(steps, MAX_DRAWING_STEPS)};
}

static bool spend(Budget *budget, double price)
{
    if (!budget || price < 1)
        return true;
    const uint64_t steps = (uint64_t)MIN(price, 2 * MAX_DRAWING_STEPS);
    const uint64_t before = atomic_fetch_add_explicit(&budget->spent, steps, memory_order_relaxed);
    if (before + steps > budget->allowed)
        return task_exceed(
            budget->task, SPANVG_LIMIT_ELEMENTS, NOWHERE,
            "copies, layers and filters pass the work limit for a picture this size");
    return before % DRAWING_STEPS_PER_POLL + steps < DRAWING_STEPS_PER_POLL ||
           task_poll(budget->task);
}

static bool is_copy(const Shape *shape)
{
    return shape->flags & (SHAPE_SHARED | SHAPE_GLYPH);
}

static double fill_price(const Op *op, double area)
{
    const double pixels = op->source ? STEPS_PER_SHADED_PIXEL * area : area;
    if (!op->outline || op->outline->wants_cached_mask)
        return pixels;
    return is_copy(op->outline->shape) ? pixels + STEPS_PER_OUTLINE_ROW * box_height(op->box) : 0;
}

static double filter_price(const Filter *filter, double area)
{
    double steps = 0;
    for (size_t i = 0; filter && i < filter->count; i++)
        steps += STEPS_PER_FILTER_STEP +
                 STEPS_PER_PASS * area * (double)primitive_cost(&filter->steps[i].primitive);
    return steps;
}

bool budget_spend_op(Budget *budget, const Op *op)
{
    static const double steps_per_pixel[] = {
        [OP_MESH] = 200, [OP_PUSH] = 1, [OP_POP] = 2, [OP_BLEND] = 8, [OP_MASK] = 2};
    if (!budget)
        return true;
    const double area = (double)box_area(op->box);
    if (op->kind == OP_FILL)
        return spend(budget, fill_price(op, area));
    if (op->kind == OP_FILTER)
        return spend(budget, filter_price(op->filter->filter, area));
    const size_t patches = op->kind == OP_MESH ? op->mesh->mesh->count : 0;
    return spend(budget, steps_per_pixel[op->kind] * area + STEPS_PER_PATCH * (double)patches);
}

bool budget_spend_outline(Budget *budget, const Shape *shape)
{
    return !is_copy(shape) ||
           spend(budget, STEPS_PER_POINT * ((double)shape->path->point_count - FREE_POINTS));
}

bool budget_spend_stops(Budget *budget, size_t count)
{
    return spend(budget, STEPS_PER_STOP * (double)count);
}

bool budget_spend_passes(Budget *budget, double passes)
{
    return spend(budget, STEPS_PER_PASS * passes);
}
