#include "svg/pattern.h"

#include "svg/element.h"
#include "svg/paint.h"
#include "svg/share.h"
#include "svg/units.h"
#include "svg/viewport.h"

static NOINLINE Rect read_tile(Builder *builder, const Template *template, Rect box)
{
    static const AttributeName names[] = {ATTR_X, ATTR_Y, ATTR_WIDTH, ATTR_HEIGHT};
    Length lengths[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        lengths[i] =
            units_attribute(builder, template_holder(template, names[i]), names[i], LENGTH_PX(0));
    const bool in_box_units = units_are_bounding_box(
        builder, template_holder(template, ATTR_PATTERN_UNITS), ATTR_PATTERN_UNITS, true);
    return units_region(builder, lengths, in_box_units ? &box : NULL);
}

/* Returns the transform from the coordinates of the pattern's children to those of the tile. */
static NOINLINE Matrix content_transform(Builder *builder, const Template *template, Rect tile,
                                         Rect box)
{
    const ViewBox view =
        view_box_read(builder, VIEW_BOX_NONE, template_holder(template, ATTR_VIEW_BOX),
                      template_holder(template, ATTR_PRESERVE_ASPECT_RATIO));
    const AttributeName units = ATTR_PATTERN_CONTENT_UNITS;
    if (rect_is_nothing(view.box) &&
        units_are_bounding_box(builder, template_holder(template, units), units, false))
        return (Matrix){rect_width(box), 0, 0, rect_height(box), tile.x0, tile.y0};
    return view_box_fit(&view, tile);
}

bool pattern_paint(Builder *builder, const XmlNode *element, Rect box, Paint *paint)
{
    const Template *const template = template_of(builder, element);
    if (!template || !xml_first_element(template->content))
        return false;
    PaintServer server = {.kind = SERVER_PATTERN,
                          .transform =
                              svg_paint_server_transform(builder, template, ATTR_PATTERN_TRANSFORM),
                          .pattern.tile = read_tile(builder, template, box)};
    const XmlNode *const content = template->content;
    const Style *const style = builder_style_in_document(builder, content);
    if (!style || !rect_has_area(server.pattern.tile) || !builder_enter_resource(builder, content))
        return false;
    const Matrix transform = content_transform(builder, template, server.pattern.tile, box);
    const bool is_valid = builder_concat_transform(builder, &server.transform) &&
                          builder_concat_transform(builder, &transform);
    if (is_valid)
        server.pattern.content = builder_transformed(
            builder, share_build(builder, content, style, element_build_children), &transform);
    builder_leave(builder);
    *paint = server.pattern.content ? svg_paint_from_server(builder, &server) : NO_PAINT;
    return is_valid;
}
