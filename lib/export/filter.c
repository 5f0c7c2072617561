#include "export/filter.h"

#include "scene/filter.h"
#include "scene/walk.h"

/* Each part that becomes a bitmap computes again the steps that it shares with the others. */
#define MAX_SPLIT_DEPTH 5
#define MAX_SPLIT_STEPS 100

/* A blur that is more steps than this from the result is not looked for. */
#define MAX_BLUR_DEPTH 5

typedef struct FilterSplitter {
    Exporter *exporter;
    const FilterStep *steps;
} FilterSplitter;

static bool is_over(const Primitive *primitive)
{
    return (primitive->kind == PRIMITIVE_COMPOSITE && primitive->composite.rule == OPERATOR_OVER) ||
           (primitive->kind == PRIMITIVE_BLEND && primitive->blend == SPANVG_BLEND_NORMAL);
}

/* Returns whether the node paints only opaque colours, which cover what is under them alike in any
 * colour space. */
static bool paints_opaquely(Task *task, const Node *root)
{
    SceneWalker walker = {.task = task};
    bool is_opaque = scene_walker_push(&walker, &root, 1, &MATRIX_IDENTITY, NULL);
    for (SceneVisit visit; is_opaque && scene_walker_next(&walker, &visit);) {
        const Node *const node = visit.node;
        if (!node || !task_charge(task, WORK_EXPORTED_NODE, 1))
            continue;
        if (node->kind == NODE_GROUP) {
            const Effects *const effects = node->group.effects;
            is_opaque = (!effects || (!effects->mask && effects->opacity >= 1)) &&
                        scene_walker_descend(&walker, &visit, NULL);
            continue;
        }
        const PaintServer *const server =
            node->kind == NODE_SHAPE ? node->shape.paint.server : NULL;
        is_opaque =
            node->kind == NODE_SHAPE && node->shape.paint.color.a >= 1 &&
            (!server || (server->kind == SERVER_GRADIENT &&
                         task_charge(task, WORK_GRADIENT_STOP, server->gradient.stop_count)));
        for (size_t i = 0; is_opaque && server && i < server->gradient.stop_count; i++)
            is_opaque = server->gradient.stops[i].color.a >= 1;
    }
    scene_walker_free(&walker);
    return is_opaque;
}

static const Node *as_bitmap(const FilterSplitter *splitter, size_t index)
{
    static const FilterParts part = {.is_part = true};
    Exporter *const exporter = splitter->exporter;
    const Node *const node = scene_filter_graph(&exporter->arena, splitter->steps, index);
    if (node)
        map_put(&exporter->filters, &exporter->arena, MAP_KEY(node->filter), &part);
    return node;
}

/* Returns the result of a step as a node that has vectors in it, or NULL. */
static const Node *as_vectors(const FilterSplitter *splitter, size_t index, int depth);

static const Node *split_over(const FilterSplitter *splitter, const FilterStep *step, int depth)
{
    Exporter *const exporter = splitter->exporter;
    const Node *const top = as_vectors(splitter, step->inputs[0], depth + 1);
    if (step->primitive.space != SPACE_SRGB && !(top && paints_opaquely(exporter->task, top)))
        return NULL;
    const Node *const bottom = as_vectors(splitter, step->inputs[1], depth + 1);
    if (!top && !bottom)
        return NULL;
    const Node *const layers[] = {bottom ? bottom : as_bitmap(splitter, step->inputs[1]),
                                  top ? top : as_bitmap(splitter, step->inputs[0])};
    return scene_group(&exporter->arena, layers, COUNT_OF(layers), NULL, NULL);
}

static const Node *as_vectors(const FilterSplitter *splitter, size_t index, int depth)
{
    Arena *const arena = &splitter->exporter->arena;
    const FilterStep *const step = &splitter->steps[index];
    const Primitive *const primitive = &step->primitive;
    const Node *node = NULL;
    if (primitive->kind == PRIMITIVE_SOURCE) {
        node = export_isolate(splitter->exporter, step->source.node);
    } else if (depth < MAX_SPLIT_DEPTH && primitive->kind == PRIMITIVE_OFFSET) {
        const Matrix shift = matrix_translation(primitive->offset.x, primitive->offset.y);
        node = as_vectors(splitter, step->inputs[0], depth + 1);
        node = scene_group(arena, &node, 1, &shift, NULL);
    } else if (depth < MAX_SPLIT_DEPTH && is_over(primitive)) {
        node = split_over(splitter, step, depth);
    }
    if (!node || rect_contains(step->region, node_outer_bounds(node)))
        return node;
    const Rect region = rect_intersect(step->region, node_outer_bounds(node));
    const Effects effects = {.clip = scene_rect(arena, region, OPAQUE_PAINT), .opacity = 1};
    return effects.clip ? scene_group(arena, &node, 1, NULL, &effects) : NULL;
}

FilterParts filter_split(Exporter *exporter, const Filter *filter)
{
    const FilterParts *const known = map_get(&exporter->filters, MAP_KEY(filter));
    if (known)
        return *known;
    const FilterSplitter splitter = {exporter, filter->steps};
    const FilterParts parts = {.node = filter->count <= MAX_SPLIT_STEPS
                                           ? as_vectors(&splitter, filter->count - 1, 0)
                                           : NULL};
    map_put(&exporter->filters, &exporter->arena, MAP_KEY(filter),
            ARENA_COPY(&exporter->arena, &parts, 1));
    return parts;
}

static double softness(const FilterStep *steps, size_t index, int depth)
{
    const Primitive *const primitive = &steps[index].primitive;
    const size_t *const inputs = steps[index].inputs;
    if (depth > MAX_BLUR_DEPTH)
        return 0;
    switch (primitive->kind) {
    case PRIMITIVE_BLUR: return fmin(primitive->deviation.x, primitive->deviation.y);
    case PRIMITIVE_TINT:
    case PRIMITIVE_OFFSET: return softness(steps, inputs[0], depth + 1);
    case PRIMITIVE_MATRIX:
        return softness(steps, inputs[0], depth + 1) /
               fmaxf(fabsf(primitive->matrix.rows[3][3]), 1);
    case PRIMITIVE_BLEND:
    case PRIMITIVE_COMPOSITE:
        return fmin(softness(steps, inputs[0], depth + 1), softness(steps, inputs[1], depth + 1));
    default: return 0;
    }
}

double filter_softness(const Filter *filter)
{
    return softness(filter->steps, filter->count - 1, 0);
}

static bool has_kernel(const Primitive *primitive)
{
    return primitive->kind == PRIMITIVE_CONVOLVE || primitive->kind == PRIMITIVE_LIGHTING;
}

const Filter *filter_with_spacing(Arena *arena, const Filter *filter, double spacing)
{
    size_t first = 0;
    while (first < filter->count && !has_kernel(&filter->steps[first].primitive))
        first++;
    FilterStep *const steps =
        first < filter->count ? ARENA_COPY(arena, filter->steps, filter->count) : NULL;
    for (size_t i = first; steps && i < filter->count; i++) {
        Primitive *const primitive = &steps[i].primitive;
        Point *const given = primitive->kind == PRIMITIVE_CONVOLVE ? &primitive->convolution.spacing
                                                                   : &primitive->lighting.spacing;
        if (has_kernel(primitive) && given->x == 0 && given->y == 0)
            *given = (Point){spacing, spacing};
    }
    const Filter spaced = {steps, filter->count, filter->bounds};
    const Filter *const copy = steps ? ARENA_COPY(arena, &spaced, 1) : NULL;
    return copy ? copy : filter;
}
