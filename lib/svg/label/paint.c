#include "svg/label/paint.h"

#include "svg/css_gradient.h"

Rect label_padding_box(const BoxStyle *box, Rect border_box)
{
    return (Rect){border_box.x0 + label_border_width(box, CSS_LEFT),
                  border_box.y0 + label_border_width(box, CSS_TOP),
                  border_box.x1 - label_border_width(box, CSS_RIGHT),
                  border_box.y1 - label_border_width(box, CSS_BOTTOM)};
}

bool label_box_is_painted(const Style *style)
{
    const BoxStyle *const box = style->box;
    bool is_painted = box->background_image || style_color(style, box->background_color).a > 0;
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++)
        is_painted |= label_border_width(box, side) > 0;
    return is_painted && style->painting->visibility == CSS_VISIBLE;
}

/* Returns the border edge, moved inwards by `inset`. All corners use the first one's radii. */
static const Path *rounded_edge(Builder *builder, const BoxStyle *box, Rect rect, double inset)
{
    const Point size = {rect_width(rect), rect_height(rect)};
    Point radii = {length_resolve(box->corners[0].x, size.x),
                   length_resolve(box->corners[0].y, size.y)};
    radii = point_scale(radii, 1 / fmax(1, 2 * fmax(radii.x / size.x, radii.y / size.y)));
    path_reset(&builder->path);
    path_add_rounded_rect(&builder->path, rect_grow(rect, -inset, -inset),
                          (Point){fmax(radii.x - inset, 0), fmax(radii.y - inset, 0)});
    return path_finish(&builder->path, builder->arena);
}

static void add_shape(Builder *builder, const Path *path, const Stroke *stroke, Paint paint)
{
    const Shape shape = {.path = path, .stroke = stroke, .paint = paint};
    builder_add(builder, scene_shape(builder->arena, &shape, NULL));
}

static void add_background(Builder *builder, const Style *style, Rect border_box)
{
    const Path *const edge = rounded_edge(builder, style->box, border_box, 0);
    if (!edge)
        return;
    add_shape(builder, edge, NULL,
              (Paint){.color = style_color(style, style->box->background_color)});
    builder_add(builder, css_gradients_build(builder, style, style->box->background_image,
                                             label_padding_box(style->box, border_box), edge));
}

static const Stroke *border_stroke(Builder *builder, const CssBorder *border)
{
    static const double lengths[][2] = {[CSS_LINE_DOTTED] = {1, 1}, [CSS_LINE_DASHED] = {3, 2}};
    Stroke stroke = {.width = border->width, .miter_limit = 4};
    if (border->style == CSS_LINE_DOTTED || border->style == CSS_LINE_DASHED) {
        const double dashes[] = {lengths[border->style][0] * border->width,
                                 lengths[border->style][1] * border->width};
        stroke.dashes = ARENA_COPY(builder->arena, dashes, COUNT_OF(dashes));
        stroke.dash_count = stroke.dashes ? COUNT_OF(dashes) : 0;
    }
    return ARENA_COPY(builder->arena, &stroke, 1);
}

static void add_border_line(Builder *builder, const Style *style, CssSide side, const Path *path)
{
    const CssBorder *const border = &style->box->border[side];
    add_shape(builder, path, border_stroke(builder, border),
              (Paint){.color = style_color(style, border->color)});
}

static bool has_uniform_border(const Style *style)
{
    const CssBorder *const borders = style->box->border;
    const Pixel color = pixel_from_color(style_color(style, borders->color));
    for (CssSide side = CSS_RIGHT; side <= CSS_LEFT; side++)
        if (borders[side].width != borders->width || borders[side].style != borders->style ||
            pixel_from_color(style_color(style, borders[side].color)) != color)
            return false;
    return label_border_width(style->box, CSS_TOP) > 0;
}

static void add_border(Builder *builder, const Style *style, Rect rect)
{
    const BoxStyle *const box = style->box;
    if (has_uniform_border(style)) {
        add_border_line(builder, style, CSS_TOP,
                        rounded_edge(builder, box, rect, box->border->width / 2));
        return;
    }
    const Point corners[] = {
        {rect.x0, rect.y0}, {rect.x1, rect.y0}, {rect.x1, rect.y1}, {rect.x0, rect.y1}};
    static const Point inwards[] = {{0, 0.5}, {-0.5, 0}, {0, -0.5}, {0.5, 0}};
    for (CssSide side = CSS_TOP; side <= CSS_LEFT; side++) {
        const double width = label_border_width(box, side);
        if (width == 0)
            continue;
        const Point inset = point_scale(inwards[side], width);
        path_reset(&builder->path);
        path_move_to(&builder->path, point_add(corners[side], inset));
        path_line_to(&builder->path, point_add(corners[(side + 1) % 4], inset));
        add_border_line(builder, style, side, path_finish(&builder->path, builder->arena));
    }
}

const Node *label_paint_box(Builder *builder, const Style *style, Rect border_box)
{
    if (!rect_has_area(border_box) || !label_box_is_painted(style) ||
        !task_charge(builder->task, WORK_LABEL_BOX, 1) || !builder_enter_space(builder, NULL))
        return NULL;
    add_background(builder, style, border_box);
    add_border(builder, style, border_box);
    const Node *const node = builder_collect(builder);
    builder_leave(builder);
    return node;
}

const Node *label_paint_bullet(Builder *builder, const Style *style, Point center, double radius)
{
    static const Stroke ring = {.width = 1, .miter_limit = 4};
    const CssListStyle kind = style->text->list_style;
    if (style->painting->visibility != CSS_VISIBLE)
        return NULL;
    path_reset(&builder->path);
    if (kind == CSS_LIST_SQUARE)
        path_add_rect(&builder->path,
                      rect_grow(rect_from_size(center.x, center.y, 0, 0), radius, radius));
    else
        path_add_ellipse(&builder->path, center, (Point){radius, radius});
    const Shape shape = {.path = path_finish(&builder->path, builder->arena),
                         .stroke = kind == CSS_LIST_CIRCLE ? &ring : NULL,
                         .paint = {.color = style->painting->color}};
    return scene_shape(builder->arena, &shape, NULL);
}
