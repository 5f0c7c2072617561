/* Replaced elements: `img`, and an `svg` inside a label, which is drawn as the root of a picture
 * is. */
#include "svg/image.h"
#include "svg/label/layout.h"
#include "svg/root.h"

/* The width and height attributes of an svg act as properties. */
static bool prepare_svg(Label *label, LabelBox *box)
{
    Builder *const builder = label->builder;
    const XmlNode *const element = box->element;
    Cascade *const cascade = builder_cascade(builder, element);
    Length given[2] = {{.kind = LENGTH_AUTO}, {.kind = LENGTH_AUTO}};
    Style style = *box->style;
    style.geometry = style_initial()->geometry;
    cascade_length(cascade, element, &style, ATTR_WIDTH, &given[AXIS_X]);
    cascade_length(cascade, element, &style, ATTR_HEIGHT, &given[AXIS_Y]);
    const Rect view = view_box_read(builder, VIEW_BOX_NONE, element, NULL).box;
    double *const natural = box->natural.size;
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
        natural[axis] = length_or_nan(given[axis], NAN);
    box->natural.ratio = natural[AXIS_X] > 0 && natural[AXIS_Y] > 0
                             ? natural[AXIS_X] / natural[AXIS_Y]
                         : rect_has_area(view) ? rect_width(view) / rect_height(view)
                                               : NAN;
    GeometryStyle geometry = *box->style->geometry;
    if (geometry.width.kind == LENGTH_UNSET)
        geometry.width = given[AXIS_X];
    if (geometry.height.kind == LENGTH_UNSET)
        geometry.height = given[AXIS_Y];
    style.geometry = ARENA_COPY(&label->arena, &geometry, 1);
    return style.geometry && (box->style = ARENA_COPY(&label->arena, &style, 1));
}

NOINLINE bool replaced_prepare(Label *label, LabelBox *box, const Style *computed)
{
    box->natural.computed = computed;
    if (box->element->tag == TAG_SVG)
        return prepare_svg(label, box);
    const Point size = image_size(label->builder, box->element, (Point){-1, -1});
    box->natural.size[AXIS_X] = fmax(size.x, 0);
    box->natural.size[AXIS_Y] = fmax(size.y, 0);
    box->natural.ratio = size.x > 0 && size.y > 0 ? size.x / size.y : NAN;
    return !task_failed(label->task);
}

/* An svg that has only a viewBox takes whatever width it is given, and asks for none. */
Widths replaced_measure(Label *label, LabelBox *box)
{
    (void)label;
    double width = box->natural.size[AXIS_X];
    if (isnan(width))
        width = isnan(box->natural.ratio) ? DEFAULT_SIZE.x : 0;
    return (Widths){width, width};
}

double replaced_lay_out(Label *label, LabelBox *box, const double inner[2])
{
    (void)label;
    if (!isnan(box->natural.ratio))
        return inner[AXIS_X] / box->natural.ratio;
    return isnan(box->natural.size[AXIS_Y]) ? DEFAULT_SIZE.y : box->natural.size[AXIS_Y];
}

Point object_fit_size(CssObjectFit fit, Point natural, Point space)
{
    const double across = space.x / natural.x, down = space.y / natural.y;
    switch (fit) {
    case CSS_FIT_CONTAIN: return point_scale(natural, fmin(across, down));
    case CSS_FIT_COVER: return point_scale(natural, fmax(across, down));
    case CSS_FIT_NONE: return natural;
    case CSS_FIT_SCALE_DOWN: return point_scale(natural, fmin(fmin(across, down), 1));
    default: return space;
    }
}

static NOINLINE const Node *paint_image(Label *label, const LabelBox *box, Rect content)
{
    const BoxStyle *const style = box->style->box;
    const Point space = {rect_width(content), rect_height(content)};
    const Point size = object_fit_size(
        style->object_fit, (Point){box->natural.size[AXIS_X], box->natural.size[AXIS_Y]}, space);
    const Point offset = units_pair(style->object_position, point_sub(space, size));
    if (box->style->painting->visibility != CSS_VISIBLE)
        return NULL;
    return image_fit(label->builder, box->element, box->style,
                     rect_from_size(content.x0 + offset.x, content.y0 + offset.y, size.x, size.y));
}

static const Node *paint_svg(Label *label, const LabelBox *box, Rect content)
{
    Builder *const builder = label->builder;
    const ViewBox view = view_box_read(builder, VIEW_BOX_NONE, box->element, box->element);
    const Matrix to_corner = matrix_translation(content.x0, content.y0);
    Frame *const frame = builder_enter(builder, box->element);
    if (!frame)
        return NULL;
    frame->nesting = MAX(frame->nesting, box->nesting);
    frame->imposed = (ViewportOverride){{rect_width(content), rect_height(content)}, &view};
    builder_concat_transform(builder, &to_corner);
    const Node *const node = viewport_build(builder, box->element, box->natural.computed);
    builder_leave(builder);
    return builder_transformed(builder, node, &to_corner);
}

const Node *replaced_paint(Label *label, const LabelBox *box, Rect content)
{
    return box->element->tag == TAG_SVG ? paint_svg(label, box, content)
                                        : paint_image(label, box, content);
}
