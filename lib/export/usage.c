/* One walk over the scene. A node that comes again is entered again only if it is now larger, and
 * then only to pass on the scale. A shape in a plain colour counts as a use of its path, since
 * copies often differ in colour; any other node counts as itself. */
#include "export/usage.h"

#include "export/filter.h"
#include "scene/walk.h"

/* Weights, in points. */
#define REFERENCE_WEIGHT 4
#define SHAPE_WEIGHT 3
#define PAINT_SERVER_WEIGHT 20
#define BITMAP_WEIGHT 10000

typedef struct UsageList {
    Usage *owner;        /* what the list's weight is added to; NULL if it is written elsewhere */
    double outer_weight; /* of what came before in the list around it */
    bool is_repeat;
} UsageList;

typedef struct UsageCounter {
    Exporter *exporter;
    SceneWalker walker;
    double weight;           /* of the current list so far */
    const Path *last_filled; /* by the node before, since a fill and its stroke are one use */
} UsageCounter;

static Usage *find_usage(Exporter *exporter, const void *item)
{
    void **const slot = map_slot(&exporter->usages, &exporter->arena, MAP_KEY(item));
    return slot ? ARENA_LAZY(&exporter->arena, *(Usage **)slot) : NULL;
}

static void push_list(UsageCounter *counter, const Node *const *nodes, size_t count,
                      const Matrix *transform, UsageList list)
{
    list.outer_weight = counter->weight;
    counter->weight = 0;
    scene_walker_push(&counter->walker, nodes, count, transform, &list);
}

static void end_list(UsageCounter *counter, const UsageList *list)
{
    if (list->owner && !list->is_repeat)
        list->owner->weight += counter->weight;
    counter->weight = list->outer_weight + (list->owner ? counter->weight : 0);
}

static void count_path(UsageCounter *counter, const SceneVisit *visit, bool is_repeat)
{
    const Shape *const shape = &visit->node->shape;
    const double weight = (double)shape->path->point_count;
    counter->weight += weight + SHAPE_WEIGHT;
    Usage *const usage = shape->flags & (SHAPE_SHARED | SHAPE_GLYPH)
                             ? find_usage(counter->exporter, shape->path)
                             : NULL;
    if (usage) {
        usage->count += !is_repeat && !(shape->stroke && shape->path == counter->last_filled);
        usage->weight = weight;
        usage->scale = fmax(usage->scale, matrix_max_scale(&visit->transform));
    }
}

static void enter_group(UsageCounter *counter, const SceneVisit *visit, UsageList list)
{
    const Group *const group = &visit->node->group;
    const GlyphRun *const run = group->semantics ? group->semantics->run : NULL;
    const bool is_text = run && run->is_plain && counter->exporter->format->draw_text;
    push_list(counter, group->children, is_text ? 0 : group->count, &visit->transform, list);
    counter->weight += is_text ? (double)run->count : 0;
    if (group->effects && group->effects->clip)
        push_list(counter, &group->effects->clip, 1, &visit->transform, list);
    list.owner = NULL;
    if (group->effects && group->effects->mask)
        push_list(counter, &group->effects->mask, 1, &visit->transform, list);
}

static void enter_node(UsageCounter *counter, const SceneVisit *visit, UsageList list)
{
    const Node *const node = visit->node;
    if (node->kind == NODE_GROUP) {
        enter_group(counter, visit, list);
        return;
    }
    const Node *const parts =
        node->kind == NODE_FILTER ? filter_split(counter->exporter, node->filter).node : NULL;
    if (parts) {
        push_list(counter, ARENA_COPY(&counter->exporter->arena, &parts, 1), 1, &visit->transform,
                  list);
        return;
    }
    const PaintServer *const server = node->kind == NODE_SHAPE ? node->shape.paint.server : NULL;
    list.owner->weight =
        server ? (double)node->shape.path->point_count + PAINT_SERVER_WEIGHT : BITMAP_WEIGHT;
    counter->weight += list.owner->weight;
    if (server && server->kind == SERVER_PATTERN && server->pattern.content) {
        const Matrix transform = matrix_multiply(visit->transform, server->transform);
        list.owner = NULL;
        push_list(counter, &server->pattern.content, 1, &transform, list);
    }
}

static void count_node(UsageCounter *counter, const SceneVisit *visit, bool is_repeat)
{
    Usage *const usage = find_usage(counter->exporter, visit->node);
    if (!usage)
        return;
    const double scale = matrix_max_scale(&visit->transform);
    const bool is_known = usage->count > 0;
    usage->count += !is_repeat;
    if (is_known && !(scale > usage->scale * (1 + 1e-9))) {
        counter->weight += usage->weight;
        return;
    }
    usage->scale = scale;
    enter_node(counter, visit, (UsageList){usage, .is_repeat = is_known});
}

void usage_count(Exporter *exporter, const Node *root)
{
    UsageCounter counter = {exporter, .walker = {exporter->task, .state_size = sizeof(UsageList)}};
    push_list(&counter, &root, root != NULL, &MATRIX_IDENTITY, (UsageList){0});
    for (SceneVisit visit; scene_walker_next(&counter.walker, &visit);) {
        const UsageList list = *(const UsageList *)visit.state;
        const Node *const node = visit.node;
        const bool is_plain = node && node->kind == NODE_SHAPE && !node->shape.paint.server;
        if (!node)
            end_list(&counter, &list);
        else if (task_charge(exporter->task, WORK_EXPORTED_NODE, 1))
            (is_plain ? count_path : count_node)(&counter, &visit, list.is_repeat);
        counter.last_filled = is_plain && !node->shape.stroke ? node->shape.path : NULL;
    }
    scene_walker_free(&counter.walker);
}

const Usage *usage_if_shared(const Exporter *exporter, const void *item, double min_saving)
{
    const Usage *const usage = map_get(&exporter->usages, MAP_KEY(item));
    if (!usage || usage->count < 2)
        return NULL;
    const double count = (double)usage->count;
    return (count - 1) * usage->weight - count * REFERENCE_WEIGHT >= min_saving ? usage : NULL;
}
