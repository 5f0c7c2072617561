/* Each effect costs the renderer an offscreen layer, so those that do not need one are removed or
 * folded into the content here. */
#include "svg/effects.h"

#include "paint/blend.h"
#include "svg/clip.h"
#include "svg/filter/filter.h"
#include "svg/linear_rgb.h"
#include "svg/mask.h"

/* One shape covers no pixel twice, so its opacity can go into its paint. */
static NOINLINE const Node *fold_opacity_into_paint(Builder *builder, const Node *node,
                                                    float opacity)
{
    Shape shape = node->shape;
    shape.paint.color.a *= opacity;
    return scene_shape(builder->arena, &shape, node->transform);
}

static bool makes_stacking_context(const EffectsStyle *css)
{
    return css->isolation == CSS_ISOLATE || css->clip_path || css->enable_background;
}

const Node *effects_apply(Builder *builder, const XmlNode *element, const Style *style,
                          const Node *content, const Boxes *boxes)
{
    const EffectsStyle *const css = style->effects;
    const bool paints = !builder->frame->scope.clipping;
    Effects effects = EFFECTS_NONE;
    if (paints && !(css->opacity > 0))
        return NULL;
    const bool is_linear = paints && style->painting->color_interpolation == CSS_SPACE_LINEAR_RGB;
    if (is_linear)
        content = linear_rgb_mix_parts(builder, element, content);
    if (paints && css->filter)
        content = filter_apply(builder, element, style, content, boxes->fill);
    if (!content)
        return NULL;
    if (css->clip_path && clip_build(builder, css->clip_path, boxes, &effects.clip) &&
        !effects.clip)
        return NULL;
    if (builder->task->shortcuts && effects.clip &&
        clip_contains(effects.clip, effects.clip->transform, node_outer_bounds(content), 0))
        effects.clip = NULL;
    if (paints) {
        if (css->mask && mask_build(builder, style, boxes, &effects) && !effects.mask)
            return NULL;
        effects.blend = css->blend;
        if (is_linear && css->blend == SPANVG_BLEND_NORMAL &&
            linear_rgb_applies(element, style, content))
            effects.blend = BLEND_LINEAR_RGB;
        effects.isolate = content->blends && makes_stacking_context(css);
        if (css->opacity < 1 && content->kind == NODE_SHAPE)
            content = fold_opacity_into_paint(builder, content, css->opacity);
        else
            effects.opacity = css->opacity;
    }
    return scene_group(builder->arena, &content, 1, NULL, &effects);
}
