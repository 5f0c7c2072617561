/* A node that the format cannot take as it is gets rewritten as simpler nodes, which are pushed on
 * the walker's stack in its place. So a group with several effects becomes a layer around a clip,
 * an unusual stroke becomes a fill, and a shape filled with an image becomes a clip around it. */
#include "export/draw.h"

#include "export/bitmap.h"
#include "export/clip.h"
#include "export/filter.h"
#include "export/path.h"
#include "export/usage.h"
#include "render/pattern.h"
#include "scene/group_index.h"
#include "scene/walk.h"

/* A larger node is mostly out of sight, and a bitmap of all of it would be wasted. */
#define MAX_SHARED_PAGE_SIDES 2

/* Marks a copy of a shape whose path is already the clip. */
#define SHAPE_PAINT_ONLY (1u << 31)

/* What a node inherits from its parent. */
typedef struct ExportState {
    Rect visible;
    float opacity;
    unsigned closes; /* how many things to close at the end of the list */
} ExportState;

typedef struct ExportWalk {
    Exporter *exporter;
    const ExportFormat *format;
    SceneWalker walker;
    /* A fill is held back in case the next node strokes the same path. */
    PaintedPath held;
    Matrix held_transform;
} ExportWalk;

static void push_node(ExportWalk *walk, const Node *node, const Matrix *transform,
                      ExportState state)
{
    const Node *const *const list = ARENA_COPY(&walk->exporter->arena, &node, 1);
    if (list)
        scene_walker_push(&walk->walker, list, node != NULL, transform, &state);
}

/* Returns a copy of the node in its own coordinates. The caller may change it. */
static Node *untransformed(ExportWalk *walk, const Node *node)
{
    Node *const copy = ARENA_COPY(&walk->exporter->arena, node, 1);
    if (copy)
        copy->transform = NULL;
    return copy;
}

static void draw_held_path(ExportWalk *walk)
{
    if (!walk->held.path)
        return;
    path_place(walk->exporter, &walk->held, &walk->held_transform);
    walk->format->draw_path(walk->exporter, &walk->held);
    walk->held.path = NULL;
}

static bool is_same_transform(const Matrix *m, const Matrix *n)
{
    return m->a == n->a && m->b == n->b && m->c == n->c && m->d == n->d && m->e == n->e &&
           m->f == n->f;
}

static void hold_path(ExportWalk *walk, const SceneVisit *visit, ExportState state)
{
    const Shape *const shape = &visit->node->shape;
    PaintedPath *const held = &walk->held;
    const bool is_crisp = shape->flags & SHAPE_CRISP;
    if (!shape->stroke || held->path != shape->path || held->stroke || held->is_crisp != is_crisp ||
        !is_same_transform(&walk->held_transform, &visit->transform)) {
        draw_held_path(walk);
        *held = (PaintedPath){shape->path, .fill_rule = shape->fill_rule, .is_crisp = is_crisp};
        walk->held_transform = visit->transform;
    }
    Paint *const paint = shape->stroke ? &held->line : &held->fill;
    *paint = shape->paint;
    paint->color.a *= state.opacity;
    held->stroke = shape->stroke;
    held->is_hairline = shape->flags & SHAPE_HAIRLINE;
    held->area = state.visible;
}

static void draw_hidden_text(void *context, const Semantics *semantics, const Matrix *transform,
                             Rect bounds)
{
    (void)bounds;
    Exporter *const exporter = context;
    if (semantics->run)
        exporter->format->draw_text(exporter, semantics->run, transform, false);
}

static void draw_as_bitmap(ExportWalk *walk, const SceneVisit *visit, ExportState state,
                           bool with_text)
{
    Exporter *const exporter = walk->exporter;
    Node node = *visit->node;
    node.transform = NULL;
    if (node.kind == NODE_FILTER)
        node.filter = filter_with_spacing(&exporter->arena, node.filter,
                                          1 / bitmap_usual_scale(exporter, &visit->transform));
    bitmap_draw(exporter, &node, &visit->transform, state.visible, state.opacity);
    if (with_text && walk->format->draw_text)
        scene_visit_semantics(exporter->task, &node, &visit->transform, state.visible,
                              draw_hidden_text, exporter);
}

static void visit_filter(ExportWalk *walk, const SceneVisit *visit, ExportState state)
{
    const FilterParts parts = filter_split(walk->exporter, visit->node->filter);
    if (parts.node)
        push_node(walk, parts.node, &visit->transform, state);
    else
        draw_as_bitmap(walk, visit, state, !parts.is_part);
}

static Rect image_bounds(const PaintServer *server)
{
    return matrix_apply_rect(&server->transform, rect_from_box(server->image.surface.box));
}

/* Returns whether the shape is an image's own rectangle, or shows all of it that is visible. */
static bool needs_no_clip(const ExportWalk *walk, const SceneVisit *visit)
{
    const PaintServer *const server = visit->node->shape.paint.server;
    const Matrix to_output = matrix_multiply(visit->transform, server->transform);
    const double scale = matrix_max_scale(&to_output) / matrix_max_scale(&server->transform);
    return server->kind == SERVER_IMAGE && clip_contains(visit->node, NULL, image_bounds(server),
                                                         walk->exporter->precision / scale);
}

static void draw_paint(ExportWalk *walk, const SceneVisit *visit, ExportState state)
{
    Exporter *const exporter = walk->exporter;
    const Paint paint = visit->node->shape.paint;
    const Matrix transform = matrix_multiply(visit->transform, paint.server->transform);
    if (paint.server->kind == SERVER_IMAGE) {
        walk->format->draw_image(exporter, &paint.server->image, &transform,
                                 state.opacity * paint.color.a, false);
        return;
    }
    /* The paint goes beyond the shape, so that their common edge is not faded twice. */
    const Rect bounds = visit->node->bounds;
    const Rect around = rect_grow(bounds, rect_width(bounds), rect_height(bounds));
    const Node *const plane = scene_rect(&exporter->arena, around, paint);
    if (plane)
        bitmap_draw(exporter, plane, &visit->transform, state.visible, state.opacity);
}

/* An image is drawn whole, so the copy's bounds include it. Otherwise a rectangle that crops it
 * would seem to clip nothing. */
static const Node *paint_only(ExportWalk *walk, const Node *shape)
{
    const PaintServer *const server = shape->shape.paint.server;
    Node *const copy = untransformed(walk, shape);
    if (!copy)
        return NULL;
    copy->shape.flags |= SHAPE_PAINT_ONLY;
    if (server->kind == SERVER_IMAGE)
        copy->bounds = image_bounds(server);
    return copy;
}

/* Rewrites a filled shape as a clip around its paint. */
static void clip_paint(ExportWalk *walk, const SceneVisit *visit, ExportState state)
{
    Arena *const arena = &walk->exporter->arena;
    const Shape *const shape = &visit->node->shape;
    const PaintServer *const server = shape->paint.server;
    const Shape outline = {shape->path, .paint = OPAQUE_PAINT, .fill_rule = shape->fill_rule};
    Effects effects = {.clip = scene_shape(arena, &outline, NULL), .opacity = 1};
    const Node *content;
    if (server->kind == SERVER_PATTERN) {
        const Matrix transform = matrix_multiply(visit->transform, server->transform);
        const Group tiles =
            pattern_tiles(arena, visit->node, &transform, rect_round_out(state.visible));
        content = scene_group(arena, tiles.children, tiles.count, &server->transform, NULL);
        effects.opacity = shape->paint.color.a;
    } else {
        content = paint_only(walk, visit->node);
    }
    push_node(walk, scene_group(arena, &content, 1, NULL, &effects), &visit->transform, state);
}

static bool format_can_paint(const ExportWalk *walk, const SceneVisit *visit, Rect area)
{
    const PaintServer *const server = visit->node->shape.paint.server;
    if (!server)
        return true;
    if (server->kind == SERVER_IMAGE)
        return false;
    if (server->kind == SERVER_PATTERN) {
        const double scale = bitmap_pixels_per_unit(walk->exporter, USUAL_DPI);
        const Matrix to_pixels = matrix_multiply(matrix_scaling(scale, scale), visit->transform);
        return !pattern_needs_vectors(visit->node, &to_pixels);
    }
    const Matrix transform = matrix_multiply(visit->transform, server->transform);
    return walk->format->can_paint(server, &transform, area);
}

static void visit_shape(ExportWalk *walk, const SceneVisit *visit, ExportState state)
{
    const Shape *const shape = &visit->node->shape;
    const bool can_paint = format_can_paint(walk, visit, state.visible);
    const bool fits = path_is_writable(walk->exporter, shape, &visit->transform);
    if (can_paint && fits) {
        hold_path(walk, visit, state);
        return;
    }
    draw_held_path(walk);
    if (shape->flags & SHAPE_PAINT_ONLY || (!can_paint && needs_no_clip(walk, visit)))
        draw_paint(walk, visit, state);
    else if (fits && !shape->stroke)
        clip_paint(walk, visit, state);
    else
        push_node(walk, path_flatten_shape(walk->exporter, shape, &visit->transform, state.visible),
                  &MATRIX_IDENTITY, state);
}

static unsigned define_mask(Exporter *exporter, const Node *mask, MaskKind kind,
                            const Matrix *transform)
{
    static const ColorMode modes[] = {[MASK_ALPHA] = COLORS_WHITE,
                                      [MASK_LUMINANCE] = COLORS_LUMINANCE,
                                      [MASK_LINEAR_LUMINANCE] = COLORS_LINEAR_LUMINANCE};
    const Rect bounds = matrix_apply_rect(transform, node_outer_bounds(mask));
    Definition definition = {*transform, rect_intersect(bounds, exporter->current.area),
                             .kind = DEFINITION_MASK, .colors = modes[kind], .opacity = 1};
    definition.node = mask;
    return export_define(exporter, definition);
}

/* Draws the group's children, inside `clip` if that is not NULL, on a layer. */
static void draw_layer(ExportWalk *walk, const SceneVisit *visit, const ExportLayer *layer,
                       const Node *clip, Rect visible)
{
    Exporter *const exporter = walk->exporter;
    Node *const content = untransformed(walk, visit->node);
    if (!content)
        return;
    const Effects effects = {.clip = clip, .opacity = 1};
    content->group.effects = clip ? ARENA_COPY(&exporter->arena, &effects, 1) : NULL;
    content->blends = group_has_blending_child(&content->group);
    if (walk->format->open_layer) {
        walk->format->open_layer(exporter, layer);
        push_node(walk, content, &visit->transform, (ExportState){visible, 1, .closes = 1});
        return;
    }
    Definition definition = {visit->transform, visible, .kind = DEFINITION_LAYER,
                             .colors = exporter->current.colors, .opacity = 1};
    definition.node = content;
    walk->format->draw_layer(exporter, layer, export_define(exporter, definition));
}

/* Returns whether the format has drawn all that the group paints. */
static bool apply_semantics(ExportWalk *walk, const SceneVisit *visit, ExportState *state)
{
    const Semantics *const semantics = visit->node->group.semantics;
    if (semantics->link && walk->format->open_link)
        state->closes += walk->format->open_link(walk->exporter, semantics->link);
    if (!semantics->run || !walk->format->draw_text)
        return false;
    const GlyphRun *const run = semantics->run;
    const Rect bounds = matrix_apply_rect(&visit->transform, visit->node->bounds);
    if (!path_bounds_fit(walk->exporter, bounds))
        return false;
    walk->format->draw_text(walk->exporter, run, &visit->transform, run->is_plain);
    return run->is_plain;
}

static bool needs_layer(const Group *group, const Effects *effects, float opacity)
{
    /* Glyphs may overlap, though their group has one child. */
    const bool is_text = group->semantics && group->semantics->run;
    return effects->mask || effects->blend != SPANVG_BLEND_NORMAL ||
           (opacity < 1 && (is_text || !group_can_fold_opacity(group))) ||
           (effects->isolate && group_has_blending_child(group));
}

/* Returns whether a node that mixes with this group's own layer does so in a way that PDF and CSS
 * lack. */
static bool has_unusual_blending(Task *task, const Group *group)
{
    SceneWalker walker = {.task = task};
    bool found = false;
    if (!group_has_blending_child(group))
        return false;
    scene_walker_push(&walker, group->children, group->count, &MATRIX_IDENTITY, NULL);
    for (SceneVisit visit; !found && scene_walker_next(&walker, &visit);) {
        if (!visit.node || !task_charge(task, WORK_EXPORTED_NODE, 1) || !visit.node->blends)
            continue;
        const Effects *const effects = visit.node->group.effects;
        if (effects && effects->blend != SPANVG_BLEND_NORMAL)
            found = effects->blend > SPANVG_BLEND_LUMINOSITY;
        else
            scene_walker_descend(&walker, &visit, NULL);
    }
    scene_walker_free(&walker);
    return found;
}

/* The group's own blend mode stays outside the bitmap. */
static void draw_layer_as_bitmap(ExportWalk *walk, const SceneVisit *visit, ExportState state)
{
    Arena *const arena = &walk->exporter->arena;
    const Group *const group = &visit->node->group;
    if (!visit->node->blends) {
        draw_as_bitmap(walk, visit, state, true);
        return;
    }
    Effects inner = *group->effects;
    const Effects outer = {.blend = inner.blend, .opacity = 1};
    inner.blend = SPANVG_BLEND_NORMAL;
    inner.isolate = true;
    const Node *const content = scene_group(arena, group->children, group->count, NULL, &inner);
    push_node(walk, scene_group(arena, &content, 1, NULL, &outer), &visit->transform, state);
}

static void visit_layer(ExportWalk *walk, const SceneVisit *visit, const Effects *effects,
                        ExportState state)
{
    Exporter *const exporter = walk->exporter;
    const bool has_colors = exporter->current.colors != COLORS_WHITE;
    ExportLayer layer = {state.opacity, has_colors ? effects->blend : SPANVG_BLEND_NORMAL, 0};
    if (effects->mask)
        layer.mask = define_mask(exporter, effects->mask, effects->mask_kind, &visit->transform);
    draw_layer(walk, visit, &layer, effects->clip, state.visible);
}

static void visit_group(ExportWalk *walk, const SceneVisit *visit, ExportState state)
{
    Exporter *const exporter = walk->exporter;
    const Group *const group = &visit->node->group;
    const Effects *const effects = group->effects ? group->effects : &EFFECTS_NONE;
    if (group->effects && has_unusual_blending(exporter->task, group)) {
        draw_layer_as_bitmap(walk, visit, state);
        return;
    }
    state.opacity *= effects->opacity;
    if (needs_layer(group, effects, state.opacity)) {
        visit_layer(walk, visit, effects, state);
    } else if (effects->clip &&
               !clip_open(exporter, visit->node, &visit->transform, state.visible, &state.closes)) {
        const unsigned mask = define_mask(exporter, effects->clip, MASK_ALPHA, &visit->transform);
        draw_layer(walk, visit, &(ExportLayer){state.opacity, .mask = mask}, NULL, state.visible);
    } else if (!group->semantics || !apply_semantics(walk, visit, &state)) {
        scene_walker_descend(&walk->walker, visit, &state);
    }
}

/* Returns whether the node is one that is written once, and has now been referred to. */
static bool draw_shared(ExportWalk *walk, const SceneVisit *visit, ExportState state)
{
    Exporter *const exporter = walk->exporter;
    const Node *const node = visit->node;
    const Usage *const usage = usage_if_shared(exporter, node, walk->format->min_saving);
    if (!usage || node->blends)
        return false;
    Definition definition = {
        .kind = DEFINITION_SHARED, .colors = exporter->current.colors, .opacity = state.opacity};
    Matrix outer, to_parent = MATRIX_IDENTITY;
    const Matrix inner =
        path_split_transform(exporter, &visit->transform, usage->scale, node->bounds, &outer);
    definition.area = matrix_apply_rect(&inner, node->bounds);
    const double side = fmax(rect_width(definition.area), rect_height(definition.area));
    if (!(side <= MAX_SHARED_PAGE_SIDES * fmax(exporter->page->width, exporter->page->height)) ||
        (node->transform && !matrix_invert(node->transform, &to_parent)))
        return false;
    definition.transform = matrix_multiply(inner, to_parent);
    definition.node = node;
    draw_held_path(walk);
    walk->format->draw_shared(exporter, export_define(exporter, definition), &outer);
    return true;
}

static void visit_node(ExportWalk *walk, const SceneVisit *visit, ExportState state)
{
    const Node *const node = visit->node;
    const Rect bounds = matrix_apply_rect(&visit->transform, node->bounds);
    Matrix inverse;
    state.closes = 0;
    state.visible = rect_intersect(bounds, state.visible);
    if (!rect_has_area(state.visible) || !matrix_invert(&visit->transform, &inverse))
        return;
    const Definition *const current = &walk->exporter->current;
    const bool is_plain = node->kind == NODE_SHAPE && !node->shape.paint.server;
    const bool is_current = current->kind == DEFINITION_SHARED && node == current->node;
    if (!is_plain && !is_current && draw_shared(walk, visit, state))
        return;
    if (node->kind == NODE_SHAPE) {
        visit_shape(walk, visit, state);
        return;
    }
    draw_held_path(walk);
    if (node->kind == NODE_FILTER)
        visit_filter(walk, visit, state);
    else
        visit_group(walk, visit, state);
}

void export_draw(Exporter *exporter)
{
    const Definition *const definition = &exporter->current;
    ExportWalk walk = {exporter, exporter->format,
                       .walker = {exporter->task, .state_size = sizeof(ExportState)}};
    const bool is_own_picture =
        definition->kind == DEFINITION_MASK || definition->kind == DEFINITION_TILE;
    push_node(&walk, is_own_picture ? export_isolate(exporter, definition->node) : definition->node,
              &definition->transform,
              (ExportState){path_limit_area(exporter, definition->area), definition->opacity, 0});
    for (SceneVisit visit; scene_walker_next(&walk.walker, &visit);) {
        const ExportState state = *(const ExportState *)visit.state;
        if (visit.node && task_charge(exporter->task, WORK_EXPORTED_NODE, 1))
            visit_node(&walk, &visit, state);
        for (unsigned i = 0; !visit.node && i < state.closes; i++) {
            draw_held_path(&walk);
            walk.format->close(exporter);
        }
    }
    draw_held_path(&walk);
    scene_walker_free(&walk.walker);
}
