/* The steps run in order, each over its planned box, and a result is freed after its last reader.
 * Filters nest through render_nested(), so the stack frames that are live during it are kept small.
 */
#include "render/filter_graph.h"

#include "render/budget.h"
#include "render/filter_plan.h"

/* Replaces a bitmap by a copy in another form. */
NOINLINE static bool change_form(Task *task, Bitmap *bitmap, BitmapForm form, Color tint)
{
    Bitmap old = *bitmap;
    *bitmap = (Bitmap){form, SPACE_SRGB, old.box, .tint = tint};
    const bool done = bitmap_copy(task, bitmap, &old);
    bitmap_free(task, &old);
    return done;
}

static bool draw_source(const RenderContext *context, FilterInputFunction *draw,
                        const FilterSource *source, const Matrix *transform, PlannedStep *planned)
{
    Bitmap *const result = &planned->result;
    const double scale = ldexp(1, -planned->reduction);
    const Matrix reduced = matrix_multiply(matrix_scaling(scale, scale), *transform);
    result->box = planned->box;
    if (!surface_create(context->task, &result->surface, planned->box))
        return false;
    if (result->surface.pixels && !draw(context, source->node, &reduced, &result->surface))
        return false;
    return !source->flat || !planned->last_reader ||
           change_form(context->task, result, BITMAP_TINTED, source->color);
}

/* On a reduced grid, the region's edges can lie inside pixels. Sides that clip nothing are left
 * alone, or a shape that ends on one would be faded twice. */
NOINLINE static bool clip_reduced(Task *task, const FilterStep *step, const Matrix *transform,
                                  PlannedStep *planned)
{
    const Box region = planned->region;
    const Box whole =
        region_to_box(step->primitive.kind == PRIMITIVE_FLOOD
                          ? RECT_EVERYTHING
                          : matrix_apply_rect(transform, node_outer_bounds(step->source.node)));
    if (box_contains(region, whole))
        return true;
    const double scale = ldexp(1, -planned->reduction);
    return bitmap_clip(task, &planned->result,
                       (Rect){whole.x0 < region.x0 ? region.x0 * scale : -INFINITY,
                              whole.y0 < region.y0 ? region.y0 * scale : -INFINITY,
                              whole.x1 > region.x1 ? region.x1 * scale : INFINITY,
                              whole.y1 > region.y1 ? region.y1 * scale : INFINITY});
}

NOINLINE static bool run_operation(Task *task, const Filter *filter, PlannedStep *plan,
                                   size_t index)
{
    const FilterStep *const step = &filter->steps[index];
    const Operation operation = filter_plan_operation(task, filter, plan, index);
    const bool done = operation_run(&operation, &plan[index].result);
    for (int n = 0; n < primitive_input_count(&step->primitive); n++)
        if (plan[step->inputs[n]].last_reader == index)
            bitmap_free(task, &plan[step->inputs[n]].result);
    return done;
}

static bool run_steps(const RenderContext *context, FilterInputFunction *draw, const Filter *filter,
                      const Matrix *transform, PlannedStep *plan)
{
    for (size_t i = 0; i < filter->count; i++) {
        const FilterStep *const step = &filter->steps[i];
        if (!task_poll(context->task))
            return false;
        if (step->primitive.kind == PRIMITIVE_SOURCE
                ? !draw_source(context, draw, &step->source, transform, &plan[i])
                : !run_operation(context->task, filter, plan, i))
            return false;
        if (plan[i].reduction && step->primitive.kind != PRIMITIVE_TINT &&
            !clip_reduced(context->task, step, transform, &plan[i]))
            return false;
    }
    return true;
}

/* Counts the passes over pixels outside `wanted`. Those inside were charged when the display list
 * was built. */
static uint64_t extra_passes(const Filter *filter, const PlannedStep *plan, Box wanted)
{
    double passes = 0;
    for (size_t i = 0; i < filter->count; i++)
        passes += fmax((double)box_area(plan[i].box) - (double)box_area(wanted), 0) *
                  (double)primitive_cost(&filter->steps[i].primitive);
    return (uint64_t)fmin(passes, (double)MAX_WORK_STEPS);
}

bool filter_graph_run(const RenderContext *context, FilterInputFunction *draw, const Filter *filter,
                      const Matrix *transform, Box wanted, Surface *result)
{
    *result = (Surface){0};
    PlannedStep *const plan = filter_plan(context->task, filter, transform, wanted);
    if (!plan)
        return false;
    Bitmap *const output = &plan[filter->count - 1].result;
    const bool done =
        budget_charge(context, WORK_FILTERED_PIXEL, extra_passes(filter, plan, wanted)) &&
        run_steps(context, draw, filter, transform, plan) &&
        (output->form == BITMAP_PACKED ||
         change_form(context->task, output, BITMAP_PACKED, output->tint));
    if (done) {
        *result = output->surface;
        output->surface = (Surface){0};
    }
    for (size_t i = 0; i < filter->count; i++)
        bitmap_free(context->task, &plan[i].result);
    memory_free(context->task, plan);
    return done;
}
