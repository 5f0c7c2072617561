/* The order of painting, following appendix E of CSS 2.
 *
 * A stacking context paints its own box, its layers with a negative z-index, the backgrounds of the
 * blocks in its flow, their content, and then its other layers. A layer is a descendant that is
 * positioned or is a stacking context itself. */
#include "svg/label/paint.h"

#include "svg/effects.h"
#include "svg/label/position.h"
#include "svg/label/table.h"

typedef enum Phase { PHASE_BACKGROUNDS, PHASE_CONTENT } Phase;

static bool has_z_index(const LabelBox *box)
{
    const BoxStyle *const style = box->style->box;
    return style->z_index.is_set && (style->position != CSS_POSITION_STATIC || box_is_item(box));
}

static bool is_stacking_context(const LabelBox *box)
{
    const EffectsStyle *const effects = box->style->effects;
    return !box->parent || has_z_index(box) || box_is_transformed(box) || effects->opacity < 1 ||
           effects->filter || effects->clip_path || effects->mask || effects->isolation ||
           effects->blend != SPANVG_BLEND_NORMAL ||
           box->style->box->position == CSS_POSITION_FIXED ||
           (effects->clip && box_is_absolute(box));
}

static bool is_layer(const LabelBox *box)
{
    return box->style->box->position != CSS_POSITION_STATIC || is_stacking_context(box);
}

/* Tells whether the box is painted all at once with its parent's content. */
static bool is_atomic(const LabelBox *box)
{
    return box->kind != BOX_INLINE && box->kind != BOX_TEXT &&
           (display_is_inline_level(box->display) || box_is_item(box));
}

static bool paint_phase(Label *label, const LabelBox *box, Phase phase);

static bool paint_flow(Label *label, const LabelBox *box)
{
    return paint_phase(label, box, PHASE_BACKGROUNDS) && paint_phase(label, box, PHASE_CONTENT) &&
           decoration_paint_outline(label, box);
}

static bool paint_child(Label *label, const LabelBox *child, Phase phase)
{
    if (child->is_hidden || is_layer(child))
        return true;
    if (is_atomic(child) || child->kind == BOX_INLINE)
        return phase != PHASE_CONTENT ||
               (decoration_paint(label, child) && paint_flow(label, child));
    if (phase == PHASE_BACKGROUNDS)
        return decoration_paint(label, child) && paint_phase(label, child, phase);
    return paint_phase(label, child, phase) && decoration_paint_outline(label, child);
}

/* Paints what is inside the box and is not in a layer. */
static bool paint_phase(Label *label, const LabelBox *box, Phase phase)
{
    Builder *const builder = label->builder;
    const bool clips = box_clips(box);
    if (clips && !builder_enter_space(builder, NULL))
        return false;
    bool ok = phase != PHASE_CONTENT || content_paint(label, box);
    for (const LabelBox *child = box->first_child; ok && child; child = child->next)
        ok = paint_child(label, child, phase);
    if (ok && phase == PHASE_BACKGROUNDS && box->kind == BOX_TABLE)
        ok = table_paint_borders(label, box);
    if (!clips)
        return ok;
    const Node *const node = builder_collect(builder);
    builder_leave(builder);
    return builder_add(builder, decoration_clip(label, box, node));
}

/* A layer is clipped by the `overflow` of its containing blocks, up to its stacking context. */
static NOINLINE const Node *clip_layer(Label *label, const LabelBox *context, const LabelBox *layer,
                                       const Node *node)
{
    const LabelBox *inner = layer;
    for (const LabelBox *outer = layer->parent;
         node && outer != context->parent && task_charge(label->task, WORK_LABEL_SLOT, 1);
         outer = outer->parent) {
        if (box_is_absolute(inner) && !box_contains_positioned(outer, inner))
            continue;
        if (box_clips(outer))
            node = decoration_clip(label, outer, node);
        inner = outer;
    }
    return node;
}

static bool paint_layer(Label *label, const LabelBox *context, LabelBox *layer)
{
    Builder *const builder = label->builder;
    if (!builder_enter_space(builder, NULL))
        return false;
    if (is_stacking_context(layer))
        paint_stacking_context(label, layer);
    else if (decoration_paint(label, layer))
        paint_flow(label, layer);
    const Node *const node = builder_collect(builder);
    builder_leave(builder);
    return builder_add(builder, clip_layer(label, context, layer, node));
}

static NOINLINE bool find_layers(Label *label, const LabelBox *context, RankedBoxes *layers)
{
    for (LabelBox *box = context->first_child; box;
         box = box_following(box, context, !box->is_hidden && !is_stacking_context(box)))
        if (is_layer(box) && !box->is_hidden &&
            !ranked_boxes_add(label, layers, box,
                              has_z_index(box) ? box->style->box->z_index.level : 0))
            return false;
    ranked_boxes_sort(layers);
    return true;
}

static bool paint_stack(Label *label, const LabelBox *box)
{
    RankedBoxes layers = {0};
    bool ok = find_layers(label, box, &layers) && decoration_paint(label, box);
    size_t i = 0;
    for (; ok && i < layers.count && layers.items[i].rank < 0; i++)
        ok = paint_layer(label, box, layers.items[i].box);
    ok = ok && paint_flow(label, box);
    for (; ok && i < layers.count; i++)
        ok = paint_layer(label, box, layers.items[i].box);
    ARRAY_FREE(label->task, &layers);
    return ok;
}

/* Returns false if the transform has no inverse, so that nothing is visible. */
static NOINLINE bool apply_transform(Label *label, const LabelBox *box)
{
    Builder *const builder = label->builder;
    const Rect rect = rect_snap(box_border_rect(box));
    const Rect reference = {0, 0, rect_width(rect), rect_height(rect)};
    /* SVG's default origin is the corner, but that of a box is its centre. */
    const bool is_centred = box->style->geometry->transform_origin[AXIS_X].kind == LENGTH_UNSET;
    const Point origin = {rect.x0 + (is_centred ? reference.x1 / 2 : 0),
                          rect.y0 + (is_centred ? reference.y1 / 2 : 0)};
    Matrix transform = MATRIX_IDENTITY;
    cascade_transform(builder_cascade(builder, box->element), box->element, box->style,
                      box->element->tag == TAG_SVG ? ATTR_TRANSFORM : ATTR_NONE, reference,
                      &transform);
    transform = matrix_multiply(matrix_multiply(matrix_translation(origin.x, origin.y), transform),
                                matrix_translation(-origin.x, -origin.y));
    return builder_concat_transform(builder, &transform);
}

/* All four sides of `clip` are measured from the top left corner. */
static Rect clip_rect(const Length sides[4], Rect rect)
{
    return (Rect){rect.x0 + sides[CSS_LEFT].px, rect.y0 + sides[CSS_TOP].px,
                  length_is_auto(sides[CSS_RIGHT]) ? rect.x1 : rect.x0 + sides[CSS_RIGHT].px,
                  length_is_auto(sides[CSS_BOTTOM]) ? rect.y1 : rect.y0 + sides[CSS_BOTTOM].px};
}

/* A clip path or a mask is in coordinates that start at the corner of the border box. */
static NOINLINE const Node *apply_effects(Label *label, const LabelBox *box, const Node *node)
{
    Builder *const builder = label->builder;
    const EffectsStyle *const effects = box->style->effects;
    const Rect rect = rect_snap(box_border_rect(box));
    const Rect own = {0, 0, rect_width(rect), rect_height(rect)};
    if (effects->clip && box_is_absolute(box))
        node = builder_clip(builder, node, clip_rect(effects->clip, rect));
    const bool has_geometry = effects->clip_path || effects->mask || effects->filter;
    const Matrix to_label = has_geometry ? matrix_translation(rect.x0, rect.y0) : MATRIX_IDENTITY;
    const Matrix to_box = matrix_translation(-to_label.e, -to_label.f);
    if (node && node->blends)
        node =
            scene_group(builder->arena, &node, 1, NULL, &(Effects){.opacity = 1, .isolate = true});
    builder->frame->scope.viewport = (Point){own.x1, own.y1};
    node = effects_apply(builder, box->element, box->style,
                         builder_transformed(builder, node, &to_box), &(Boxes){own, own});
    return builder_transformed(builder, node, &to_label);
}

bool paint_stacking_context(Label *label, LabelBox *box)
{
    Builder *const builder = label->builder;
    Frame *const frame = builder_enter_space(builder, NULL);
    if (!frame)
        return false;
    frame->element = box->element;
    frame->nesting = box->nesting;
    const Node *node = NULL;
    if ((!box_is_transformed(box) || apply_transform(label, box)) && paint_stack(label, box)) {
        node = builder_collect(builder);
        if (box->parent)
            node = builder_transformed(builder, apply_effects(label, box, node), &frame->transform);
    }
    builder_leave(builder);
    return builder_add(builder, node);
}
