/* A clip is a tree of unions and intersections. A format can say an intersection of unions, so the
 * tree is read as that, and anything else is left to a mask. */
#include "export/clip.h"

#include "export/path.h"
#include "export/usage.h"
#include "scene/group_index.h"
#include "scene/walk.h"

#define MAX_UNIONS 8
#define MAX_CLIP_PATHS 64

/* PDF cannot refer to a clip, but it can to a mask. That pays only for long paths. */
#define MIN_MASK_SAVING 20000

typedef struct PlacedClip {
    const Node *node;
    Matrix transform; /* from the coordinates of its parent */
} PlacedClip;

typedef struct ClipPlan {
    Exporter *exporter;
    Rect visible;
    PlacedClip unions[MAX_UNIONS];
    size_t ends[MAX_UNIONS]; /* for each union, the index after its last path */
    size_t union_count;
    ClipPath paths[MAX_CLIP_PATHS];
    size_t path_count;
} ClipPlan;

static Rect clip_path_bounds(const ClipPath *path)
{
    return matrix_apply_rect(&path->transform, path->path->bounds);
}

/* PDF joins the paths of a clip into one, and so does librsvg. They must not overlap, or their
 * winding numbers could cancel. */
static bool can_join(const ClipPath *earlier, size_t count, const ClipPath *path)
{
    for (size_t i = 0; i < count; i++)
        if (earlier[i].fill_rule != path->fill_rule ||
            rect_has_area(rect_intersect(clip_path_bounds(&earlier[i]), clip_path_bounds(path))))
            return false;
    return true;
}

static bool add_path(ClipPlan *plan, size_t first, const SceneVisit *visit)
{
    Exporter *const exporter = plan->exporter;
    const Shape *shape = &visit->node->shape;
    ClipPath path = {shape->path, visit->transform, shape->fill_rule};
    if (!path_is_writable(exporter, shape, &visit->transform) || shape->stroke) {
        const Node *const flat =
            path_flatten_shape(exporter, shape, &visit->transform, plan->visible);
        if (!flat)
            return false;
        path = (ClipPath){flat->shape.path, MATRIX_IDENTITY, flat->shape.fill_rule};
    }
    if (plan->path_count == MAX_CLIP_PATHS ||
        usage_if_shared(exporter, path.path, MIN_MASK_SAVING) ||
        !can_join(plan->paths + first, plan->path_count - first, &path))
        return false;
    plan->paths[plan->path_count++] = path;
    return true;
}

/* A group that holds the whole of a union may add a union of its own. */
static bool add_group(ClipPlan *plan, SceneWalker *walker, const SceneVisit *visit)
{
    const Group *const group = &visit->node->group;
    const bool is_whole = *(const bool *)visit->state;
    if (group->effects && group->effects->clip) {
        if (!is_whole || plan->union_count == MAX_UNIONS)
            return false;
        plan->unions[plan->union_count++] = (PlacedClip){group->effects->clip, visit->transform};
    }
    return scene_walker_descend(walker, visit, &(bool){is_whole && group->count == 1});
}

static bool add_union(ClipPlan *plan, const PlacedClip *clip)
{
    Task *const task = plan->exporter->task;
    const size_t first = plan->path_count;
    SceneWalker walker = {task, .state_size = sizeof(bool)};
    bool ok = scene_walker_push(&walker, &clip->node, 1, &clip->transform, &(bool){true});
    for (SceneVisit visit; ok && scene_walker_next(&walker, &visit);)
        if (visit.node)
            ok = task_charge(task, WORK_EXPORTED_NODE, 1) && visit.node->kind != NODE_FILTER &&
                 (visit.node->kind == NODE_SHAPE ? add_path(plan, first, &visit)
                                                 : add_group(plan, &walker, &visit));
    scene_walker_free(&walker);
    return ok && plan->path_count > first && !task_failed(task);
}

static bool hides_nothing(const ClipPlan *plan, const ClipPath *path, Rect content)
{
    const double slack = plan->exporter->precision;
    return matrix_keeps_axes(&path->transform) && path_is_rect(path->path) &&
           rect_contains(rect_grow(clip_path_bounds(path), slack, slack), content);
}

bool clip_open(Exporter *exporter, const Node *node, const Matrix *transform, Rect visible,
               unsigned *closes)
{
    ClipPlan plan = {
        exporter, visible, {{node->group.effects->clip, *transform}}, .union_count = 1};
    for (size_t i = 0; i < plan.union_count; i++) {
        if (!add_union(&plan, &plan.unions[i]))
            return false;
        plan.ends[i] = plan.path_count;
    }
    const Rect content = matrix_apply_rect(transform, group_children_bounds(&node->group));
    for (size_t i = 0, first = 0; i < plan.union_count; first = plan.ends[i++]) {
        if (hides_nothing(&plan, &plan.paths[first], content))
            continue;
        exporter->format->open_clip(exporter, plan.paths + first, plan.ends[i] - first);
        ++*closes;
    }
    return true;
}
