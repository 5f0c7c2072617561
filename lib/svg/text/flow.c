#include "svg/text/flow.h"

#include "svg/element.h"
#include "svg/reference.h"
#include "svg/shape.h"
#include "svg/text/shape.h"
#include "svg/units.h"

#define NORMAL_LINE_HEIGHT 1.25

/* Returns the transformed bounds of a shape element, which may be NULL. */
static Rect shape_bounds(Builder *builder, const XmlNode *shape, bool *is_rect)
{
    const Style *const style = shape ? builder_style_in_document(builder, shape) : NULL;
    const Path *const outline = style ? shape_outline(builder, shape, style) : NULL;
    if (!outline)
        return RECT_NOTHING;
    const Matrix transform = element_transform(builder, shape, style, ATTR_TRANSFORM, NULL);
    *is_rect = (shape->tag == TAG_RECT || path_is_rect(outline)) && matrix_keeps_axes(&transform);
    return matrix_apply_rect(&transform, outline->bounds);
}

static Rect region_bounds(Builder *builder, const XmlNode *flow_root, bool *is_rect)
{
    const XmlNode *const region = xml_seek(flow_root->first_child, TAG_FLOW_REGION);
    const XmlNode *const shape = region ? xml_first_element(region) : NULL;
    if (shape && xml_next_element(shape))
        task_warn(builder->task, xml_location(region),
                  "text flows only into a region's first shape");
    if (!shape || shape->tag != TAG_USE)
        return shape_bounds(builder, shape, is_rect);
    const Style *const style = builder_style_in_document(builder, shape);
    if (!style)
        return RECT_NOTHING;
    const Matrix transform =
        matrix_multiply(element_transform(builder, shape, style, ATTR_TRANSFORM, NULL),
                        matrix_translation(units_length(builder, shape, style, ATTR_X, AXIS_X, 0),
                                           units_length(builder, shape, style, ATTR_Y, AXIS_Y, 0)));
    return matrix_apply_rect(&transform,
                             shape_bounds(builder, reference_href(builder, shape), is_rect));
}

/* Editors also write wrapped lines as positioned tspans, for renderers that cannot wrap. */
static bool has_fallback_lines(const Text *text)
{
    const XmlNode *const line = xml_seek(text->boxes.items[0].element->first_child, TAG_TSPAN);
    return line && xml_attribute(line, ATTR_Y).data;
}

static bool find_shape_area(const Text *text, TextArea *area)
{
    Builder *const builder = text->builder;
    const TextBox *const root = text->boxes.items;
    const CssShape *const inside = root->style->inlines->shape_inside;
    bool is_rect = false;
    Rect bounds = RECT_NOTHING;
    if (root->element->tag == TAG_FLOW_ROOT)
        bounds = region_bounds(builder, root->element, &is_rect);
    else if (inside && inside->kind == CSS_SHAPE_URL)
        bounds =
            shape_bounds(builder, reference_url(builder, root->element, inside->url), &is_rect);
    if (!rect_has_area(bounds) || (!is_rect && has_fallback_lines(text)))
        return false;
    if (!is_rect)
        task_warn(builder->task, xml_location(root->element),
                  "text is wrapped in the bounding box of a shape that is not a rectangle");
    const double padding =
        units_resolve(builder, root->style->inlines->shape_padding, AXIS_DIAGONAL);
    bounds = rect_grow(bounds, -padding, -padding);
    *area = (TextArea){
        text->is_vertical ? (Rect){bounds.y0, -bounds.x1, bounds.y1, -bounds.x0} : bounds, false};
    return true;
}

static double first_length(Builder *builder, const TextBox *box, AttributeName name, Axis axis)
{
    LengthList list = {0};
    cascade_lengths(builder_cascade(builder, box->element), box->element, box->style, name, &list);
    return list.count ? units_resolve(builder, list.items[0], axis) : 0;
}

bool text_find_area(const Text *text, TextArea *area)
{
    if (find_shape_area(text, area))
        return true;
    Builder *const builder = text->builder;
    const TextBox *const root = text->boxes.items;
    const double width = units_resolve(builder, root->style->inlines->inline_size,
                                       text->is_vertical ? AXIS_Y : AXIS_X);
    if (!(width > 0))
        return false;
    const Point anchor = text_to_line(text, (Point){first_length(builder, root, ATTR_X, AXIS_X),
                                                    first_length(builder, root, ATTR_Y, AXIS_Y)});
    const double left = anchor.x - width * text_anchor_fraction(root->style->text);
    *area = (TextArea){{left, anchor.y, left + width, INFINITY}, true};
    return true;
}

/* Returns the offset of the middle of the em box below the alignment baseline. */
static double em_middle(const Text *text, const TextBox *box)
{
    return text->is_vertical
               ? 0
               : box->baseline + box->font->metrics.em_top + box->style->font->size / 2;
}

/* Only Inkscape writes wrapped text, so line spacing follows it: the leading is split around the em
 * box, not around the ascent and descent. */
static void compute_line_heights(Text *text)
{
    for (size_t i = 0; i < text->boxes.count; i++) {
        TextBox *const box = &text->boxes.items[i];
        const double size = box->style->font->size;
        const Length given = box->style->text->line_height;
        const double height =
            length_is_auto(given) ? NORMAL_LINE_HEIGHT * size : length_resolve(given, size);
        const double middle = em_middle(text, box);
        box->above = height / 2 - middle;
        box->below = height / 2 + middle;
    }
}

/* Returns the box that supplies the alignment and strut of the paragraph at `character`. */
static const TextBox *block_at(const Text *text, size_t character)
{
    const TextBox *box = text_box_at(text, character);
    while (box->parent != NO_INDEX && box->element->tag != TAG_FLOW_PARA)
        box = &text->boxes.items[box->parent];
    return box;
}

static CssTextAlign alignment_of(const FlowStyle *flow, const TextArea *area)
{
    static const CssTextAlign by_anchor[] = {[CSS_ANCHOR_START] = CSS_TEXT_START,
                                             [CSS_ANCHOR_MIDDLE] = CSS_TEXT_CENTER,
                                             [CSS_ANCHOR_END] = CSS_TEXT_END};
    return area->is_anchored || flow->align == CSS_TEXT_START ? by_anchor[flow->anchor]
                                                              : flow->align;
}

/* Lines are stacked downwards in line coordinates, which for vertical text is leftwards. This hides
 * the lines that overflow the area, and mirrors the stack for vertical-lr. */
static void finish_lines(Text *text, const TextArea *area)
{
    const bool is_vertical_lr = text->boxes.items[0].style->text->writing_mode == CSS_VERTICAL_LR;
    const double mirror = area->rect.y0 + (area->is_anchored ? area->rect.y0 : area->rect.y1);
    for (size_t i = 0; i < text->items.count; i++) {
        TextItem *const item = &text->items.items[i];
        const TextBox *const box = &text->boxes.items[item->box];
        const double y = text_to_line(text, (Point){item->transform.e, item->transform.f}).y;
        item->is_hidden = y + em_middle(text, box) + box->style->font->size / 2 > area->rect.y1;
        if (is_vertical_lr)
            item->transform.e = y - mirror - 2 * box->inherited.shift;
    }
}

bool text_flow(Text *text, const TextArea *area)
{
    compute_line_heights(text);
    TextLayout *const layout = &text->builder->text->layout;
    const double width = MAX(rect_width(area->rect), 0);
    Point corner = {area->rect.x0, area->rect.y0};
    for (size_t first = 0, end = 0; first < text->chars.count; first = end) {
        while (end < text->chars.count && text->chars.items[end++].code != '\n')
            continue;
        const TextBox *const block = block_at(text, first);
        if (!text_shape(text, first, end, block))
            return false;
        if (first == 0 && area->is_anchored) {
            if (!layout_wrap(layout, width, ALIGN_START))
                return false;
            corner.y -= layout->lines.items[0].baseline;
        }
        if (!text_wrap(text, first, end, width, alignment_of(block->style->text, area), corner) ||
            !task_charge(text->builder->task, WORK_ELEMENT, 1))
            return false;
        corner.y += layout->height;
    }
    finish_lines(text, area);
    return true;
}
