#include "svg/mask.h"

#include "svg/css_gradient.h"
#include "svg/element.h"
#include "svg/reference.h"
#include "svg/share.h"
#include "svg/units.h"

static NOINLINE Rect read_region(Builder *builder, const XmlNode *element, Rect box)
{
    const Length lengths[] = {units_attribute(builder, element, ATTR_X, LENGTH_PERCENT(-10)),
                              units_attribute(builder, element, ATTR_Y, LENGTH_PERCENT(-10)),
                              units_attribute(builder, element, ATTR_WIDTH, LENGTH_PERCENT(120)),
                              units_attribute(builder, element, ATTR_HEIGHT, LENGTH_PERCENT(120))};
    const bool in_box_units = units_are_bounding_box(builder, element, ATTR_MASK_UNITS, true);
    return units_region(builder, lengths, in_box_units ? &box : NULL);
}

static MaskKind mask_kind(const Style *masked, const Style *mask)
{
    const CssMaskMode mode = masked->effects->mask_mode;
    if ((mode == CSS_MASK_MATCH_SOURCE ? mask->effects->mask_type : mode) == CSS_MASK_ALPHA)
        return MASK_ALPHA;
    return mask->painting->color_interpolation == CSS_SPACE_LINEAR_RGB ? MASK_LINEAR_LUMINANCE
                                                                       : MASK_LUMINANCE;
}

static const XmlNode *url_target(const CssMaskImage *image)
{
    return image && image->url ? image->url->target : NULL;
}

/* Whether the mask that a mask has is masked by it in turn. Then neither reference counts. */
static bool is_masked_in_turn(Builder *builder, const XmlNode *element, const Style *style)
{
    const XmlNode *const other = url_target(style->effects->mask);
    const Style *const its = other ? builder_style_in_place(builder, other) : NULL;
    return its && url_target(its->effects->mask) == element &&
           builder_would_recur(builder, element);
}

/* In the mask's frame. */
static const Node *build_content(Builder *builder, const XmlNode *element, const Style *style,
                                 const Boxes *boxes)
{
    const Rect region = read_region(builder, element, boxes->fill);
    const Matrix transform =
        units_are_bounding_box(builder, element, ATTR_MASK_CONTENT_UNITS, false)
            ? matrix_onto_rect(boxes->fill)
            : MATRIX_IDENTITY;
    if (!rect_has_area(region) || !builder_enter_space(builder, &transform))
        return NULL;
    const Node *node = share_build(builder, element, style, element_build_children);
    builder_leave(builder);
    node = builder_cut(builder, builder_place(builder, node, &transform), region);
    Effects effects = EFFECTS_NONE;
    if (!node || !style->effects->mask || is_masked_in_turn(builder, element, style) ||
        !mask_build(builder, style, boxes, &effects))
        return node;
    return effects.mask ? scene_group(builder->arena, &node, 1, NULL, &effects) : NULL;
}

bool mask_build(Builder *builder, const Style *style, const Boxes *boxes, Effects *effects)
{
    const CssUrl *const url = style->effects->mask->url;
    if (!url) {
        effects->mask = css_gradients_build(builder, style, style->effects->mask->gradients,
                                            boxes->stroke, NULL);
        effects->mask_kind =
            style->effects->mask_mode == CSS_MASK_LUMINANCE ? MASK_LUMINANCE : MASK_ALPHA;
        return true;
    }
    const XmlNode *const element =
        reference_url_to(builder, builder->frame->element, url, TAG_MASK);
    const Style *const own = element ? builder_style_in_place(builder, element) : NULL;
    if (!own || !builder_enter_resource(builder, element))
        return false;
    effects->mask = build_content(builder, element, own, boxes);
    effects->mask_kind = mask_kind(style, own);
    builder_leave(builder);
    return true;
}
