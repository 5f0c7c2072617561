#include "svg/label/label.h"

#include "svg/label/box.h"
#include "svg/text/state.h"
#include "svg/units.h"

bool label_is_drawable(const XmlNode *element)
{
    for (const XmlNode *child = element->first_child; child; child = child->next)
        if (tag_is_html(child->tag))
            return true;
    return false;
}

const Node *label_build(Builder *builder, const XmlNode *element, const Style *style)
{
    const Point corner = {units_length(builder, element, style, ATTR_X, AXIS_X, 0),
                          units_length(builder, element, style, ATTR_Y, AXIS_Y, 0)};
    const Point size = {units_length(builder, element, style, ATTR_WIDTH, AXIS_X, 0),
                        units_length(builder, element, style, ATTR_HEIGHT, AXIS_Y, 0)};
    const Rect viewport = rect_from_size(corner.x, corner.y, size.x, size.y);
    if (!rect_has_area(viewport) || !text_state(builder))
        return NULL;
    builder->frame->boxes = (Boxes){viewport, viewport};
    if (builder->frame->scope.measuring || builder->frame->scope.clipping)
        return NULL;
    const BlockSource source = {.element = element, .first = element->first_child, .style = style};
    BlockContent content = {.size = size};
    flow_lay_out(builder, &source, false, &content);
    const Matrix to_corner = matrix_translation(corner.x, corner.y);
    const Node *const node = builder_transformed(builder, builder_collect(builder), &to_corner);
    return style->effects->overflow == CSS_OVERFLOW_VISIBLE ? node
                                                            : builder_clip(builder, node, viewport);
}
