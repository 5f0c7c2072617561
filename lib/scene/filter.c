#include "scene/filter.h"

#include "scene/walk.h"

/* A source with more nodes than this is not analysed, and counts as complex. */
#define MAX_SIMPLE_NODES 24

#define UNUSED SIZE_MAX

typedef struct SourceColors {
    bool has_color, flat;
    Color color;
} SourceColors;

static void add_color(SourceColors *colors, Color color)
{
    const Color known = colors->has_color ? colors->color : color;
    colors->flat &= color.r == known.r && color.g == known.g && color.b == known.b;
    colors->color = known;
    colors->has_color = true;
}

static void add_paint(SourceColors *colors, Paint paint)
{
    const PaintServer *const server = paint.server;
    if (!server)
        add_color(colors, paint.color);
    else if (server->kind != SERVER_GRADIENT || server->gradient.stop_count > MAX_SIMPLE_NODES)
        colors->flat = false;
    else
        for (size_t i = 0; i < server->gradient.stop_count; i++)
            add_color(colors, server->gradient.stops[i].color);
}

/* Notes the colours of a shape, and returns whether the node may be part of a simple source. */
static bool add_simple_node(SourceColors *colors, const Node *node)
{
    if (node->kind == NODE_FILTER || node->blends)
        return false;
    if (node->kind == NODE_GROUP)
        return true;
    const PaintServer *const server = node->shape.paint.server;
    add_paint(colors, node->shape.paint);
    return !(node->shape.flags & SHAPE_CRISP) && (!server || server->kind == SERVER_GRADIENT);
}

static FilterSource analyze_source(Task *task, const Node *node)
{
    SourceColors colors = {.flat = true};
    SceneWalker walker = {.task = task};
    bool simple = scene_walker_push(&walker, &node, node != NULL, &MATRIX_IDENTITY, NULL);
    for (SceneVisit visit; simple && scene_walker_next(&walker, &visit);) {
        if (!visit.node)
            continue;
        simple = walker.visit_count <= MAX_SIMPLE_NODES && add_simple_node(&colors, visit.node) &&
                 (visit.node->kind != NODE_GROUP || scene_walker_descend(&walker, &visit, NULL));
    }
    scene_walker_free(&walker);
    return (FilterSource){node, simple, simple && colors.flat, colors.color};
}

typedef struct StepInfo {
    size_t index; /* among the steps that are kept */
    Rect extent;
} StepInfo;

/* Numbers the steps that lead to the output, and returns how many there are. */
static size_t number_used_steps(const FilterStep *steps, size_t output, StepInfo *infos)
{
    for (size_t i = 0; i < output; i++)
        infos[i].index = UNUSED;
    infos[output].index = 0;
    for (size_t i = output + 1; i-- > 0;)
        for (int n = 0; infos[i].index != UNUSED && n < primitive_input_count(&steps[i].primitive);
             n++)
            infos[steps[i].inputs[n]].index = 0;
    size_t count = 0;
    for (size_t i = 0; i <= output; i++)
        if (infos[i].index != UNUSED)
            infos[i].index = count++;
    return count;
}

/* Makes a copied step refer to the other copies, and returns its extent. */
static Rect link_step(Task *task, FilterStep *step, const StepInfo *infos)
{
    if (step->primitive.kind == PRIMITIVE_SOURCE) {
        step->source = analyze_source(task, step->source.node);
        return rect_intersect(step->region, node_outer_bounds(step->source.node));
    }
    Rect inputs[2] = {RECT_NOTHING, RECT_NOTHING};
    for (int n = 0; n < primitive_input_count(&step->primitive); n++) {
        inputs[n] = infos[step->inputs[n]].extent;
        step->inputs[n] = infos[step->inputs[n]].index;
    }
    return rect_intersect(step->region, primitive_extent(&step->primitive, inputs));
}

static const Node *add_filter(Arena *arena, const FilterStep *steps, size_t output, StepInfo *infos)
{
    const size_t count = number_used_steps(steps, output, infos);
    FilterStep *const kept = arena_alloc(arena, count, sizeof *kept);
    size_t cost = 0;
    for (size_t i = 0; kept && i <= output; i++) {
        if (infos[i].index == UNUSED)
            continue;
        kept[infos[i].index] = steps[i];
        infos[i].extent = link_step(arena->task, &kept[infos[i].index], infos);
        cost += primitive_cost(&steps[i].primitive);
    }
    if (!kept || !task_charge(arena->task, WORK_FILTER_PASSES, cost))
        return NULL;
    const Filter filter = {kept, count, infos[output].extent};
    const Filter *const copy = ARENA_COPY(arena, &filter, 1);
    return copy ? scene_filter(arena, copy, filter.bounds, NULL) : NULL;
}

const Node *scene_filter_graph(Arena *arena, const FilterStep *steps, size_t output)
{
    StepInfo *const infos = memory_zeroed(arena->task, output + 1, sizeof *infos);
    const Node *const node = infos ? add_filter(arena, steps, output, infos) : NULL;
    memory_free(arena->task, infos);
    return node;
}
