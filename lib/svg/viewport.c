#include "svg/viewport.h"

#include "base/slice.h"
#include "svg/element.h"
#include "svg/units.h"

bool view_box_parse(Slice text, ViewBox *view)
{
    double n[4];
    if (parse_numbers(text, n, COUNT_OF(n)) != COUNT_OF(n) || n[2] < 0 || n[3] < 0)
        return false;
    view->box = rect_from_size(n[0], n[1], n[2], n[3]);
    return true;
}

static bool consume(Slice *text, const char *word)
{
    if (!slice_starts_with(*text, word))
        return false;
    *text = slice_trim(slice_from(*text, strlen(word)));
    return true;
}

static bool consume_alignment(Slice *text, const char *axis, double *align)
{
    if (!consume(text, axis))
        return false;
    *align = consume(text, "Min") ? 0 : consume(text, "Mid") ? 0.5 : consume(text, "Max") ? 1 : -1;
    return *align >= 0;
}

bool view_box_parse_aspect(Slice text, ViewBox *view)
{
    Point align = {0, 0};
    text = slice_trim(text);
    consume(&text, "defer");
    const bool stretches = consume(&text, "none");
    if (!stretches &&
        !(consume_alignment(&text, "x", &align.x) && consume_alignment(&text, "Y", &align.y)))
        return false;
    const bool slices = !consume(&text, "meet") && consume(&text, "slice");
    if (text.length)
        return false;
    view->align = align;
    view->fit = stretches ? FIT_STRETCH : slices ? FIT_SLICE : FIT_MEET;
    return true;
}

static void read_view_attribute(Builder *builder, const XmlNode *element, AttributeName name,
                                bool (*parse)(Slice, ViewBox *), ViewBox *view)
{
    const Slice text = element ? xml_attribute(element, name) : (Slice){NULL, 0};
    if (text.data && !parse(text, view))
        attribute_reject(builder->task, element, name);
}

ViewBox view_box_read(Builder *builder, ViewBox view, const XmlNode *box, const XmlNode *aspect)
{
    read_view_attribute(builder, box, ATTR_VIEW_BOX, view_box_parse, &view);
    read_view_attribute(builder, aspect, ATTR_PRESERVE_ASPECT_RATIO, view_box_parse_aspect, &view);
    return view;
}

Matrix view_box_fit(const ViewBox *view, Rect viewport)
{
    const Rect box = view->box;
    if (rect_is_nothing(box))
        return matrix_translation(viewport.x0, viewport.y0);
    if (!rect_has_area(box))
        return matrix_scaling(0, 0);
    double x = rect_width(viewport) / rect_width(box), y = rect_height(viewport) / rect_height(box);
    if (view->fit != FIT_STRETCH)
        x = y = view->fit == FIT_MEET ? MIN(x, y) : MAX(x, y);
    const Point slack = {rect_width(viewport) - rect_width(box) * x,
                         rect_height(viewport) - rect_height(box) * y};
    return (Matrix){.a = x,
                    .d = y,
                    .e = viewport.x0 + slack.x * view->align.x - box.x0 * x,
                    .f = viewport.y0 + slack.y * view->align.y - box.y0 * y};
}

Point view_box_size(const ViewBox *view, Rect viewport)
{
    const Rect rect = rect_is_nothing(view->box) ? viewport : view->box;
    return (Point){rect_width(rect), rect_height(rect)};
}

/* CSS measures all four sides of `clip` from the top left corner, but SVG 1.1's examples measure
 * each inwards from its own edge. The second reading is used when the first leaves an empty
 * rectangle. */
Rect viewport_clip(const Builder *builder, const Style *style, Rect viewport)
{
    const Length *const sides = style->effects->clip;
    if (style->effects->overflow != CSS_OVERFLOW_HIDDEN)
        return RECT_EVERYTHING;
    if (!sides)
        return viewport;
    const double right = units_resolve(builder, sides[CSS_RIGHT], AXIS_X);
    const double bottom = units_resolve(builder, sides[CSS_BOTTOM], AXIS_Y);
    Rect clip = {viewport.x0 + units_resolve(builder, sides[CSS_LEFT], AXIS_X),
                 viewport.y0 + units_resolve(builder, sides[CSS_TOP], AXIS_Y),
                 length_is_auto(sides[CSS_RIGHT]) ? viewport.x1 : viewport.x0 + right,
                 length_is_auto(sides[CSS_BOTTOM]) ? viewport.y1 : viewport.y0 + bottom};
    if (!rect_has_area(clip))
        clip = (Rect){clip.x0, clip.y0, viewport.x1 - right, viewport.y1 - bottom};
    return rect_intersect(clip, viewport);
}

double viewport_reference(Builder *builder, const XmlNode *element, AttributeName name, double size)
{
    static const struct {
        const char *word;
        float percent;
    } keywords[] = {{"left", 0}, {"top", 0}, {"center", 50}, {"right", 100}, {"bottom", 100}};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (slice_equals(slice_trim(xml_attribute(element, name)), keywords[i].word))
            return length_resolve(LENGTH_PERCENT(keywords[i].percent), size);
    return length_resolve(units_attribute(builder, element, name, LENGTH_PX(0)), size);
}

/* Tells whether the frame's element is the root of a picture, rather than nested or copied by
 * `use`. */
static bool is_outermost(const Frame *frame)
{
    return frame->imposed.view != NULL;
}

/* Moves a symbol's viewport so that its reference point lies where its corner did. */
static Rect align_symbol(Builder *builder, const XmlNode *symbol, Rect viewport)
{
    const bool has_x = xml_attribute(symbol, ATTR_REF_X).data,
               has_y = xml_attribute(symbol, ATTR_REF_Y).data;
    if (!has_x && !has_y)
        return viewport;
    const ViewBox view = view_box_read(builder, VIEW_BOX_NONE, symbol, symbol);
    const Matrix fit = view_box_fit(&view, viewport);
    const Point size = view_box_size(&view, viewport);
    const Point at =
        matrix_apply(&fit, (Point){viewport_reference(builder, symbol, ATTR_REF_X, size.x),
                                   viewport_reference(builder, symbol, ATTR_REF_Y, size.y)});
    const Matrix shift =
        matrix_translation(has_x ? viewport.x0 - at.x : 0, has_y ? viewport.y0 - at.y : 0);
    return matrix_apply_rect(&shift, viewport);
}

static Rect viewport_rect(Builder *builder, const XmlNode *element, const Style *style)
{
    const Point parent_size = builder->frame->scope.viewport;
    Point size = builder->frame->imposed.size;
    if (is_outermost(builder->frame))
        return (Rect){0, 0, size.x, size.y};
    if (size.x < 0)
        size.x = units_length(builder, element, style, ATTR_WIDTH, AXIS_X, parent_size.x);
    if (size.y < 0)
        size.y = units_length(builder, element, style, ATTR_HEIGHT, AXIS_Y, parent_size.y);
    const Rect rect =
        rect_from_size(units_length(builder, element, style, ATTR_X, AXIS_X, 0),
                       units_length(builder, element, style, ATTR_Y, AXIS_Y, 0), size.x, size.y);
    return element->tag == TAG_SYMBOL && rect_has_area(rect) ? align_symbol(builder, element, rect)
                                                             : rect;
}

static NOINLINE bool enter_viewport(Builder *builder, const XmlNode *element, const Style *style)
{
    const Rect viewport = viewport_rect(builder, element, style);
    const ViewBox view = is_outermost(builder->frame)
                             ? *builder->frame->imposed.view
                             : view_box_read(builder, VIEW_BOX_NONE, element, element);
    const Matrix transform = view_box_fit(&view, viewport);
    Frame *const frame = rect_has_area(viewport) ? builder_enter_space(builder, &transform) : NULL;
    if (frame)
        frame->scope.viewport = view_box_size(&view, viewport);
    return frame != NULL;
}

static NOINLINE const Node *leave_viewport(Builder *builder, const XmlNode *element,
                                           const Style *style, const Node *content)
{
    content = builder_transformed(builder, content, &builder->frame->transform);
    builder_propagate_boxes(builder);
    builder_leave(builder);
    if (is_outermost(builder->frame) && !style->effects->clip)
        return content;
    return builder_clip(builder, content,
                        viewport_clip(builder, style, viewport_rect(builder, element, style)));
}

const Node *viewport_build(Builder *builder, const XmlNode *element, const Style *style)
{
    if (!enter_viewport(builder, element, style))
        return NULL;
    return leave_viewport(builder, element, style, element_build_children(builder, element, style));
}
