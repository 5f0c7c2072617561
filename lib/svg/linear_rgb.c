#include "svg/linear_rgb.h"

#include "paint/blend.h"

/* A shape's fill, stroke and markers. */
#define MAX_PARTS 3

static bool is_shape(Tag tag)
{
    return tag == TAG_PATH || tag == TAG_RECT || tag == TAG_CIRCLE || tag == TAG_ELLIPSE ||
           tag == TAG_LINE || tag == TAG_POLYLINE || tag == TAG_POLYGON;
}

static bool may_be_translucent(const CssPaint *paint, float opacity, const Style *style)
{
    return paint->server ||
           (paint->kind != CSS_PAINT_NONE &&
            (paint->kind != CSS_PAINT_COLOR || opacity * style_color(style, paint->color).a < 1));
}

static bool is_translucent(const Paint *paint)
{
    const PaintServer *const server = paint->server;
    if (paint->color.a < 1 || (server && server->kind != SERVER_GRADIENT))
        return true;
    for (size_t i = 0; server && i < server->gradient.stop_count; i++)
        if (server->gradient.stops[i].color.a < 1)
            return true;
    return false;
}

bool linear_rgb_applies(const XmlNode *element, const Style *style, const Node *content)
{
    const EffectsStyle *const css = style->effects;
    if (css->opacity < 1 || css->mask || css->filter || element->tag == TAG_IMAGE)
        return true;
    if (is_shape(element->tag) && content->kind == NODE_SHAPE)
        return is_translucent(&content->shape.paint);
    return (is_shape(element->tag) || element->tag == TAG_TEXT || element->tag == TAG_TSPAN) &&
           (may_be_translucent(&style->fill->paint, style->fill->opacity, style) ||
            may_be_translucent(&style->stroke->paint, style->stroke->opacity, style));
}

const Node *linear_rgb_mix_parts(Builder *builder, const XmlNode *element, const Node *content)
{
    if (!is_shape(element->tag) || !content || content->kind != NODE_GROUP ||
        content->group.effects || content->group.count > MAX_PARTS)
        return content;
    Effects effects = EFFECTS_NONE;
    effects.blend = BLEND_LINEAR_RGB;
    const Node *parts[MAX_PARTS];
    for (size_t i = 0; i < content->group.count; i++) {
        parts[i] = content->group.children[i];
        if (i > 0 && parts[i]->kind == NODE_SHAPE && is_translucent(&parts[i]->shape.paint))
            parts[i] = scene_group(builder->arena, &parts[i], 1, NULL, &effects);
    }
    return scene_group(builder->arena, parts, content->group.count, content->transform, NULL);
}
