#include "scene/filter.h"

/* A source with more nodes than this is not looked into. */
#define MAX_SIMPLE_NODES 24

#define UNUSED SIZE_MAX

typedef struct Survey {
    int nodes_left;
    bool has_color, flat;
    Color color;
} Survey;

static void survey_color(Survey *survey, Color color)
{
    const Color known = survey->has_color ? survey->color : color;
    survey->flat &= color.r == known.r && color.g == known.g && color.b == known.b;
    survey->color = known;
    survey->has_color = true;
}

static void survey_paint(Survey *survey, Paint paint)
{
    const PaintServer *const server = paint.server;
    if (!server)
        survey_color(survey, paint.color);
    else if (server->kind != SERVER_GRADIENT || server->gradient.stop_count > MAX_SIMPLE_NODES)
        survey->flat = false;
    else
        for (size_t i = 0; i < server->gradient.stop_count; i++)
            survey_color(survey, server->gradient.stops[i].color);
}

/* Whether the node is simple. */
static bool survey_node(Survey *survey, const Node *node)
{
    if (survey->nodes_left-- == 0 || node->kind == NODE_FILTER || node->blends)
        return false;
    if (node->kind == NODE_SHAPE) {
        const PaintServer *const server = node->shape.paint.server;
        survey_paint(survey, node->shape.paint);
        return !(node->shape.flags & SHAPE_CRISP) && (!server || server->kind == SERVER_GRADIENT);
    }
    for (size_t i = 0; i < node->group.count; i++)
        if (!survey_node(survey, node->group.children[i]))
            return false;
    return true;
}

static FilterSource survey_source(const Node *node)
{
    Survey survey = {.nodes_left = MAX_SIMPLE_NODES, .flat = true};
    const bool simple = !node || survey_node(&survey, node);
    return (FilterSource){node, simple, simple && survey.flat, survey.color};
}

typedef struct Note {
    size_t index; /* among the steps that are kept */
    Rect extent;
} Note;

/* Numbers the steps that lead to the output, and returns how many there are. */
static size_t number_used_steps(const FilterStep *steps, size_t output, Note *notes)
{
    for (size_t i = 0; i < output; i++)
        notes[i].index = UNUSED;
    notes[output].index = 0;
    for (size_t i = output + 1; i-- > 0;)
        for (int n = 0; notes[i].index != UNUSED && n < primitive_input_count(&steps[i].primitive);
             n++)
            notes[steps[i].inputs[n]].index = 0;
    size_t count = 0;
    for (size_t i = 0; i <= output; i++)
        if (notes[i].index != UNUSED)
            notes[i].index = count++;
    return count;
}

/* Makes a copied step refer to the other copies, and returns its extent. */
static Rect settle_step(FilterStep *step, const Note *notes)
{
    if (step->primitive.kind == PRIMITIVE_SOURCE) {
        step->source = survey_source(step->source.node);
        return rect_intersect(step->region, node_outer_bounds(step->source.node));
    }
    Rect inputs[2] = {RECT_NOTHING, RECT_NOTHING};
    for (int n = 0; n < primitive_input_count(&step->primitive); n++) {
        inputs[n] = notes[step->inputs[n]].extent;
        step->inputs[n] = notes[step->inputs[n]].index;
    }
    return rect_intersect(step->region, primitive_extent(&step->primitive, inputs));
}

static const Node *add_filter(Arena *arena, const FilterStep *steps, size_t output, Note *notes)
{
    const size_t count = number_used_steps(steps, output, notes);
    FilterStep *const kept = arena_alloc(arena, count, sizeof *kept);
    size_t cost = 0;
    for (size_t i = 0; kept && i <= output; i++) {
        if (notes[i].index == UNUSED)
            continue;
        kept[notes[i].index] = steps[i];
        notes[i].extent = settle_step(&kept[notes[i].index], notes);
        cost += primitive_cost(&steps[i].primitive);
    }
    const size_t most = limits_filter_passes(&arena->task->limits);
    if (cost > most)
        task_exceed(arena->task, SPANVG_LIMIT_ELEMENTS, NOWHERE,
                    "a filter needs more than the limit of %zu passes", most);
    if (!kept || cost > most)
        return NULL;
    const Filter filter = {kept, count, notes[output].extent};
    const Filter *const copy = ARENA_COPY(arena, &filter, 1);
    return copy ? scene_filter(arena, copy, filter.bounds, NULL) : NULL;
}

const Node *scene_filter_graph(Arena *arena, const FilterStep *steps, size_t output)
{
    Note *const notes = memory_zeroed(arena->task, output + 1, sizeof *notes);
    const Node *const node = notes ? add_filter(arena, steps, output, notes) : NULL;
    memory_free(arena->task, notes);
    return node;
}
