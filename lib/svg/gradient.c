#include "svg/gradient.h"

#include "svg/paint.h"
#include "svg/units.h"

typedef struct StopList {
    spanvg_stop *items;
    size_t count;
} StopList;

/* A gradient with its inherited attributes resolved. It holds everything that does not depend on
 * where the gradient is used. */
typedef struct GradientDefinition {
    Gradient gradient; /* its points and radii are not set */
    Length start[2], end[2], start_radius, end_radius;
    bool in_box_units;
    const Template *template;
} GradientDefinition;

typedef struct GradientCache {
    Map stops, definitions; /* both keyed by element */
} GradientCache;

static spanvg_stop read_stop(Builder *builder, const XmlNode *stop, const Style *style,
                             float min_offset)
{
    const Slice text = xml_attribute(stop, ATTR_OFFSET);
    double offset = 0;
    if (text.data && !parse_fraction(text, &offset))
        attribute_reject(builder->task, stop, ATTR_OFFSET);
    const Color color =
        style_color_with_opacity(style, style->colors->stop_color, style->colors->stop_opacity);
    return (spanvg_stop){(float)CLAMP(offset, min_offset, 1), color};
}

static StopList *read_stops(Builder *builder, const XmlNode *element)
{
    const size_t count = xml_count_children(element, TAG_STOP);
    const Style *const parent = builder_style_in_document(builder, element);
    StopList stops = {arena_alloc(builder->arena, count, sizeof *stops.items), 0};
    if (!parent || !stops.items)
        return NULL;
    float min_offset = 0;
    for (const XmlNode *child = element->first_child; child; child = child->next) {
        if (child->tag != TAG_STOP)
            continue;
        const Style *const style = builder_style(builder, child, parent);
        if (!style || !task_poll(builder->task))
            return NULL;
        stops.items[stops.count] = read_stop(builder, child, style, min_offset);
        min_offset = stops.items[stops.count++].offset;
    }
    return ARENA_COPY(&builder->scratch, &stops, 1);
}

static const StopList *stops_of(Builder *builder, const XmlNode *element)
{
    GradientCache *const cache = BUILDER_CACHE(builder, gradients);
    void **const slot = cache ? map_slot(&cache->stops, &builder->scratch, MAP_KEY(element)) : NULL;
    if (slot && !*slot)
        *slot = read_stops(builder, element);
    return slot ? *slot : NULL;
}

static spanvg_spread read_spread(Builder *builder, const XmlNode *element)
{
    static const char *const names[] = {[SPANVG_SPREAD_PAD] = "pad",
                                        [SPANVG_SPREAD_REFLECT] = "reflect",
                                        [SPANVG_SPREAD_REPEAT] = "repeat",
                                        NULL};
    return (spanvg_spread)attribute_keyword(builder->task, element, ATTR_SPREAD_METHOD, names,
                                            SPANVG_SPREAD_PAD);
}

/* Geometry is inherited only from gradients of the same kind. */
static Length read_length(Builder *builder, const Template *template, AttributeName name,
                          Length fallback)
{
    for (size_t i = 0; i < template->count; i++) {
        const XmlNode *const link = template->links[i];
        if (link->tag == template->links[0]->tag && xml_attribute(link, name).data)
            return units_attribute(builder, link, name, fallback);
    }
    return fallback;
}

static void read_geometry(Builder *builder, const Template *template, GradientDefinition *out)
{
    const Length zero = LENGTH_PX(0), half = LENGTH_PERCENT(50);
    if (template->links[0]->tag == TAG_LINEAR_GRADIENT) {
        out->gradient.kind = GRADIENT_LINEAR;
        out->start[0] = read_length(builder, template, ATTR_X1, zero);
        out->start[1] = read_length(builder, template, ATTR_Y1, zero);
        out->end[0] = read_length(builder, template, ATTR_X2, LENGTH_PERCENT(100));
        out->end[1] = read_length(builder, template, ATTR_Y2, zero);
        return;
    }
    out->gradient.kind = GRADIENT_RADIAL;
    out->end[0] = read_length(builder, template, ATTR_CX, half);
    out->end[1] = read_length(builder, template, ATTR_CY, half);
    out->end_radius = read_length(builder, template, ATTR_R, half);
    out->start[0] = read_length(builder, template, ATTR_FX, out->end[0]);
    out->start[1] = read_length(builder, template, ATTR_FY, out->end[1]);
    out->start_radius = read_length(builder, template, ATTR_FR, zero);
}

static GradientDefinition *read_definition(Builder *builder, const XmlNode *element)
{
    const Template *const template = template_of(builder, element);
    const StopList *const stops = template ? stops_of(builder, template->content) : NULL;
    const Style *const style = builder_style_in_document(builder, element);
    GradientDefinition *const definition = ARENA_NEW(&builder->scratch, GradientDefinition);
    if (!stops || !style || !definition)
        return NULL;
    definition->gradient =
        (Gradient){.spread = read_spread(builder, template_holder(template, ATTR_SPREAD_METHOD)),
                   .stops = stops->items,
                   .stop_count = stops->count,
                   .linear_rgb = style->painting->color_interpolation == CSS_SPACE_LINEAR_RGB};
    read_geometry(builder, template, definition);
    definition->in_box_units = units_are_bounding_box(
        builder, template_holder(template, ATTR_GRADIENT_UNITS), ATTR_GRADIENT_UNITS, true);
    definition->template = template;
    return definition;
}

static Gradient resolve_geometry(const GradientDefinition *definition, Point size)
{
    const double diagonal = axis_extent(AXIS_DIAGONAL, size);
    Gradient gradient = definition->gradient;
    gradient.start = units_pair(definition->start, size);
    gradient.end = units_pair(definition->end, size);
    gradient.start_radius = fmax(length_resolve(definition->start_radius, diagonal), 0);
    gradient.end_radius = length_resolve(definition->end_radius, diagonal);
    return gradient;
}

/* Tells whether the gradient is degenerate, in which case SVG paints its last stop everywhere. */
static bool is_solid_color(const Gradient *gradient)
{
    return gradient->stop_count == 1 ||
           (gradient->kind == GRADIENT_LINEAR ? point_equals(gradient->start, gradient->end)
                                              : !(gradient->end_radius > 0));
}

static Color add_weighted(Color sum, Color color, float weight)
{
    weight *= color.a;
    return (Color){sum.r + color.r * weight, sum.g + color.g * weight, sum.b + color.b * weight,
                   sum.a + weight};
}

/* Each stop counts for the offsets that are nearer to it than to its neighbours. */
static Color average_color(const Gradient *gradient)
{
    const spanvg_stop *const stops = gradient->stops;
    Color sum = {0};
    float from = 0;
    for (size_t i = 0; i < gradient->stop_count; i++) {
        const float to =
            i + 1 < gradient->stop_count ? (stops[i].offset + stops[i + 1].offset) / 2 : 1;
        sum = add_weighted(sum, stops[i].color, to - from);
        from = to;
    }
    return sum.a > 0 ? (Color){sum.r / sum.a, sum.g / sum.a, sum.b / sum.a, MIN(sum.a, 1)} : sum;
}

static bool has_equal_circles(const Gradient *gradient)
{
    return gradient->kind == GRADIENT_RADIAL && point_equals(gradient->start, gradient->end) &&
           gradient->start_radius == gradient->end_radius;
}

/* Paints the limit of a gradient whose circles approach each other: the first colour inside them
 * and the last outside, or the average colour if it repeats. */
static Paint equal_circles_paint(Builder *builder, PaintServer server)
{
    Gradient *const gradient = &server.gradient;
    if (gradient->spread != SPANVG_SPREAD_PAD)
        return task_charge(builder->task, WORK_GRADIENT_STOP, gradient->stop_count)
                   ? (Paint){.color = average_color(gradient)}
                   : NO_PAINT;
    const spanvg_stop step[] = {{0.5f, gradient->stops[0].color},
                                {0.5f, gradient->stops[gradient->stop_count - 1].color}};
    gradient->stops = ARENA_COPY(builder->arena, step, COUNT_OF(step));
    gradient->stop_count = COUNT_OF(step);
    gradient->start_radius = 0;
    gradient->end_radius *= 2;
    return gradient->stops ? svg_paint_from_server(builder, &server) : NO_PAINT;
}

bool gradient_paint(Builder *builder, const XmlNode *element, Rect box, Paint *paint)
{
    GradientCache *const cache = BUILDER_CACHE(builder, gradients);
    void **const slot =
        cache ? map_slot(&cache->definitions, &builder->scratch, MAP_KEY(element)) : NULL;
    if (slot && !*slot)
        *slot = read_definition(builder, element);
    const GradientDefinition *const definition = slot ? *slot : NULL;
    if (!definition || (definition->in_box_units && !rect_has_area(box)))
        return false;
    const Point size = definition->in_box_units ? (Point){1, 1} : builder->frame->scope.viewport;
    PaintServer server = {.kind = SERVER_GRADIENT, .gradient = resolve_geometry(definition, size)};
    server.transform =
        svg_paint_server_transform(builder, definition->template, ATTR_GRADIENT_TRANSFORM);
    if (definition->in_box_units)
        server.transform = matrix_multiply(matrix_onto_rect(box), server.transform);
    if (!svg_paint_server_is_valid(&server))
        return false;
    const size_t count = server.gradient.stop_count;
    if (count == 0 || is_solid_color(&server.gradient))
        *paint = count ? (Paint){.color = server.gradient.stops[count - 1].color} : NO_PAINT;
    else if (has_equal_circles(&server.gradient))
        *paint = equal_circles_paint(builder, server);
    else
        *paint = svg_paint_from_server(builder, &server);
    return true;
}
