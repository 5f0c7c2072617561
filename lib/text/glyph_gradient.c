/* A font's colour line may have stops anywhere, and repeats the stretch from its first stop to its
 * last. A scene's runs from 0 to 1. So the stops are scaled to that range, and the geometry is
 * moved to where the first and last stops lie.
 *
 * A scene's conic gradient covers exactly one turn, and its circles have no negative radius. For
 * these the part of the colour line that is needed is written out as stops of its own. */
#include "text/glyph_gradient.h"

static Color resolve_color(GlyphColor color, Color foreground)
{
    return color.foreground ? (Color){foreground.r, foreground.g, foreground.b, color.rgba.a}
                            : color.rgba;
}

static Color mix_colors(Color a, Color b, float t)
{
    return (Color){a.r + (b.r - a.r) * t, a.g + (b.g - a.g) * t, a.b + (b.b - a.b) * t,
                   a.a + (b.a - a.a) * t};
}

/* Returns the stop at `index` of the endless list that the spread method makes from period `first`
 * on, with an offset on the scale on which `from` is 0 and `to` is 1. */
static spanvg_stop unrolled_stop(const Gradient *gradient, double first, size_t index, double from,
                                 double to)
{
    const size_t count = gradient->stop_count, periods = index / count;
    const double period = first + (double)periods;
    const bool is_mirrored = gradient->spread == SPANVG_SPREAD_REFLECT && fmod(period, 2) != 0;
    const spanvg_stop stop =
        gradient->stops[is_mirrored ? count - 1 - index % count : index % count];
    const double place = period + (is_mirrored ? 1 - stop.offset : stop.offset);
    return (spanvg_stop){(float)((place - from) / (to - from)), stop.color};
}

/* Moves the stops that lie outside 0 to 1 to those ends, with the colours that the line has there.
 */
static void clamp_stops(spanvg_stop *stops, size_t count)
{
    for (size_t i = count; i-- > 0;)
        if (stops[i].offset < 0) {
            const spanvg_stop next = stops[MIN(i + 1, count - 1)];
            const float t = next.offset > 0 ? stops[i].offset / (stops[i].offset - next.offset) : 1;
            stops[i] = (spanvg_stop){0, mix_colors(stops[i].color, next.color, t)};
        }
    for (size_t i = 0; i < count; i++)
        if (stops[i].offset > 1) {
            const spanvg_stop last = stops[i ? i - 1 : 0];
            const float t =
                last.offset < 1 ? (1 - last.offset) / (stops[i].offset - last.offset) : 0;
            stops[i] = (spanvg_stop){1, mix_colors(last.color, stops[i].color, t)};
        }
}

/* Replaces the stops by those of the stretch between two places on the colour line. `from` may be
 * the greater, which reverses it. */
static bool take_stretch(Arena *arena, Gradient *gradient, double from, double to)
{
    const bool pads = gradient->spread == SPANVG_SPREAD_PAD;
    const double first = pads ? 0 : floor(fmin(from, to));
    const double periods = pads ? 1 : CLAMP(ceil(fmax(from, to)) - first, 1, MAX_SWEEP_PERIODS);
    const size_t count = (size_t)periods * gradient->stop_count;
    spanvg_stop *const stops = task_charge(arena->task, WORK_ELEMENT, count)
                                   ? arena_alloc(arena, count, sizeof *stops)
                                   : NULL;
    if (!stops)
        return false;
    for (size_t i = 0; i < count; i++)
        stops[from < to ? i : count - 1 - i] = unrolled_stop(gradient, first, i, from, to);
    clamp_stops(stops, count);
    gradient->stops = stops;
    gradient->stop_count = count;
    gradient->spread = SPANVG_SPREAD_PAD;
    return true;
}

/* Moves the gradient's ends to two places on its colour line. */
static void move_ends(Gradient *gradient, double from, double to)
{
    const Gradient old = *gradient;
    gradient->start = point_lerp(old.start, old.end, from);
    gradient->end = point_lerp(old.start, old.end, to);
    gradient->start_radius = old.start_radius + (old.end_radius - old.start_radius) * from;
    gradient->end_radius = old.start_radius + (old.end_radius - old.start_radius) * to;
}

/* Nothing is painted where the radius is negative, so the ends move to where it is not. A repeating
 * line moves by an even number of periods, which changes no colour. */
static bool avoid_negative_radii(Arena *arena, Gradient *gradient)
{
    const double smaller = fmin(gradient->start_radius, gradient->end_radius);
    const double growth = gradient->end_radius - gradient->start_radius;
    if (smaller >= 0 || growth == 0)
        return smaller >= 0;
    const double apex = -gradient->start_radius / growth;
    double from = growth > 0 ? apex : fmin(0, apex - 1), to = growth > 0 ? fmax(1, apex + 1) : apex;
    if (gradient->spread != SPANVG_SPREAD_PAD) {
        from = 2 * ceil(-smaller / fabs(2 * growth)) * copysign(1, growth);
        to = from + 1;
    } else if (!take_stretch(arena, gradient, from, to)) {
        return false;
    }
    move_ends(gradient, from, to);
    gradient->start_radius = fmax(gradient->start_radius, 0);
    gradient->end_radius = fmax(gradient->end_radius, 0);
    return true;
}

/* The sweep's angles, in turns, are in the gradient's radii. */
static bool fit_to_one_turn(Arena *arena, Gradient *gradient)
{
    /* Equal angles leave only a step from the first colour to the last. */
    const double step = 1e-6, start = gradient->start_radius, span = gradient->end_radius - start;
    if (span == 0 && gradient->spread != SPANVG_SPREAD_PAD)
        return false;
    gradient->start_radius = gradient->end_radius = 0;
    const double length = span != 0 ? span : step;
    return take_stretch(arena, gradient, -start / length, (1 - start) / length);
}

/* Returns false if the gradient paints nothing. */
static bool convert_gradient(Arena *arena, const GlyphPaint *paint, Color foreground,
                             Gradient *gradient)
{
    const GlyphGradient *const given = &paint->gradient;
    const size_t count = given->stop_count;
    double first = given->stops[0].offset, last = given->stops[count - 1].offset;
    if (first == last && given->spread != SPANVG_SPREAD_PAD)
        return false;
    if (first == last) {
        first -= 0.5;
        last += 0.5;
    }
    spanvg_stop *const stops = task_charge(arena->task, WORK_ELEMENT, count)
                                   ? arena_alloc(arena, count, sizeof *stops)
                                   : NULL;
    if (!stops)
        return false;
    for (size_t i = 0; i < count; i++)
        stops[i] = (spanvg_stop){(float)((given->stops[i].offset - first) / (last - first)),
                                 resolve_color(given->stops[i].color, foreground)};
    const bool is_sweep = paint->kind == GLYPH_PAINT_SWEEP;
    *gradient = (Gradient){is_sweep ? GRADIENT_CONIC : GRADIENT_RADIAL,
                           given->spread,
                           given->start,
                           is_sweep ? given->start : given->end,
                           given->from,
                           given->to,
                           stops,
                           .stop_count = count};
    move_ends(gradient, first, last);
    if (paint->kind != GLYPH_PAINT_LINEAR)
        return is_sweep ? fit_to_one_turn(arena, gradient) : avoid_negative_radii(arena, gradient);
    gradient->kind = GRADIENT_LINEAR;
    return !point_equals(gradient->start, gradient->end);
}

Paint glyph_fill_paint(Arena *arena, const GlyphPaint *paint, const Matrix *transform,
                       Color foreground)
{
    if (paint->kind == GLYPH_PAINT_SOLID)
        return (Paint){.color = resolve_color(paint->color, foreground)};
    if (paint->gradient.stop_count == 1)
        return (Paint){.color = resolve_color(paint->gradient.stops[0].color, foreground)};
    PaintServer server = {SERVER_GRADIENT,
                          .transform = matrix_multiply(*transform, paint->transform)};
    Matrix inverse;
    const bool paints = paint->gradient.stop_count > 0 &&
                        matrix_invert(&server.transform, &inverse) &&
                        convert_gradient(arena, paint, foreground, &server.gradient);
    const PaintServer *const copy = paints ? ARENA_COPY(arena, &server, 1) : NULL;
    return (Paint){{0, 0, 0, copy ? 1 : 0}, copy};
}
