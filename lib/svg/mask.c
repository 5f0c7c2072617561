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

/* Tells whether this mask and its own mask refer to each other. If so, both references are
 * ignored. */
static bool masks_each_other(Builder *builder, const XmlNode *element, const Style *style)
{
    const XmlNode *const other = url_target(style->effects->mask);
    const Style *const other_style = other ? builder_style_in_document(builder, other) : NULL;
    return other_style && url_target(other_style->effects->mask) == element &&
           builder_would_recur(builder, element);
}

/* Builds the children of a mask and applies its own mask. The current frame must be the mask's. */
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
    node = builder_clip(builder, builder_transformed(builder, node, &transform), region);
    Effects effects = EFFECTS_NONE;
    if (!node || !style->effects->mask || masks_each_other(builder, element, style) ||
        !mask_build(builder, style, boxes, &effects))
        return node;
    return effects.mask ? scene_group(builder->arena, &node, 1, NULL, &effects) : NULL;
}

bool mask_build(Builder *builder, const Style *style, const Boxes *boxes, Effects *effects)
{
    const CssUrl *const url = style->effects->mask->url;
    if (!url) {
        effects->mask =
            css_mask_layers_build(builder, style, style->effects->mask->gradients, boxes->stroke);
        effects->mask_kind =
            style->effects->mask_mode == CSS_MASK_LUMINANCE ? MASK_LUMINANCE : MASK_ALPHA;
        return true;
    }
    const XmlNode *const element =
        reference_url_to(builder, builder->frame->element, url, TAG_MASK);
    const Style *const mask_style = element ? builder_style_in_document(builder, element) : NULL;
    if (!mask_style || !builder_enter_resource(builder, element))
        return false;
    effects->mask = build_content(builder, element, mask_style, boxes);
    effects->mask_kind = mask_kind(style, mask_style);
    builder_leave(builder);
    return true;
}
