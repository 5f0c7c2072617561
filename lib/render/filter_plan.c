/* Each step's extent is propagated forwards from the sources, and the box that is needed of it
 * backwards from the output; the step computes their intersection. Only the needed boxes depend on
 * the wanted region, and they change no pixel's value. */
#include "render/filter_plan.h"

/* Small shapes that share edges lose opacity when they are drawn smaller still, so a complex
 * source is halved this many times fewer, and thus only for blurs that would otherwise be too slow.
 */
#define COMPLEX_SOURCE_HALVINGS_SPARED 5

static int input_count(const FilterStep *step)
{
    return primitive_input_count(&step->primitive);
}

static void find_extent(const FilterStep *step, const Matrix *transform, const PlannedStep *plan,
                        PlannedStep *planned)
{
    planned->primitive = step->primitive;
    primitive_transform(&planned->primitive, transform);
    planned->region = region_to_box(matrix_apply_rect(transform, step->region));
    Rect inputs[2] = {RECT_NOTHING, RECT_NOTHING};
    for (int n = 0; n < input_count(step); n++)
        if (!box_is_empty(plan[step->inputs[n]].extent))
            inputs[n] = rect_from_box(plan[step->inputs[n]].extent);
    const Rect extent = step->primitive.kind == PRIMITIVE_SOURCE
                            ? matrix_apply_rect(transform, node_outer_bounds(step->source.node))
                            : primitive_extent(&planned->primitive, inputs);
    planned->extent = box_intersect(planned->region, rect_round_out(extent));
}

/* Returns how many times the input may be halved, given what the step and its readers allow. */
static int reduction_allowed(const PlannedStep *reader, const PlannedStep *input)
{
    if (reader->primitive.kind == PRIMITIVE_BLUR)
        return blur_max_reduction(reader->primitive.deviation);
    if (reader->primitive.kind == PRIMITIVE_TINT && box_contains(reader->region, input->extent))
        return reader->reduction;
    return 0;
}

static int reduction_taken(const FilterStep *step, const PlannedStep *plan, int allowed)
{
    switch (step->primitive.kind) {
    case PRIMITIVE_SOURCE:
        return step->source.simple ? allowed : MAX(allowed - COMPLEX_SOURCE_HALVINGS_SPARED, 0);
    case PRIMITIVE_FLOOD: return allowed;
    case PRIMITIVE_TINT: return plan[step->inputs[0]].reduction;
    default: return 0;
    }
}

static void find_reductions(const Filter *filter, PlannedStep *plan)
{
    for (size_t i = filter->count; i-- > 0;)
        for (int n = 0; n < input_count(&filter->steps[i]); n++) {
            PlannedStep *const input = &plan[filter->steps[i].inputs[n]];
            const int allowed = reduction_allowed(&plan[i], input);
            input->reduction = input->last_reader ? MIN(input->reduction, allowed) : allowed;
            input->last_reader = MAX(input->last_reader, i);
        }
    for (size_t i = 0; i < filter->count; i++)
        plan[i].reduction = reduction_taken(&filter->steps[i], plan, plan[i].reduction);
}

static Box box_reduce(Box box, int reduction)
{
    if (box_is_empty(box))
        return (Box){0};
    return (Box){box.x0 >> reduction, box.y0 >> reduction, -(-box.x1 >> reduction),
                 -(-box.y1 >> reduction)};
}

Operation filter_plan_operation(Task *task, const Filter *filter, const PlannedStep *plan,
                                size_t index)
{
    const FilterStep *const step = &filter->steps[index];
    Operation operation = {task, &plan[index].primitive, .box = plan[index].box,
                           .last = index + 1 == filter->count};
    for (int n = 0; n < input_count(step); n++)
        operation.inputs[n] = &plan[step->inputs[n]].result;
    if (step->primitive.kind == PRIMITIVE_BLUR)
        operation.reduction = plan[step->inputs[0]].reduction;
    return operation;
}

static void find_needs(const Filter *filter, PlannedStep *plan, Box wanted)
{
    plan[filter->count - 1].box = wanted;
    for (size_t i = filter->count; i-- > 0;) {
        const Box box = box_intersect(plan[i].box, box_reduce(plan[i].extent, plan[i].reduction));
        plan[i].box = box_is_empty(box) ? (Box){0} : box;
        const Operation operation = filter_plan_operation(NULL, filter, plan, i);
        for (int n = 0; n < input_count(&filter->steps[i]); n++) {
            PlannedStep *const input = &plan[filter->steps[i].inputs[n]];
            input->box = box_union(input->box, operation_needs(&operation, n));
        }
    }
}

/* Refuses at once what would otherwise be refused, or finish, only after a long time. */
static bool check_limits(Task *task, const Filter *filter, const PlannedStep *plan, Box wanted)
{
    double work = 0, held = 0, max_held = 0;
    for (size_t i = 0; i < filter->count; i++) {
        const FilterStep *const step = &filter->steps[i];
        const double area = (double)box_area(plan[i].box);
        work += area * (double)primitive_cost(&step->primitive);
        held += area;
        max_held = MAX(max_held, held);
        for (int n = 0; n < input_count(step); n++)
            if (plan[step->inputs[n]].last_reader == i &&
                (n == 0 || step->inputs[0] != step->inputs[1]))
                held -= (double)box_area(plan[step->inputs[n]].box);
    }
    const double area = (double)box_area(wanted), bytes = (double)task->limits.memory_bytes;
    /* The memory limit also allows one pass over a pixel for each of its bytes. */
    const double passes = ceil(fmax(work - bytes, 0) / fmax(area, 1));
    if (max_held <= FILTER_IMAGES_HELD * area + bytes / BYTES_PER_FILTER_PIXEL)
        return task_charge(task, WORK_FILTER_PASSES,
                           (uint64_t)fmin(passes, (double)MAX_WORK_STEPS));
    return task_exceed(task, SPANVG_LIMIT_MEMORY_BYTES, NOWHERE,
                       "a filter needs more pixels than the memory limit of %zu MiB allows",
                       task->limits.memory_bytes >> 20);
}

PlannedStep *filter_plan(Task *task, const Filter *filter, const Matrix *transform, Box wanted)
{
    PlannedStep *const plan = memory_zeroed(task, filter->count, sizeof *plan);
    if (!plan)
        return NULL;
    for (size_t i = 0; i < filter->count; i++)
        find_extent(&filter->steps[i], transform, plan, &plan[i]);
    find_reductions(filter, plan);
    wanted = box_intersect(wanted, rect_round_out(matrix_apply_rect(transform, filter->bounds)));
    find_needs(filter, plan, wanted);
    if (check_limits(task, filter, plan, wanted))
        return plan;
    memory_free(task, plan);
    return NULL;
}

int filter_plan_margin(const Filter *filter, const Matrix *transform)
{
    int rows = 0;
    for (size_t i = 0; i < filter->count; i++) {
        Primitive primitive = filter->steps[i].primitive;
        primitive_transform(&primitive, transform);
        const Box needs = operation_needs(&(Operation){NULL, &primitive, .box = {0, 0, 1, 1}}, 0);
        rows = MIN(rows + MAX(box_height(needs), 0) / 2, BOX_LIMIT);
    }
    return rows;
}
