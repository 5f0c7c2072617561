/* CSS gradients, as specified by CSS Images 3 and 4. Each becomes a gradient of unit size under a
 * transform. Stops may lie anywhere on the gradient line, so they are clipped to the range that is
 * drawn. */
#include "svg/css_gradient.h"

#include "svg/paint.h"
#include "svg/units.h"

/* The transform from a gradient of unit size to its box, and the length that a stop at 100% stands
 * for. */
typedef struct GradientSpace {
    Matrix transform;
    double length;
} GradientSpace;

static GradientSpace linear_space(const CssGradient *css, Point size)
{
    const Matrix rotation = matrix_rotation(css->angle - 90);
    Point direction = {rotation.a, rotation.b};
    if (css->to_corner) {
        direction = (Point){copysign(size.y, direction.x), copysign(size.x, direction.y)};
        direction = point_scale(direction, 1 / point_length(direction));
    }
    const double length = fabs(size.x * direction.x) + fabs(size.y * direction.y);
    const Point line = point_scale(direction, length);
    const Point start = point_scale(point_sub(size, line), 0.5);
    return (GradientSpace){{line.x, line.y, -line.y, line.x, start.x, start.y}, length};
}

static Point radii_of(const CssGradient *css, Point center, Point size)
{
    if (css->extent != CSS_EXTENT_LENGTH)
        return units_extent_radii(css->extent, css->is_circle, center, size);
    const Point radii = units_pair(css->radius, size);
    return css->is_circle ? (Point){radii.x, radii.x} : radii;
}

static GradientSpace gradient_space(const CssGradient *css, Point size)
{
    if (css->kind == CSS_GRADIENT_LINEAR)
        return linear_space(css, size);
    const Point center = units_pair(css->center, size);
    if (css->kind == CSS_GRADIENT_CONIC)
        return (GradientSpace){matrix_multiply(matrix_translation(center.x, center.y),
                                               matrix_rotation(css->angle - 90)),
                               1};
    const Point radii = radii_of(css, center, size);
    const double min_radius = 1e-6;
    const Matrix transform = {fmax(radii.x, min_radius), 0,        0,
                              fmax(radii.y, min_radius), center.x, center.y};
    return (GradientSpace){transform, transform.a};
}

/* Computes the stops' colours and non-decreasing offsets. Stops without a position are spaced
 * evenly between their neighbours. */
static void resolve_stops(const CssGradient *css, const Style *style, double length,
                          spanvg_stop *stops)
{
    float previous = -INFINITY;
    for (size_t i = 0, last_known = 0; i < css->stop_count; i++) {
        const Length position = css->stops[i].position;
        stops[i].color = style_color(style, css->stops[i].color);
        if (length_is_auto(position) && i > 0 && i + 1 < css->stop_count)
            continue;
        const double offset =
            length_is_auto(position) ? i > 0 : length_resolve(position, length) / length;
        stops[i].offset = fmaxf((float)CLAMP(offset, -BOX_LIMIT, BOX_LIMIT), previous);
        for (size_t k = last_known + 1; k < i; k++)
            stops[k].offset = previous + (stops[i].offset - previous) * (float)(k - last_known) /
                                             (float)(i - last_known);
        previous = stops[i].offset;
        last_known = i;
    }
}

/* Returns the colour at an offset between two stops, interpolated with premultiplied alpha. */
static Color color_between(spanvg_stop a, spanvg_stop b, double offset)
{
    const float t = (float)((offset - a.offset) / (b.offset - a.offset));
    const float first = a.color.a * (1 - t), second = b.color.a * t, alpha = first + second;
    const float weight = alpha > 0 ? second / alpha : 0;
    return (Color){a.color.r + (b.color.r - a.color.r) * weight,
                   a.color.g + (b.color.g - a.color.g) * weight,
                   a.color.b + (b.color.b - a.color.b) * weight, alpha};
}

/* Maps the offsets from `low` to `high` onto 0 to 1, and clamps the other stops to those ends. */
static void clip_stops(spanvg_stop *stops, size_t count, double low, double high)
{
    for (size_t i = 1; i < count; i++) {
        const spanvg_stop a = stops[i - 1], b = stops[i];
        if (a.offset < low && b.offset > low)
            stops[i - 1].color = color_between(a, b, low);
        if (a.offset < high && b.offset > high)
            stops[i].color = color_between(a, b, high);
    }
    for (size_t i = 0; i < count; i++)
        stops[i].offset = (float)CLAMP((stops[i].offset - low) / (high - low), 0, 1);
}

Paint css_gradient_paint(Builder *builder, const Style *style, const CssGradient *css, Rect area)
{
    static const GradientKind kinds[] = {[CSS_GRADIENT_LINEAR] = GRADIENT_LINEAR,
                                         [CSS_GRADIENT_RADIAL] = GRADIENT_RADIAL,
                                         [CSS_GRADIENT_CONIC] = GRADIENT_CONIC};
    const size_t count = css->stop_count;
    if (!rect_has_area(area) || !task_charge(builder->task, WORK_ELEMENT, count))
        return NO_PAINT;
    spanvg_stop *const stops = arena_alloc(builder->arena, count, sizeof *stops);
    if (!stops)
        return NO_PAINT;
    const GradientSpace space = gradient_space(css, (Point){rect_width(area), rect_height(area)});
    resolve_stops(css, style, space.length, stops);
    const double first = stops[0].offset, last = stops[count - 1].offset;
    const bool repeats = css->repeats && css->kind != CSS_GRADIENT_CONIC && last > first;
    if (css->repeats && css->kind == CSS_GRADIENT_CONIC)
        task_warn(builder->task, xml_location(builder->frame->element),
                  "a conic gradient is not repeated");
    double low = repeats ? first : 0;
    double high = repeats ? last : css->kind == CSS_GRADIENT_RADIAL ? fmax(last, 1) : 1;
    clip_stops(stops, count, low, high);
    if (low < 0) {
        /* A radius cannot be negative, and shifting by whole periods does not change the
         * picture. */
        const double step = ceil(-low / (high - low)) * (high - low);
        low += step;
        high += step;
    }
    const bool is_linear = css->kind == CSS_GRADIENT_LINEAR;
    const PaintServer server = {
        .kind = SERVER_GRADIENT,
        .transform = matrix_multiply(matrix_translation(area.x0, area.y0), space.transform),
        .gradient = {.kind = kinds[css->kind],
                     .spread = repeats ? SPANVG_SPREAD_REPEAT : SPANVG_SPREAD_PAD,
                     .start = {is_linear ? low : 0, 0},
                     .end = {is_linear ? high : 0, 0},
                     .start_radius = low,
                     .end_radius = high,
                     .stops = stops,
                     .stop_count = count,
                     .premultiplied = true}};
    return svg_paint_from_server(builder, &server);
}

const Node *css_mask_layers_build(Builder *builder, const Style *style, const CssGradient *layers,
                                  Rect area)
{
    const Node *nodes[MAX_BACKGROUND_LAYERS], **const end = nodes + COUNT_OF(nodes), **first = end;
    for (; layers && first > nodes; layers = layers->next)
        if (!layers->url)
            *--first =
                scene_rect(builder->arena, area, css_gradient_paint(builder, style, layers, area));
    return scene_group(builder->arena, first, (size_t)(end - first), NULL, NULL);
}
