#include "svg/label/label.h"

#include "svg/label/layout.h"
#include "svg/label/paint.h"
#include "svg/label/position.h"
#include "svg/label/tree.h"

bool label_is_drawable(const XmlNode *element)
{
    for (const XmlNode *child = element->first_child; child; child = child->next)
        if (tag_is_html(child->tag))
            return true;
    return false;
}

static bool draw_boxes(Label *label, const XmlNode *element, const Style *style, Rect viewport)
{
    LabelBox *const root = tree_build(label, element, style);
    if (!root)
        return false;
    const double width = rect_width(viewport), height = rect_height(viewport);
    root->origin = (Point){viewport.x0, viewport.y0};
    box_resolve_edges(root, width);
    return box_lay_out(label, root, &(Constraints){{width, height}, .size = {width, height}}) &&
           position_descendants(label, root) && paint_stacking_context(label, root);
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
    Label label = {builder, builder->task, .arena = {.task = builder->task}};
    const Node *const node =
        draw_boxes(&label, element, style, viewport) ? builder_collect(builder) : NULL;
    arena_free(&label.arena);
    return style->effects->overflow == CSS_OVERFLOW_VISIBLE ? node
                                                            : builder_clip(builder, node, viewport);
}

const Node *label_root_background(Builder *builder, const XmlNode *root, const Style *style,
                                  Rect canvas)
{
    const BoxShape shape = {style, root, .border_box.rect = canvas};
    return box_background_build(builder, &shape, NULL);
}
