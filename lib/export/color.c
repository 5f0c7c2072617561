/* Interpolation in linear light or with premultiplied alpha is imitated by halving each stretch
 * between two stops until plain interpolation is close to it. */
#include "export/color.h"

#include "paint/srgb.h"

#define STOP_TOLERANCE (0.5f / 255)
#define MAX_HALVINGS 7

static float luminance(Color color)
{
    return 0.2125f * color.r + 0.7154f * color.g + 0.0721f * color.b;
}

static Color map_channels(Color color, float (*function)(float))
{
    return (Color){function(color.r), function(color.g), function(color.b), color.a};
}

static float clamp_channel(float value)
{
    return CLAMP(value, 0.0f, 1.0f);
}

Color export_color(ColorMode mode, Color color)
{
    color = map_channels(color, clamp_channel);
    color.a = clamp_channel(color.a);
    if (mode == COLORS_KEPT)
        return color;
    const float grey = mode == COLORS_WHITE       ? 1
                       : mode == COLORS_LUMINANCE ? luminance(color)
                                                  : luminance(map_channels(color, srgb_to_linear));
    return (Color){grey, grey, grey, color.a};
}

static Color mix(Color from, Color to, float t)
{
    return (Color){from.r + (to.r - from.r) * t, from.g + (to.g - from.g) * t,
                   from.b + (to.b - from.b) * t, from.a + (to.a - from.a) * t};
}

typedef struct PlainStopList {
    Task *task;
    const Gradient *gradient;
    ColorMode mode;
    ARRAY(spanvg_stop) stops;
} PlainStopList;

/* Returns the stop at `t` of the way from one of the gradient's stops to the next. */
static spanvg_stop stop_at(const PlainStopList *list, const spanvg_stop *pair, float t)
{
    const Color from = export_color(COLORS_KEPT, pair[0].color);
    const Color to = export_color(COLORS_KEPT, pair[1].color);
    Color color = mix(from, to, t);
    const float alpha = color.a;
    if (list->gradient->linear_rgb)
        color = map_channels(
            mix(map_channels(from, srgb_to_linear), map_channels(to, srgb_to_linear), t),
            srgb_from_linear);
    else if (list->gradient->premultiplied && from.a + to.a > 0)
        color = mix(from, to, alpha > 0 ? t * to.a / alpha : (float)(to.a > 0));
    color.a = alpha;
    return (spanvg_stop){pair[0].offset * (1 - t) + pair[1].offset * t,
                         export_color(list->mode, color)};
}

static void add_stop(PlainStopList *list, spanvg_stop stop)
{
    const spanvg_stop *const last =
        list->stops.count ? &list->stops.items[list->stops.count - 1] : NULL;
    stop.offset = CLAMP(stop.offset, last ? last->offset : 0, 1);
    const bool repeats = last && last->offset == stop.offset && last->color.r == stop.color.r &&
                         last->color.g == stop.color.g && last->color.b == stop.color.b &&
                         last->color.a == stop.color.a;
    if (!repeats && task_charge(list->task, WORK_EXPORTED_STOP, 1))
        (void)ARRAY_PUSH(list->task, &list->stops, stop);
}

/* Adds the stops after `from` up to and including `to`. */
static void add_stretch(PlainStopList *list, const spanvg_stop *pair, float from, float to,
                        int halvings)
{
    const float middle = (from + to) / 2;
    const spanvg_stop end = stop_at(list, pair, to);
    const Color wanted = stop_at(list, pair, middle).color;
    const Color plain = mix(stop_at(list, pair, from).color, end.color, 0.5f);
    const float error = fmaxf(fabsf(wanted.r - plain.r),
                              fmaxf(fabsf(wanted.g - plain.g), fabsf(wanted.b - plain.b)));
    if (halvings < MAX_HALVINGS && error * wanted.a > STOP_TOLERANCE) {
        add_stretch(list, pair, from, middle, halvings + 1);
        add_stretch(list, pair, middle, to, halvings + 1);
    } else {
        add_stop(list, end);
    }
}

static PlainStops *make_stops(Exporter *exporter, const Gradient *gradient)
{
    PlainStopList list = {exporter->task, gradient, .mode = exporter->current.colors};
    const spanvg_stop *const first = gradient->stops, *const last =
                                                          first + gradient->stop_count - 1;
    add_stop(&list, (spanvg_stop){0, export_color(list.mode, first->color)});
    add_stop(&list, (spanvg_stop){first->offset, export_color(list.mode, first->color)});
    for (const spanvg_stop *pair = first; pair < last && !task_failed(list.task); pair++) {
        if (pair[0].offset == pair[1].offset)
            continue;
        add_stop(&list, (spanvg_stop){pair->offset, stop_at(&list, pair, 0).color});
        add_stretch(&list, pair, 0, 1, 0);
    }
    add_stop(&list, (spanvg_stop){last->offset, export_color(list.mode, last->color)});
    add_stop(&list, (spanvg_stop){1, export_color(list.mode, last->color)});
    PlainStops stops = {ARENA_COPY(&exporter->arena, list.stops.items, list.stops.count),
                        list.stops.count, .has_one_alpha = true};
    for (size_t i = 1; i < list.stops.count; i++)
        stops.has_one_alpha &= list.stops.items[i].color.a == list.stops.items[0].color.a;
    ARRAY_FREE(list.task, &list.stops);
    return task_failed(list.task) ? NULL : ARENA_COPY(&exporter->arena, &stops, 1);
}

PlainStops *export_stops(Exporter *exporter, const Gradient *gradient)
{
    const uintptr_t key[] = {(uintptr_t)gradient->stops, gradient->stop_count, gradient->linear_rgb,
                             gradient->premultiplied, exporter->current.colors};
    PlainStops *const known = map_get(&exporter->stops, MAP_KEY(key));
    return known ? known
                 : map_put(&exporter->stops, &exporter->arena, MAP_KEY(key),
                           make_stops(exporter, gradient));
}

bool unit_gradient(const Gradient *gradient, const Matrix *transform, UnitGradient *unit)
{
    const Point start = gradient->start, offset = point_sub(gradient->end, start);
    const double distance = gradient->kind == GRADIENT_CONIC ? 0 : hypot(offset.x, offset.y);
    const double length = gradient->kind == GRADIENT_CONIC ? 1
                          : gradient->kind == GRADIENT_LINEAR
                              ? distance
                              : fmax(distance, fmax(gradient->start_radius, gradient->end_radius));
    const Point axis = distance > 0 ? point_scale(offset, length / distance) : (Point){length, 0};
    *unit = (UnitGradient){
        matrix_multiply(*transform, (Matrix){axis.x, axis.y, -axis.y, axis.x, start.x, start.y}),
        distance / length, gradient->start_radius / length, gradient->end_radius / length};
    Matrix inverse;
    return matrix_invert(&unit->transform, &inverse) &&
           (gradient->kind != GRADIENT_RADIAL || distance > 0 ||
            gradient->start_radius != gradient->end_radius);
}
