/* box-shadow, following section 6.1 of CSS Backgrounds 3. */
#include "scene/filter.h"
#include "svg/label/paint.h"

/* A Gaussian shows no further than this many deviations. */
#define BLUR_REACH 3

static const Node *blurred(Builder *builder, const Node *node, double deviation)
{
    if (!node || !(deviation > 0))
        return node;
    const FilterStep steps[] = {
        {{.kind = PRIMITIVE_SOURCE}, {.node = node}, .region = RECT_EVERYTHING},
        {{PRIMITIVE_BLUR, SPACE_SRGB, .deviation = {deviation, deviation}},
         .region = RECT_EVERYTHING}};
    return task_charge(builder->task, WORK_FILTER_PRIMITIVE, COUNT_OF(steps))
               ? scene_filter_graph(builder->arena, steps, COUNT_OF(steps) - 1)
               : NULL;
}

static RoundedRect cast_shape(const RoundedRect *box, const CssBoxShadow *shadow)
{
    RoundedRect shape = rounded_grow(*box, shadow->is_inset ? -shadow->spread : shadow->spread);
    shape.rect = rect_moved(shape.rect, shadow->offset);
    return shape;
}

/* An outer shadow does not show through the box. */
static const Node *build_outer(Builder *builder, const RoundedRect *box, const CssBoxShadow *shadow,
                               Paint paint)
{
    const RoundedRect cast = cast_shape(box, shadow);
    const Node *const node =
        blurred(builder, rounded_fill(builder, &cast, NULL, paint), shadow->blur / 2);
    const RoundedRect all = {.rect =
                                 rect_grow(rect_union(node_outer_bounds(node), box->rect), 1, 1)};
    return node ? node_clipped(builder, node, rounded_fill(builder, &all, box, OPAQUE_PAINT))
                : NULL;
}

/* An inner shadow is cast by everything around the padding box. */
static const Node *build_inner(Builder *builder, const RoundedRect *box, const CssBoxShadow *shadow,
                               Paint paint)
{
    const RoundedRect hole = cast_shape(box, shadow);
    const double reach = BLUR_REACH * shadow->blur / 2 + 1;
    const RoundedRect around = {.rect = rect_grow(rect_union(hole.rect, box->rect), reach, reach)};
    const Node *const node =
        blurred(builder, rounded_fill(builder, &around, &hole, paint), shadow->blur / 2);
    return node_clipped(builder, node, rounded_fill(builder, box, NULL, OPAQUE_PAINT));
}

bool shadow_paint(Label *label, const BoxShape *shape, bool is_inset)
{
    Builder *const builder = label->builder;
    for (const CssBoxShadow *shadow = shape->style->box->shadows; shadow; shadow = shadow->next) {
        if (!task_charge(label->task, WORK_LABEL_BOX, 1))
            return false;
        if (shadow->is_inset != is_inset)
            continue;
        const RoundedRect box =
            is_inset ? rounded_inset(shape->border_box, shape->edges.border) : shape->border_box;
        const Paint paint = {.color = style_color(shape->style, shadow->color)};
        builder_add(builder, (is_inset ? build_inner : build_outer)(builder, &box, shadow, paint));
    }
    return !task_failed(label->task);
}
